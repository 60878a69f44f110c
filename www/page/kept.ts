// The states that no address may hold, because they are private or too large. They are kept in the browser, and the
// address only refers to one: "kept.v1." and then its key.
import { digestOf } from "../state/digest.js";
import { fromFragment, toFragment } from "../state/link.js";
import type { FileSource, Scenario } from "../state/scenario.js";
import { filesOfSource, isPrivate, withContentId } from "../state/sources.js";
import type { State } from "../state/stored.js";
import type { Opened, Workspace } from "../state/workspace.js";
import { type Database, putOnce, settled } from "./database.js";

const PREFIX = "kept.v1.";
/** Each step of the history may have one. Beyond this many, the oldest go. */
const MOST_STATES = 1000;

interface Entry {
  key: string;
  /** The state, with a key in the place of each file. */
  json: string;
  fileKeys: string[];
  keptAt: number;
}

const keyed = (source: FileSource): [key: string, file: File][] =>
  filesOfSource(source).map((file, place) => [`${source.id}/${place}`, file]);

/** How a tab's lab states of early releases refer to a file. */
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

function prune(database: Database): Promise<void> {
  return database.write(async (store) => {
    const entries: Entry[] = await settled(store("states").getAll());
    const oldest = entries.sort((a, b) => b.keptAt - a.keptAt).splice(MOST_STATES);
    const needed = new Set(entries.flatMap(({ fileKeys }) => fileKeys));
    for (const { key, fileKeys } of oldest) {
      store("states").delete(key);
      for (const fileKey of fileKeys) if (!needed.has(fileKey)) store("unlisted files").delete(fileKey);
    }
  });
}

export class Kept {
  /** Where the browser allows no storage, these two last until a reload. */
  readonly #states = new Map<string, string>();
  readonly #files = new Map<string, File>();
  #database: Database | undefined;
  readonly #ready: Promise<void>;

  /** `opening` settles when the user's files are back in their list. */
  constructor(
    private readonly workspace: Workspace,
    opening: Promise<Database | undefined>,
  ) {
    this.#ready = opening.then((database) => {
      this.#database = database;
      if (database) prune(database).catch(() => {});
    });
    workspace.addEventListener("forget", () => {
      this.#states.clear();
      this.#files.clear();
    });
  }

  get #listed(): [key: string, file: File][] {
    return this.workspace.files.flatMap(({ source }) => keyed(source));
  }

  /** A link's fragment if the state may have one, and otherwise a reference. */
  async fragmentFor(state: State): Promise<string> {
    return (
      (isPrivate(state.scenario) || state.pile ? undefined : await toFragment(state)) ?? this.#keep(state)
    );
  }

  async #keep(state: State): Promise<string> {
    const keys = new Map<File, string>();
    const json = JSON.stringify(state, (_, value) => {
      if (value?.file instanceof File) for (const [key, file] of keyed(value)) keys.set(file, key);
      return value instanceof File ? { fileKey: keys.get(value), name: value.name } : value;
    });
    const [key, listed] = [digestOf(json), new Map(this.#listed)];
    this.#states.set(key, json);
    for (const [file, fileKey] of keys) this.#files.set(fileKey, file);
    const unlisted = [...keys].filter(([, fileKey]) => !listed.has(fileKey));
    await this.#database
      ?.write((store) => {
        store("states").put(
          { key, json, fileKeys: [...keys.values()], keptAt: Date.now() } satisfies Entry,
          key,
        );
        return Promise.all(
          unlisted.map(([file, fileKey]) => putOnce(store("unlisted files"), fileKey, file)),
        );
      })
      .catch(() => {});
    return PREFIX + key;
  }

  /** Opens what `fragmentFor` gave. Throws a whole sentence. */
  async open(fragment: string): Promise<State> {
    if (!fragment.startsWith(PREFIX)) return fromFragment(fragment);
    await this.#ready;
    const key = fragment.slice(PREFIX.length);
    const json = this.#states.get(key) ?? (await this.#database?.get<Entry>("states", key))?.json;
    if (json) return this.read(json);
    throw new Error(
      "This address refers to a file that this browser does not have: it was opened in another, or has been forgotten. Open the file, or ask for a link from Share.",
    );
  }

  /** A state with a key in the place of each file. The history entries of earlier releases bring `contents` for some. */
  async read(json: string, contents: Record<string, ArrayBuffer> = {}): Promise<State> {
    await this.#ready;
    const [wanted, found] = [new Map<string, string>(), new Map<string, File>()];
    JSON.parse(json, (_, value) => (value?.fileKey ? wanted.set(value.fileKey, value.name) : value));
    for (const [key, name] of wanted) {
      const file =
        this.#files.get(key) ??
        this.#listed.find(([own, file]) => own === key || oldKeyOf(file) === key)?.[1] ??
        (contents[key] && new File([contents[key]], name)) ??
        (await this.#fromDatabase(key));
      if (!file) throw new Error(`${name} is no longer kept in this browser. Open it again.`);
      found.set(key, file);
    }
    return withContentIds(JSON.parse(json, (_, value) => found.get(value?.fileKey) ?? value));
  }

  /** Another tab may have listed it since this one read the list. */
  async #fromDatabase(key: string): Promise<File | undefined> {
    const listed = await this.#database?.get<Opened>("files by id", key.split("/")[0] ?? "");
    return listed ? new Map(keyed(listed.source)).get(key) : this.#database?.get<File>("unlisted files", key);
  }
}
