// What the hosted page remembers in the browser: the user's files, their code, and their theme.
import type { Opened, Workspace } from "../state/workspace.js";

/** Other sites may share the origin. */
const NAME = `cache-playground ${new URL(".", location.href).pathname}`;
/** Of the stored list. A later release upgrades the database from here. */
const VERSION = 1;
const STORE = "files";

const settled = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const keyOf = ({ source: { file } }: Opened): string => `${file.name} ${file.size}`;

/** Each file is its own record, so that two tabs do not undo each other. */
export async function rememberFiles(workspace: Workspace, failed: () => void): Promise<void> {
  const opening = indexedDB.open(NAME, VERSION);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  const database = await settled(opening);
  let stored: readonly Opened[] = await settled(database.transaction(STORE).objectStore(STORE).getAll());

  workspace.addEventListener("change", () => {
    const [before, { files }] = [stored, workspace];
    stored = files;
    const transaction = database.transaction(STORE, "readwrite");
    transaction.onabort = failed;
    const store = transaction.objectStore(STORE);
    if (files.length === 0 && before.length > 0) store.clear();
    for (const opened of files) if (!before.includes(opened)) store.put(opened, keyOf(opened));
  });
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
