// Keeping the user's list of files from visit to visit, and forgetting it in every tab at once.
import type { CachePlayground } from "../app/playground.js";
import type { Values } from "../engine/protocol.js";
import { withContentId } from "../state/sources.js";
import type { Opened } from "../state/workspace.js";
import { type Database, NAME, putOnce, type Stores, settled } from "./database.js";

interface Reading extends Omit<Opened, "source"> {
  id: string;
  options: Values;
  isPrivate: boolean | undefined;
}

/** Moves the files of version 1, which takes reading them. One that cannot be moved now stays for the next visit. */
async function migrate(database: Database): Promise<void> {
  for (const old of await database.getAll<Opened>("files")) {
    const source = await withContentId(old.source).catch(() => undefined);
    if (!source) continue;
    await database.write((store) => {
      store("files").delete(`${old.source.file.name} ${old.source.file.size}`);
      return putOnce(store("files by id"), source.id, { ...old, source });
    });
  }
}

/** By name. A file of version 2 has no reading, and holds its own options. */
async function readList(database: Database): Promise<Opened[]> {
  await migrate(database).catch(() => {});
  const readings = await database.getAll<Reading>("readings");
  const withReading = ({ kind: first, source }: Opened): Opened => {
    const reading = readings.find(({ id }) => id === source.id);
    const { kind = first, options = source.options, isPrivate = true, usedAt } = reading ?? {};
    return { kind, source: { ...source, options, isPrivate }, usedAt };
  };
  return (await database.getAll<Opened>("files by id"))
    .map(withReading)
    .sort(
      ({ source: { file: a } }, { source: { file: b } }) =>
        a.name.localeCompare(b.name) || a.lastModified - b.lastModified,
    );
}

/** Each file has its own records, so that two tabs do not undo each other. `failed` hears that there is no room. */
export async function rememberFiles(
  playground: CachePlayground,
  database: Database,
  failed: () => void,
): Promise<void> {
  const [{ workspace }, found] = [playground, await readList(database)];
  let stored: readonly Opened[] = found;
  let isForgottenElsewhere = false;

  workspace.addEventListener("change", () => {
    const [before, { files }] = [stored, workspace];
    stored = files;
    if (isForgottenElsewhere) return;
    const gone = before.filter(({ source }) => !workspace.find(source));
    const save = async (store: Stores, { kind, source, usedAt }: Opened): Promise<void> => {
      const { id, options, isPrivate } = source;
      // One that this tab has had all along is not stored again, since another tab may have taken it away.
      if (!before.some((old) => old.source.id === id))
        await putOnce(store("files by id"), id, { kind, source: { ...source, options: {} } });
      else if ((await settled(store("files by id").getKey(id))) === undefined) return;
      store("readings").put({ id, kind, options, isPrivate, usedAt } satisfies Reading, id);
    };
    database
      .write((store) => {
        for (const { source } of gone)
          for (const name of ["files by id", "readings"] as const) store(name).delete(source.id);
        return Promise.all(
          files.filter((opened) => !before.includes(opened)).map((opened) => save(store, opened)),
        );
      })
      .catch(failed);
  });

  const tabs = new BroadcastChannel(`${NAME} forgetting`);
  workspace.addEventListener("forget", () => {
    if (isForgottenElsewhere) return;
    void database.clear();
    tabs.postMessage("forget");
  });
  tabs.addEventListener("message", () => {
    isForgottenElsewhere = true;
    playground.forgetFiles();
    isForgottenElsewhere = false;
  });
  workspace.files = [...found.filter(({ source }) => !workspace.find(source)), ...workspace.files];
}
