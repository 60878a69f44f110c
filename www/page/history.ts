// Keeping the state in the address, so that links, back, forward and reload all work.
import type { CachePlayground } from "../app/playground.js";
import { fromFragment, toFragment } from "../state/link.js";
import type { State } from "../state/stored.js";
import { Entries, type Entry, withContentIds } from "./entry.js";
import { Forgetting, type Stamp } from "./forgetting.js";
import { rememberLabs } from "./other-labs.js";

/** A slider's drag becomes one entry. */
const SETTLE_MS = 400;

/** Steps and edits of the code do not each get an entry. */
const gist = ({ scenario, ...state }: State): string =>
  JSON.stringify({ ...state, step: 0, ...scenario, code: typeof scenario?.code });

/** `remembered` settles when the user's files are back in their list. The result settles when the address has been read. */
export function keepInAddress(playground: CachePlayground, remembered: Promise<void>): Promise<void> {
  const entries = new Entries(playground.workspace);
  const forgetting = new Forgetting(playground.workspace);
  let storeLabs = async (): Promise<void> => {};
  try {
    storeLabs = rememberLabs(playground, entries, remembered);
  } catch {}
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** What the address stands for. Undefined while the element is catching up with it. */
  let recorded: State | undefined;

  async function record(): Promise<void> {
    const [before, state] = [recorded, playground.state];
    recorded = state;
    if (!before || JSON.stringify(before) === JSON.stringify(state)) return;
    const [fragment] = await Promise.all([toFragment(state), storeLabs().catch(() => {})]);
    const [large, stamp] = [fragment ? undefined : await entries.write(state), forgetting.stamp(state)];
    if (recorded !== state) return;
    const kept = large || stamp ? { ...large, stamp } : null;
    const entry = [kept, "", fragment ? `#${fragment}` : location.pathname + location.search] as const;
    if (gist(before) === gist(state)) history.replaceState(...entry);
    else history.pushState(...entry);
  }

  async function stateInHistory(): Promise<State> {
    const kept: { stamp?: Stamp } & (Entry | State | object) = history.state ?? {};
    if (kept.stamp && forgetting.hasForgottenSince(kept.stamp)) {
      await remembered;
      if (!forgetting.isBack(kept.stamp)) {
        history.replaceState(null, "", location.pathname + location.search);
        throw new Error(
          "That step of your history held a file that you asked this page to forget. Open the file again to see it.",
        );
      }
    }
    if ("json" in kept) return remembered.then(() => entries.read(kept));
    // The entries of early releases are the state itself.
    if ("lab" in kept) return withContentIds(kept);
    const { lab, preset, algorithms, settings } = Object.fromEntries(new URLSearchParams(location.search));
    const linked = location.hash.length > 1 ? await fromFragment(location.hash.slice(1)) : undefined;
    // The report is on one of the user's files, which the address never holds.
    if ((linked?.lab ?? lab) === "report") await remembered;
    if (linked) return linked;
    return (preset ?? algorithms ?? settings) === undefined
      ? { lab: lab ?? "schedule" }
      : playground.stateFor({ lab: lab ?? "schedule", preset, algorithms, settings });
  }

  async function restore(): Promise<void> {
    clearTimeout(timer);
    recorded = undefined;
    await playground.load(stateInHistory());
    recorded = playground.state;
  }

  playground.addEventListener("cache-change", () => {
    clearTimeout(timer);
    timer = setTimeout(() => recorded && record(), SETTLE_MS);
  });
  // The tour turns into this page when a file is dropped on it, so Back may lead there without loading it.
  const { pathname } = location;
  addEventListener("popstate", () => (location.pathname === pathname ? restore() : location.reload()));
  return restore();
}
