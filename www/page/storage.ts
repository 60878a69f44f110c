// What the hosted page remembers in the browser: the user's files, their code, their work at exercises, and their theme.
import { withContentId } from "../state/sources.js";
import type { Opened, Workspace } from "../state/workspace.js";

/** Other sites may share the origin. */
export const NAME = `cache-playground ${new URL(".", location.href).pathname}`;
/**
 * Of the stored list. Version 1 kept each file in `OLD_STORE` under its name and size, and version 2 keeps it in `STORE`
 * under its source's id.
 */
const VERSION = 2;
const OLD_STORE = "files";
const STORE = "files by id";

const settled = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const readAll = <T>(database: IDBDatabase, store: string): Promise<T[]> =>
  settled(database.transaction(store).objectStore(store).getAll());

/** Moves the files of version 1, which takes reading them. One that cannot be moved now stays for the next visit. */
async function migrate(database: IDBDatabase): Promise<Opened[]> {
  const moved: Opened[] = [];
  for (const old of await readAll<Opened>(database, OLD_STORE)) {
    const source = await withContentId(old.source).catch(() => undefined);
    if (!source) continue;
    const transaction = database.transaction([OLD_STORE, STORE], "readwrite");
    transaction.objectStore(STORE).put({ ...old, source }, source.id);
    transaction.objectStore(OLD_STORE).delete(`${old.source.file.name} ${old.source.file.size}`);
    moved.push({ ...old, source });
  }
  return moved;
}

function openDatabase(blocked: () => void): Promise<IDBDatabase> {
  const opening = indexedDB.open(NAME, VERSION);
  opening.onblocked = blocked;
  opening.onupgradeneeded = ({ oldVersion }) => {
    if (oldVersion < 1) opening.result.createObjectStore(OLD_STORE);
    opening.result.createObjectStore(STORE);
  };
  return settled(opening);
}

/**
 * Each file is its own record, so that two tabs do not undo each other. `failed` hears that there is no room, and `blocked`
 * that a tab of an earlier release holds the list.
 */
export async function rememberFiles(
  workspace: Workspace,
  failed: () => void,
  blocked: () => void,
): Promise<void> {
  const database = await openDatabase(blocked);
  // A later release can upgrade the list only once this tab has let go of it.
  database.onversionchange = () => database.close();
  const found = [...(await readAll<Opened>(database, STORE)), ...(await migrate(database))];
  let stored: readonly Opened[] = [
    ...new Map(found.map((opened) => [opened.source.id, opened])).values(),
  ].sort(
    ({ source: { file: a } }, { source: { file: b } }) =>
      a.name.localeCompare(b.name) || a.lastModified - b.lastModified,
  );

  const write = (change: (store: IDBObjectStore, old: IDBObjectStore) => void): void => {
    const transaction = database.transaction([STORE, OLD_STORE], "readwrite");
    transaction.onabort = failed;
    change(transaction.objectStore(STORE), transaction.objectStore(OLD_STORE));
  };
  workspace.addEventListener("change", () => {
    const [before, { files }] = [stored, workspace];
    stored = files;
    write((store) => {
      for (const { source } of before) if (!workspace.find(source)) store.delete(source.id);
      for (const opened of files) if (!before.includes(opened)) store.put(opened, opened.source.id);
    });
  });
  workspace.addEventListener("forget", () =>
    write((store, old) => {
      store.clear();
      old.clear();
    }),
  );
  workspace.files = [...stored.filter(({ source }) => !workspace.find(source)), ...workspace.files];
}

/** Each lab's code is plain text under a key of its own. Throws where the browser allows no storage. */
export function rememberDrafts(workspace: Workspace): void {
  const [prefix, storage] = [`${NAME} code `, localStorage];
  const keys = Object.keys(storage).filter((key) => key.startsWith(prefix));
  workspace.drafts = Object.fromEntries(
    keys.map((key) => [key.slice(prefix.length), storage.getItem(key) ?? ""]),
  );
  workspace.addEventListener("draft", (event) => {
    const lab = (event as CustomEvent<string>).detail;
    storage.setItem(prefix + lab, workspace.drafts[lab] ?? "");
  });
}

const ATTEMPT_VERSION = 1;

/** Each exercise has `{ version, start, work }` as JSON under a key of its own. Throws where the browser allows no storage. */
export function rememberAttempts(workspace: Workspace): void {
  const [prefix, storage] = [`${NAME} exercise `, localStorage];
  const read = (key: string | null): void => {
    if (!key?.startsWith(prefix)) return;
    try {
      const { version, start, work } = JSON.parse(storage.getItem(key) ?? "");
      if (version === ATTEMPT_VERSION)
        workspace.attempts = { ...workspace.attempts, [key.slice(prefix.length)]: { start, work } };
    } catch {}
  };
  Object.keys(storage).forEach(read);
  // The student may be working in another tab.
  addEventListener("storage", ({ key }) => read(key));
  workspace.addEventListener("attempt", (event) => {
    const key = (event as CustomEvent<string>).detail;
    storage.setItem(prefix + key, JSON.stringify({ version: ATTEMPT_VERSION, ...workspace.attempts[key] }));
  });
}

/** Throws where the browser allows no storage. */
export function rememberTheme(playground: HTMLElement): void {
  const [key, storage] = [`${NAME} theme`, localStorage];
  const theme = storage.getItem(key);
  if (theme) playground.setAttribute("theme", theme);
  new MutationObserver(() => storage.setItem(key, playground.getAttribute("theme") ?? "auto")).observe(
    playground,
    {
      attributeFilter: ["theme"],
    },
  );
}
