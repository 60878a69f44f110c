// "Forget my files" cannot reach into the browser's history. So an entry notes the user's files in it, and is refused once they are forgotten.
import { fileSourcesIn } from "../state/sources.js";
import type { State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";
import { NAME } from "./storage.js";

export interface Stamp {
  /** The ids of the entry's files that were in the user's list. */
  listed: string[];
  writtenAt: number;
}

const KEY = `${NAME} forgot at`;

export class Forgetting {
  /** For a browser that allows no storage. */
  #forgotAt = 0;

  constructor(private readonly workspace: Workspace) {
    workspace.addEventListener("forget", () => {
      this.#forgotAt = Date.now();
      try {
        localStorage.setItem(KEY, String(this.#forgotAt));
      } catch {}
    });
  }

  /** Undefined if the state has none of the user's files. */
  stamp({ scenario }: State): Stamp | undefined {
    const listed = fileSourcesIn(scenario).filter((source) => this.workspace.find(source));
    return listed.length > 0 ? { listed: listed.map(({ id }) => id), writtenAt: Date.now() } : undefined;
  }

  /** Whether the user has emptied their list since an entry was written. */
  hasForgottenSince({ writtenAt }: Stamp): boolean {
    try {
      this.#forgotAt = Math.max(this.#forgotAt, Number(localStorage.getItem(KEY)));
    } catch {}
    return writtenAt <= this.#forgotAt;
  }

  /** Whether they have opened all its files again. */
  isBack({ listed }: Stamp): boolean {
    return listed.every((id) => this.workspace.files.some(({ source }) => source.id === id));
  }
}
