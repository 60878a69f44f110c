// A state that is too large for a link, as a history entry. It holds no File, because Chromium loses such an entry on Back.
import type { FileSource, Scenario } from "../state/scenario.js";
import { fileSourcesIn, filesOfSource, withContentId } from "../state/sources.js";
import type { State } from "../state/stored.js";
import type { Workspace } from "../state/workspace.js";

export interface Entry {
  /** The state, with a reference in the place of each file. */
  json: string;
  /** The files that are not in the user's list, by their keys. */
  contents: Record<string, ArrayBuffer>;
}

/** Firefox allows an entry 16 MiB. A larger file that is not in the list lasts until a reload. */
const MOST_BYTES = 4e6;

const keyed = (source: FileSource): [key: string, file: File][] =>
  filesOfSource(source).map((file, place) => [`${source.id}/${place}`, file]);

/** How the entries of earlier releases refer to a file. */
const oldKeyOf = ({ name, size, lastModified }: File): string => `${size} ${lastModified} ${name}`;

/** A state that an earlier release has left in the history, with today's ids. */
export async function withContentIds(state: State): Promise<State> {
  if (!state.scenario) return state;
  const renew = async ([name, member]: [string, FileSource | undefined]): Promise<[string, unknown]> => [
    name,
    member?.kind === "file" ? await withContentId(member) : member,
  ];
  const members = await Promise.all(Object.entries(state.scenario).map(renew));
  return { ...state, scenario: Object.fromEntries(members) as unknown as Scenario };
}

export class Entries {
  readonly #seen = new Map<string, File>();

  constructor(private readonly workspace: Workspace) {
    workspace.addEventListener("forget", () => this.#seen.clear());
  }

  /** The state with a key in the place of each file. */
  json(state: State): string {
    const keys = new Map<unknown, string>();
    for (const [key, file] of fileSourcesIn(state.scenario).flatMap(keyed)) {
      keys.set(file, key);
      this.#seen.set(key, file);
    }
    return JSON.stringify(state, (_, value: unknown) =>
      value instanceof File ? { fileKey: keys.get(value), name: value.name } : value,
    );
  }

  async write(state: State): Promise<Entry> {
    const [json, contents]: [string, Entry["contents"]] = [this.json(state), {}];
    const unlisted = fileSourcesIn(state.scenario).filter((source) => !this.workspace.find(source));
    for (const [key, file] of unlisted.flatMap(keyed))
      if (file.size <= MOST_BYTES) contents[key] = await file.arrayBuffer();
    return { json, contents };
  }

  read({ json, contents }: Entry): Promise<State> {
    const listed = this.workspace.files.flatMap(({ source }) => keyed(source));
    const state = JSON.parse(json, (_, value) => {
      const { fileKey, name } = Object(value);
      if (fileKey === undefined) return value;
      const content = contents[fileKey];
      const file =
        this.#seen.get(fileKey) ??
        listed.find(([key, file]) => key === fileKey || oldKeyOf(file) === fileKey)?.[1] ??
        (content && new File([content], name));
      if (!file) throw new Error(`${name} is no longer kept in this browser. Open it again.`);
      return file;
    });
    return withContentIds(state);
  }
}
