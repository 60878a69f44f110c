// The files that the user has opened, in one list for all labs.
import type { Contents } from "../pkg/types.js";
import { isolated } from "./isolated.js";
import type { FileSource, Source } from "./scenario.js";
import { isSameFile } from "./sources.js";

/** What a file holds. */
export type Kind = Contents | "plan";

export const KINDS: Record<Kind, string> = {
  trace: "a trace",
  graph: "a graph",
  items: "a table of items",
  blocks: "a table of blocks",
  servers: "a table of servers",
  assignments: "an OR-Library file",
  plan: "a plan",
};

export interface Opened {
  kind: Kind;
  source: FileSource;
  /** When it was last read, in milliseconds since 1970. */
  usedAt?: number | undefined;
}

export const nameOf = ({ file, more = [] }: FileSource): string =>
  isolated(file.name) + (more.length > 0 ? ` and ${more.length} more` : "");

/** What a student has done at an exercise. */
export interface Work {
  code?: string | undefined;
  victims?: readonly string[] | undefined;
  plan?: { name: string; text: string } | undefined;
}

export interface Attempt {
  start: Work;
  work: Work;
  isRevealed?: boolean | undefined;
}

/** It sends `change` for the files, `forget` when the user empties their list, `draft` for the code, `attempt` for an exercise and `form` for a form. */
export class Workspace extends EventTarget {
  #files: readonly Opened[] = [];

  /** By lab, the code that the user last typed. */
  drafts: Readonly<Record<string, string>> = {};

  keepDraft(lab: string, code: string): void {
    this.drafts = { ...this.drafts, [lab]: code };
    this.dispatchEvent(new CustomEvent("draft", { detail: lab }));
  }

  /** By the key of its exercise. */
  attempts: Readonly<Record<string, Attempt>> = {};

  keepAttempt(key: string, attempt: Attempt): void {
    this.attempts = { ...this.attempts, [key]: attempt };
    this.dispatchEvent(new CustomEvent("attempt", { detail: key }));
  }

  /** By a form's name, what the user has typed into it. */
  forms: Readonly<Record<string, Readonly<Record<string, unknown>>>> = {};

  keepForm(name: string, fields: object): void {
    this.forms = { ...this.forms, [name]: { ...fields } };
    this.dispatchEvent(new CustomEvent("form", { detail: name }));
  }

  get files(): readonly Opened[] {
    return this.#files;
  }

  set files(files: readonly Opened[]) {
    this.#files = files;
    this.dispatchEvent(new Event("change"));
  }

  find(source: Source | undefined): Opened | undefined {
    return this.#files.find((opened) => isSameFile(opened.source, source));
  }

  /** Adds a file, or notes how it is now read. */
  keep({ kind, source }: Opened): void {
    const [old, opened] = [this.find(source), { kind, source, usedAt: Date.now() }];
    this.files = old
      ? this.#files.map((other) => (other === old ? opened : other))
      : [...this.#files, opened];
  }

  remove(source: FileSource): void {
    this.files = this.#files.filter((opened) => !isSameFile(opened.source, source));
  }

  forget(): void {
    this.files = [];
    this.dispatchEvent(new Event("forget"));
  }

  /** `stem`, with a number if a file has that name already. */
  freshName(stem: string): string {
    const isTaken = (name: string): boolean => this.#files.some(({ source }) => source.file.name === name);
    let name = stem;
    for (let number = 2; isTaken(name); number++) name = `${stem} ${number}`;
    return name;
  }
}

/** What a lab may ask of the application around it. */
export interface FileManager {
  readonly workspace: Workspace;
  /** Whether new files are still being looked at, to see where they belong. The workspace's event "opening" says when that changes. */
  readonly isOpening: boolean;
  /** Sends new files to the lab that fits them. An example is nothing private. */
  open(files: File[], how?: { isExample: boolean }): void;
  /** Stops that. */
  cancel(): void;
  use(opened: Opened): void;
  /** Lists each file of a trace as a trace of its own. */
  separate(source: FileSource): void;
  /** Empties the list, and takes its files out of every lab. */
  forget(): void;
}
