// What the hosted page remembers in localStorage: the user's code, their work at exercises, what they typed into forms, and their theme.
import type { Workspace } from "../state/workspace.js";
import { NAME } from "./database.js";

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

/** Each exercise has `{ version, start, work, isRevealed? }` as JSON under a key of its own. Throws where the browser allows no storage. */
export function rememberAttempts(workspace: Workspace): void {
  const [prefix, storage] = [`${NAME} exercise `, localStorage];
  const read = (key: string | null): void => {
    if (!key?.startsWith(prefix)) return;
    try {
      const { version, start, work, isRevealed } = JSON.parse(storage.getItem(key) ?? "");
      if (version === ATTEMPT_VERSION)
        workspace.attempts = {
          ...workspace.attempts,
          [key.slice(prefix.length)]: { start, work, isRevealed },
        };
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

const FORM_VERSION = 1;

/** Each form has `{ version, fields }` as JSON under a key of its own. Throws where the browser allows no storage. */
export function rememberForms(workspace: Workspace): void {
  const [prefix, storage] = [`${NAME} form `, localStorage];
  for (const key of Object.keys(storage).filter((key) => key.startsWith(prefix))) {
    const { version, fields } = JSON.parse(storage.getItem(key) ?? "{}");
    if (version === FORM_VERSION)
      workspace.forms = { ...workspace.forms, [key.slice(prefix.length)]: fields };
  }
  workspace.addEventListener("form", (event) => {
    const name = (event as CustomEvent<string>).detail;
    storage.setItem(prefix + name, JSON.stringify({ version: FORM_VERSION, fields: workspace.forms[name] }));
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
