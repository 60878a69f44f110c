// Keeping the state in the address, so that links, back, forward and reload all work.
import type { CachePlayground } from "../app/playground.js";
import { fileSourcesIn } from "../state/sources.js";
import type { State } from "../state/stored.js";
import type { Database } from "./database.js";
import { Kept, withContentIds } from "./kept.js";
import { rememberLabs } from "./other-labs.js";

/** A slider's drag becomes one entry. */
const SETTLE_MS = 400;

/** What earlier releases put into an entry: a large state, and the ids of its files that were in the user's list. */
type OldEntry = Partial<State> & {
  json?: string;
  contents?: Record<string, ArrayBuffer>;
  stamp?: { listed: string[] };
};

/** Steps and edits of the code do not each get an entry. */
const gist = ({ scenario, ...state }: State): string =>
  JSON.stringify({ ...state, step: 0, ...scenario, code: typeof scenario?.code });

/** `remembered` settles when the user's files are back in their list. The result settles when the address has been read. */
export function keepInAddress(
  playground: CachePlayground,
  remembered: Promise<Database | undefined>,
): Promise<void> {
  const kept = new Kept(playground.workspace, remembered);
  let storeLabs = async (): Promise<void> => {};
  try {
    storeLabs = rememberLabs(playground, kept);
  } catch {}
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** What the address stands for. Undefined while the element is catching up with it. */
  let recorded: State | undefined;

  async function record(): Promise<void> {
    const [before, state] = [recorded, playground.state];
    if (!before) return;
    const storing = storeLabs().catch(() => {});
    if (JSON.stringify(before) === JSON.stringify(state)) return;
    recorded = state;
    const [fragment] = await Promise.all([kept.fragmentFor(state), storing]);
    if (recorded !== state) return;
    if (gist(before) === gist(state)) history.replaceState(null, "", `#${fragment}`);
    else history.pushState(null, "", `#${fragment}`);
  }

  async function stateInAddress(): Promise<State> {
    const { lab, preset, algorithms, settings } = Object.fromEntries(new URLSearchParams(location.search));
    const linked = location.hash.length > 1 ? await kept.open(location.hash.slice(1)) : undefined;
    // A report that names no trace is on the user's latest.
    if ((linked?.lab ?? lab) === "report" && !linked?.report) await remembered;
    if (linked) return linked;
    return (preset ?? algorithms ?? settings) === undefined
      ? { lab: lab ?? "schedule" }
      : playground.stateFor({ lab: lab ?? "schedule", preset, algorithms, settings });
  }

  async function stateInHistory(): Promise<State> {
    const { json, contents, stamp, ...whole }: OldEntry = history.state ?? {};
    if (stamp) await remembered;
    const isListed = (id: string): boolean =>
      playground.workspace.files.some(({ source }) => source.id === id);
    if (stamp?.listed.every(isListed) === false)
      throw new Error("That step of your history held a file that you asked this page to forget.");
    const state = await (json
      ? kept.read(json, contents)
      : whole.lab
        ? withContentIds(whole as State)
        : stateInAddress());
    // Earlier releases did not mark a file as private.
    for (const source of fileSourcesIn(state.scenario))
      source.isPrivate ||= playground.workspace.find(source)?.source.isPrivate;
    return state;
  }

  async function restore(): Promise<void> {
    clearTimeout(timer);
    recorded = undefined;
    await playground.load(stateInHistory());
    recorded = playground.state;
    await storeLabs().catch(() => {});
  }

  playground.addEventListener("cache-change", () => {
    clearTimeout(timer);
    timer = setTimeout(record, SETTLE_MS);
  });
  // The tour turns into this page when a file is dropped on it, so Back may lead there without loading it.
  const { pathname } = location;
  addEventListener("popstate", () => (location.pathname === pathname ? restore() : location.reload()));
  return restore();
}
