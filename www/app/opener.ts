// Sending each file to the lab that fits it, and carrying a trace from lab to lab.
import { toFailure } from "../engine/protocol.js";
import type { AnyLab } from "../labs/lab.js";
import type { FileSource } from "../state/scenario.js";
import { fileSource } from "../state/sources.js";
import { fromFile, type State } from "../state/stored.js";
import { type FileManager, KINDS, type Kind, nameOf, type Opened, Workspace } from "../state/workspace.js";
import { labs } from "./labs.js";

interface Host {
  /** The open tab. */
  readonly tab: () => string;
  /** Whether the user could find the way back from another lab. */
  readonly hasTabs: () => boolean;
  readonly opened: ReadonlyMap<string, AnyLab>;
  labNamed(name: string): AnyLab;
  /** Turns to a lab as a whole, away from any lesson. */
  turnTo(name: string): void;
  show(state: State): void;
  complain(message: string): void;
  mark(files: File[]): void;
}

/** So many files at once are one trace, with a file for each vehicle. */
const MOST_TOLD_APART = 8;

/** Which of our own kinds of file this is, if any. Each begins with its format. */
const ownFormat = async (file: File): Promise<string | undefined> =>
  /"format":\s*"cache-playground-(scenario|plan|hand-in)"/.exec(await file.slice(0, 100).text())?.[1];

export class Opener implements FileManager {
  readonly workspace = new Workspace();
  /** The last trace that followed the user into each lab. It does so once, so that they can turn to an example there. */
  readonly #followed = new Map<string, File>();
  /** The lab before the gallery, if that is open. */
  #lastLab: AnyLab | undefined;

  constructor(private readonly host: Host) {}

  open(files: File[]): void {
    this.#attempt(() => this.#open(files));
  }

  use(opened: Opened): void {
    const isRead = this.workspace.find(opened.source)?.kind;
    if (isRead && isRead !== opened.kind) this.#withdraw([opened.source]);
    this.#attempt(() => this.#deliver([opened]));
  }

  forget(): void {
    const sources = this.workspace.files.map(({ source }) => source);
    this.workspace.files = [];
    this.#followed.clear();
    this.#withdraw(sources);
  }

  /** For a user who is about to change tabs. */
  carryTo(name: string): void {
    this.#lastLab = this.host.opened.get(this.host.tab()) ?? this.#lastLab;
    const source = this.#lastLab?.sourceOf("trace");
    const takes = labs.some((lab) => lab.name === name && lab.element.kinds.includes("trace"));
    if (!this.#lastLab || source?.kind !== "file" || !this.workspace.find(source) || !takes) return;
    const lab = this.host.labNamed(name);
    this.#followed.set(this.#lastLab.name, source.file);
    if (this.#followed.get(name) === source.file || lab.mode !== "run") return;
    this.#followed.set(name, source.file);
    void lab.take({ kind: "trace", source });
  }

  #withdraw(sources: FileSource[]): void {
    for (const lab of this.host.opened.values()) lab.leave(sources);
  }

  #attempt(work: () => Promise<void>): void {
    work().catch((error: unknown) => {
      const { code, message } = toFailure(error);
      if (code !== "cancelled") this.host.complain(message);
    });
  }

  get #present(): (typeof labs)[number] {
    return labs.find(({ name }) => name === this.host.tab()) ?? labs[0];
  }

  async #open(files: File[]): Promise<void> {
    const { name, element } = this.#present;
    const { session } = this.host.labNamed(name);
    const formats = await Promise.all(files.map(ownFormat));
    if (formats.includes("hand-in")) return this.host.mark(files);
    const found: Opened[] = [];
    for (const [place, file] of files.entries()) {
      const told = files.length > MOST_TOLD_APART ? "trace" : await session.run("recogniseFile", file);
      const own = formats[place];
      if (own === "scenario") return this.host.show(await fromFile(file));
      const kind = (own as Kind | undefined) ?? told ?? element.kinds[0] ?? "trace";
      const trace = kind === "trace" && found.find((opened) => opened.kind === kind);
      if (trace) trace.source.more?.push(file);
      else found.push({ kind, source: { ...fileSource(file), more: [] } });
    }
    // A graph or a table of servers goes with the trace that comes with it.
    await this.#deliver(found.sort((a, b) => Number(b.kind === "trace") - Number(a.kind === "trace")));
  }

  async #deliver(found: Opened[]): Promise<void> {
    const fitting = (kinds: Kind[]): (typeof labs)[number] | undefined =>
      [this.#present, ...labs].find(({ element }) => kinds.every((kind) => element.kinds.includes(kind)));
    const forAll = fitting(found.map(({ kind }) => kind));
    for (const opened of found) {
      const { name, label } = forAll ?? fitting([opened.kind]) ?? this.#present;
      if (name !== this.host.tab() && !this.host.hasTabs())
        throw new Error(
          `${nameOf(opened.source)} seems to be ${KINDS[opened.kind]}, which is for the ${label.toLowerCase()} lab.`,
        );
      this.host.turnTo(name);
      await this.host.labNamed(name).take(opened);
    }
  }
}
