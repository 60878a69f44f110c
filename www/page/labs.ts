// The labs' page. The element takes nothing from its host, so the address, the keys and the service worker are handled here.
// The element is defined by this same script, so that it cannot open a lab before it has been given what was stored.
import { CachePlayground } from "../app/playground.js";
import { Database } from "./database.js";
import { keepInAddress } from "./history.js";
import { workOffline } from "./offline.js";
import { rememberAttempts, rememberDrafts, rememberForms, rememberTheme } from "./storage.js";
import { rememberFiles } from "./stored-files.js";

const element = document.querySelector("cache-playground");
if (!(element instanceof CachePlayground))
  throw new Error("The page has no <cache-playground> of this release.");
const playground = element;
const notice = document.querySelector("#notice") as HTMLElement;

// Without storage the page works all the same, and only forgets.
try {
  rememberTheme(playground);
  rememberDrafts(playground.workspace);
  rememberAttempts(playground.workspace);
  rememberForms(playground.workspace);
} catch {}
function tell(message: string): void {
  notice.textContent = message;
  setTimeout(() => notice.firstElementChild ?? notice.replaceChildren(), 8000);
}
async function openDatabase(): Promise<Database> {
  const database = await Database.open(() =>
    tell("Your files will appear once you have closed or reloaded this site's other tabs."),
  );
  await rememberFiles(playground, database, () =>
    tell("The browser has no room to keep this file. It stays in your list until you reload."),
  );
  return database;
}
const remembered = openDatabase().catch(() => undefined);
const restored = keepInAddress(playground, remembered);
document.addEventListener(
  "keydown",
  (event) => event.target === document.body && playground.handleKey(event),
);
workOffline();

/** For files that were dropped on the tour. A trace lands on the report, and anything else in its lab. */
export async function openFiles(files: File[]): Promise<void> {
  await Promise.all([remembered, restored]);
  playground.openFiles(files);
}
