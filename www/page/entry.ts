// A state that is too large for a link, as a history entry. It holds no File, because Chromium loses such an entry on Back.
import { filesOf, type State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";

export interface Entry {
  /** The state, with a reference in the place of each file. */
  json: string;
  /** The files that are not in the user's list, by their keys. */
  contents: Record<string, ArrayBuffer>;
}

/** Firefox allows an entry 16 MiB. A larger file that is not in the list lasts until a reload. */
const MOST_BYTES = 4e6;

const keyOf = ({ name, size, lastModified }: File): string => `${size} ${lastModified} ${name}`;

export class Entries {
  readonly #seen = new Map<string, File>();

  constructor(private readonly workspace: Workspace) {}

  get #listed(): File[] {
    return this.workspace.files.flatMap(({ source: { file, more = [] } }) => [file, ...more]);
  }

  async write(state: State): Promise<Entry> {
    const [listed, contents]: [Set<string>, Entry["contents"]] = [new Set(this.#listed.map(keyOf)), {}];
    for (const file of filesOf(state)) {
      this.#seen.set(keyOf(file), file);
      if (!listed.has(keyOf(file)) && file.size <= MOST_BYTES)
        contents[keyOf(file)] = await file.arrayBuffer();
    }
    const refer = (_: string, value: unknown): unknown =>
      value instanceof File ? { fileKey: keyOf(value), name: value.name } : value;
    return { json: JSON.stringify(state, refer), contents };
  }

  read({ json, contents }: Entry): State {
    return JSON.parse(json, (_, value) => {
      const { fileKey, name } = Object(value);
      if (fileKey === undefined) return value;
      const content = contents[fileKey];
      const file =
        this.#seen.get(fileKey) ??
        this.#listed.find((file) => keyOf(file) === fileKey) ??
        (content && new File([content], name));
      if (!file) throw new Error(`${name} is no longer kept in this browser. Open it again.`);
      return file;
    });
  }
}
