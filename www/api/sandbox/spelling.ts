// Finding a method that the user meant the lab to call, but gave another name.

/** What other libraries call our methods. */
const SYNONYMS: Record<string, string[]> = {
  hit: ["access", "touch", "get", "use", "reference"],
  admit: ["miss", "insert", "add", "put", "set", "load", "fault"],
  evict: ["victim", "replace", "pop"],
  remove: ["delete", "erase", "forget"],
  keep: ["ttl", "expiry", "expire"],
  choose: ["place", "pick", "select"],
  score: ["rank", "priority", "value"],
};

/** Whether two words differ by one letter, or by two neighbours that have changed places. */
function isOneSlip(one: string, other: string): boolean {
  let start = 0;
  while (start < one.length && one[start] === other[start]) start += 1;
  const [a, b] = [one.slice(start), other.slice(start)];
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return isSwap || a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}

function resembles(name: string, method: string): boolean {
  const words = name.split(/[_$]|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
  return (
    name.toLowerCase().includes(method) ||
    words.some((word) => isOneSlip(word, method) || SYNONYMS[method]?.includes(word))
  );
}

export interface Stray {
  name: string;
  /** The lab's method that it seems to stand for. */
  meant: string | undefined;
}

/** The methods that nothing calls: neither the lab, which calls `methods`, nor the user's own `source`. */
export function strays(names: readonly string[], methods: readonly string[], source: string): Stray[] {
  const missing = methods.filter((method) => !names.includes(method));
  const isHelper = (name: string): boolean => source.includes(`this.${name}`);
  return names
    .filter((name) => !methods.includes(name) && !isHelper(name))
    .map((name) => ({ name, meant: missing.find((method) => resembles(name, method)) }))
    .filter(({ name, meant }) => meant ?? !source.includes(`.${name}`));
}

/** The page shows a line of the console that begins so as a warning. */
export const WARNING = "Warning: ";

export function warningOf({ name, meant }: Stray, methods: readonly string[]): string {
  const advice = meant ? `Did you mean ${meant}?` : `The lab calls ${methods.join(", ")}.`;
  return `${WARNING}the method ${name} is never called. ${advice}`;
}
