// The address holds only the open lab. The others are kept for this browser tab, so that a reload loses none of their settings.
import type { CachePlayground } from "../app/playground.js";
import type { State } from "../state/stored.js";
import { NAME } from "./database.js";
import type { Kept } from "./kept.js";

/** Under it, each lab's state is the fragment of an address, or from earlier releases JSON that refers to the listed files. */
const PREFIX = `${NAME} lab v1 `;

const storedKeys = (): string[] => Object.keys(sessionStorage).filter((key) => key.startsWith(PREFIX));

function clear(): void {
  for (const key of storedKeys()) sessionStorage.removeItem(key);
}

/** Returns the function that stores the labs' states. Throws where the browser allows no storage. */
export function rememberLabs(playground: CachePlayground, kept: Kept): () => Promise<void> {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (visit?.type === "navigate") clear();
  const read = (text: string): Promise<State> => (text.startsWith("{") ? kept.read(text) : kept.open(text));
  // A lab whose file is no longer kept begins with its example.
  for (const key of storedKeys())
    void read(sessionStorage.getItem(key) ?? "").then(
      (state) => playground.resume(state),
      () => {},
    );
  playground.workspace.addEventListener("forget", clear);

  const stored = new Map<string, string>();
  return async () => {
    for (const state of playground.labStates) {
      const gist = JSON.stringify(state);
      if (stored.get(state.lab) === gist && sessionStorage.getItem(PREFIX + state.lab)) continue;
      stored.set(state.lab, gist);
      const text = await kept.fragmentFor(state);
      if (stored.get(state.lab) === gist) sessionStorage.setItem(PREFIX + state.lab, text);
    }
  };
}
