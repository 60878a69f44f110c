// The hosted page's database in the browser.

/** Other sites may share the origin. */
export const NAME = `cache-playground ${new URL(".", location.href).pathname}`;

/** The stores, each with the version of the database that brought it. */
const STORES = {
  /** The list of files, each under its name and size. They move to the next store when they are read. */
  files: 1,
  /** The list of files, each under its source's id. WebKit deletes a file whose record is written again, so none is. */
  "files by id": 2,
  /** Under the same ids, what can change: how each is read, and when it last was. */
  readings: 3,
  /** The states that no address can hold, and those of their files that are not in the list. */
  states: 3,
  "unlisted files": 3,
};

type Store = keyof typeof STORES;
export type Stores = (name: Store) => IDBObjectStore;

export const settled = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

export class Database {
  private constructor(private readonly inner: IDBDatabase) {
    // A later release can upgrade it only once this tab has let go.
    inner.onversionchange = () => inner.close();
  }

  /** `blocked` hears that a tab of an earlier release holds it. */
  static async open(blocked: () => void): Promise<Database> {
    const opening = indexedDB.open(NAME, Math.max(...Object.values(STORES)));
    opening.onblocked = blocked;
    opening.onupgradeneeded = ({ oldVersion }) => {
      for (const [name, since] of Object.entries(STORES))
        if (oldVersion < since) opening.result.createObjectStore(name);
    };
    return new Database(await settled(opening));
  }

  get<T>(store: Store, key: string): Promise<T | undefined> {
    return settled(this.inner.transaction(store).objectStore(store).get(key));
  }

  getAll<T>(store: Store): Promise<T[]> {
    return settled(this.inner.transaction(store).objectStore(store).getAll());
  }

  /** All of `change` is written, or none of it. It may wait only for its own requests. */
  async write(change: (store: Stores) => unknown): Promise<void> {
    const transaction = this.inner.transaction(Object.keys(STORES), "readwrite");
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    await Promise.all([change((name) => transaction.objectStore(name)), ended]);
  }

  clear(): Promise<void> {
    return this.write((store) => Object.keys(STORES).map((name) => store(name as Store).clear()));
  }
}

export async function putOnce(store: IDBObjectStore, key: string, value: unknown): Promise<void> {
  if ((await settled(store.getKey(key))) === undefined) store.put(value, key);
}
