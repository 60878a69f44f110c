// What runs inside the sandbox before the user's module does.

/**
 * It takes the clock away, seeds `Math.random`, and gives the two functions through which the module is started and asked.
 * Starting it returns the names of its methods.
 * The user's code can change the built-in objects that these use, but only to its own harm: the core checks every answer.
 */
export const GUEST = `(seed, write) => {
  const { parse, stringify } = JSON;
  delete globalThis.Date;
  delete globalThis.performance;
  let state = seed | 0;
  Math.random = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };

  const listed = (_, value) => (value instanceof Map || value instanceof Set ? [...value] : value);
  const show = (value) => {
    try {
      return typeof value === "object" && !(value instanceof Error) ? stringify(value, listed) : String(value);
    } catch {
      return "[object]";
    }
  };
  let isHeard = true;
  const log = (...values) => {
    if (isHeard) isHeard = write(values.map(show).join(" ").slice(0, 500));
  };
  globalThis.console = { log, info: log, warn: log, error: log, debug: log };

  let algorithm;
  let reason;
  const because = (text) => {
    reason = text;
  };
  return [
    (module, method, parameters) => {
      if (typeof module.default !== "function") throw new TypeError("the module's default export must be a function");
      if (!method) return "[]";
      algorithm = module.default({ ...parse(parameters), because });
      const names = new Set(method.split(" "));
      const isOwnClass = (object) => object && object !== Object.prototype && object !== Function.prototype;
      for (let object = Object(algorithm), depth = 0; isOwnClass(object) && depth < 9; object = Object.getPrototypeOf(object), depth++) {
        if (depth > 0 && String(object.constructor).includes("[native code]")) break;
        for (const name of Object.getOwnPropertyNames(object).slice(0, 100))
          if (typeof Object.getOwnPropertyDescriptor(object, name).value === "function") names.add(name);
      }
      return stringify([...names].filter((name) => name !== "constructor" && typeof algorithm?.[name] === "function"));
    },
    (request) => {
      const [method, args] = parse(request);
      reason = "";
      const answer = algorithm[method]?.(...args) ?? undefined;
      const kind = typeof answer;
      const text = kind === "object" || kind === "function" ? "" : String(answer);
      return stringify([kind, text, reason === "" ? "" : String(reason).slice(0, 400).toWellFormed()]);
    },
  ];
}`;
