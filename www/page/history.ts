// Keeping the state in the address, so that links, back, forward and reload all work.
import type { CachePlayground } from "../app/playground.js";
import { toFragment } from "../state/link.js";
import type { State } from "../state/stored.js";
import { Entries, type Entry } from "./entry.js";

/** A slider's drag becomes one entry. */
const SETTLE_MS = 400;

/** Steps and edits of the code do not each get an entry. */
const gist = ({ scenario, ...state }: State): string =>
  JSON.stringify({ ...state, step: 0, ...scenario, code: typeof scenario?.code });

/** `remembered` settles when the user's files are back in their list. */
export function keepInAddress(playground: CachePlayground, remembered: Promise<void>): void {
  const entries = new Entries(playground.workspace);
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** What the address stands for. Undefined while the element is catching up with it. */
  let recorded: State | undefined;

  async function record(): Promise<void> {
    const [before, state] = [recorded, playground.state];
    recorded = state;
    if (!before || JSON.stringify(before) === JSON.stringify(state)) return;
    const fragment = await toFragment(state);
    const large = fragment ? null : await entries.write(state);
    if (recorded !== state) return;
    const entry = [large, "", fragment ? `#${fragment}` : location.pathname + location.search] as const;
    if (gist(before) === gist(state)) history.replaceState(...entry);
    else history.pushState(...entry);
  }

  async function restore(): Promise<void> {
    clearTimeout(timer);
    recorded = undefined;
    // The entries of earlier releases are the state itself.
    const kept: Entry | State | null = history.state;
    await playground.load(
      kept && "json" in kept
        ? remembered.then(() => entries.read(kept))
        : (kept ?? (location.hash.slice(1) || { lab: "schedule" })),
    );
    recorded = playground.state;
  }

  playground.addEventListener("cache-change", () => {
    clearTimeout(timer);
    timer = setTimeout(() => recorded && record(), SETTLE_MS);
  });
  addEventListener("popstate", restore);
  void restore();
}
