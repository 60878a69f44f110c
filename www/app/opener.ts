// Sending each file to the lab that fits it, and carrying a trace from lab to lab.
import { CANCELLED, toFailure } from "../engine/protocol.js";
import type { AnyLab } from "../labs/lab.js";
import type { Nature } from "../pkg/types.js";
import type { FileSource } from "../state/scenario.js";
import { filesOfSource, isSameFile, joined, openFile } from "../state/sources.js";
import { fromFile, type State } from "../state/stored.js";
import { textOf } from "../state/text.js";
import { type FileManager, KINDS, nameOf, type Opened, Workspace } from "../state/workspace.js";
import { count } from "../ui/element.js";
import { natureOf } from "../ui/files/trace-input.js";
import { REPORT } from "./header.js";
import { labs, type OpenLabs } from "./labs.js";
import type { ReportTab } from "./report-tab.js";

interface Host {
  /** The open tab. */
  readonly tab: () => string;
  /** Whether the user could find the way back from another lab. */
  readonly hasTabs: () => boolean;
  readonly labs: OpenLabs;
  /** Turns to a lab as a whole, away from any lesson. */
  turnTo(name: string): void;
  show(state: State): void;
  complain(message: string): void;
  tell(message: string): void;
  mark(files: File[]): Promise<void>;
  report(): ReportTab;
}

/** A file that has just come, with what its first rows show if it is a trace. */
interface Arrival extends Opened {
  nature?: Nature | undefined;
}

type ListedLab = (typeof labs)[number];

/** Of so many files at once, those that show no kind are parts of a trace, such as one for each vehicle. */
const MANY_FILES = 9;

/** Traces of one shape become one. */
function merged(arrivals: Arrival[]): Arrival[] {
  const firstOf = (arrival: Arrival): Arrival | undefined =>
    arrival.nature?.shape ? arrivals.find(({ nature }) => nature?.shape === arrival.nature?.shape) : arrival;
  const others = (first: Arrival): FileSource[] =>
    arrivals.filter((other) => other !== first && firstOf(other) === first).map(({ source }) => source);
  return arrivals
    .filter((arrival) => firstOf(arrival) === arrival)
    .map((first) => ({ ...first, source: joined(first.source, others(first)) }));
}

/** Which of our own kinds of file this is, if any. Each begins with its format. */
const ownFormat = async (file: File): Promise<string | undefined> =>
  /"format":\s*"cache-playground-(scenario|plan|hand-in)"/.exec(await textOf(file.slice(0, 400)))?.[1];

export class Opener implements FileManager {
  readonly workspace = new Workspace();
  /** The id of the last trace that followed the user into each lab. It does so once, so that they can turn to an example there. */
  readonly #followed = new Map<string, string>();
  /** The lab before the gallery, if that is open. */
  #lastLab: AnyLab | undefined;
  /** One for each call of `open` that has not yet found where its files belong. */
  readonly #openings = new Set<AbortController>();

  constructor(private readonly host: Host) {}

  get isOpening(): boolean {
    return this.#openings.size > 0;
  }

  open(files: File[], { isExample = false } = {}): void {
    const opening = new AbortController();
    const announce = (): boolean => this.workspace.dispatchEvent(new Event("opening"));
    this.#openings.add(opening);
    announce();
    this.#attempt(() =>
      this.#open(files, !isExample, opening.signal).finally(() => {
        this.#openings.delete(opening);
        announce();
      }),
    );
  }

  cancel(): void {
    for (const opening of this.#openings) opening.abort(CANCELLED);
  }

  use(opened: Opened): void {
    const isRead = this.workspace.find(opened.source)?.kind;
    if (isRead && isRead !== opened.kind) this.#withdraw([opened.source]);
    this.#attempt(() => this.#deliver([opened]));
  }

  separate(source: FileSource): void {
    this.#attempt(async () => {
      const parts = await Promise.all(filesOfSource(source).map((file) => openFile(file)));
      this.workspace.remove(source);
      await this.#receive(parts.map((part) => ({ kind: "trace", source: part })));
    });
  }

  forget(): void {
    const sources = this.workspace.files.map(({ source }) => source);
    this.workspace.forget();
    this.#followed.clear();
    this.host.labs.unopened.clear();
    for (const lab of this.host.labs.opened.values()) lab.forgetFiles(sources);
    this.host.report().forgetFiles();
  }

  /** For a user who is about to change tabs. */
  carryTo(name: string): void {
    this.#lastLab = this.host.labs.opened.get(this.host.tab()) ?? this.#lastLab;
    const report = this.host.report();
    const isFromReport = this.host.tab() === REPORT.name;
    const source = isFromReport
      ? this.workspace.find(report.source)?.source
      : this.#lastLab?.sourceOf("trace");
    const isOwn = source?.kind === "file" && this.workspace.find(source) !== undefined;
    if (name === REPORT.name) {
      report.follow(this.workspace.find(source));
      return;
    }
    const takes = labs.some((lab) => lab.name === name && lab.element.kinds.includes("trace"));
    if (!isOwn || !takes) return;
    const lab = this.host.labs.named(name);
    if (this.#lastLab && !isFromReport) this.#followed.set(this.#lastLab.name, source.id);
    if (this.#followed.get(name) === source.id) return;
    this.#followed.set(name, source.id);
    void lab.follow(source);
  }

  #withdraw(sources: FileSource[]): void {
    for (const lab of this.host.labs.opened.values()) lab.leave(sources);
    const report = this.host.report();
    if (sources.some((source) => isSameFile(source, report.source))) report.show({});
  }

  #attempt(work: () => Promise<void>): void {
    work().catch((error: unknown) => {
      const { code, message } = toFailure(error);
      if (code !== "cancelled") this.host.complain(message);
    });
  }

  get #present(): ListedLab {
    return labs.find(({ name }) => name === this.host.tab()) ?? labs[0];
  }

  async #open(files: File[], isPrivate: boolean, signal: AbortSignal): Promise<void> {
    const { name, element } = this.#present;
    const { session } = this.host.labs.named(name);
    const formats = await Promise.all(files.map(ownFormat));
    if (formats.includes("hand-in")) return this.host.mark(files);
    const unknown = files.length >= MANY_FILES ? "trace" : (element.kinds[0] ?? "trace");
    const arrivals: Arrival[] = [];
    for (const [place, file] of files.entries()) {
      if (formats[place] === "scenario") continue;
      const opened = { ...(await openFile(file, signal)), isPrivate };
      const { source = opened, kind: known } = this.workspace.find(opened) ?? {};
      const kind =
        formats[place] === "plan"
          ? "plan"
          : (known ?? (await session.run("recogniseFile", source.file)) ?? unknown);
      arrivals.push({ kind, source, nature: kind === "trace" ? await natureOf(session, source) : undefined });
    }
    signal.throwIfAborted();
    // A file that is in the list is read as the user last chose.
    const all = merged(arrivals).map((arrival) => ({ ...arrival, ...this.workspace.find(arrival.source) }));
    const scenario = files[formats.indexOf("scenario")];
    if (!scenario) return this.#receive(all);
    this.#list(all);
    this.host.show(await fromFile(scenario));
  }

  #list(arrivals: Arrival[]): void {
    for (const { kind, source } of arrivals)
      if (kind !== "plan" && !this.workspace.find(source)) this.workspace.keep({ kind, source });
  }

  /** Opens the first of each kind. Several files all go into the list at once, so that one's fault loses no other. */
  async #receive(arrivals: Arrival[]): Promise<void> {
    if (arrivals.length > 1) this.#list(arrivals);
    const firsts = arrivals.filter(
      (arrival) => arrivals.find(({ kind }) => kind === arrival.kind) === arrival,
    );
    // A graph or a table of servers goes with the trace that comes with it.
    await this.#deliver(firsts.sort((a, b) => Number(b.kind === "trace") - Number(a.kind === "trace")));
    const others = arrivals.length - firsts.length;
    if (others > 0)
      this.host.tell(
        `The menu of examples has your other ${others > 1 ? count(others, "file") : "file"}, under "Your files".`,
      );
  }

  /** The open lab if it takes all of some files, and otherwise the first that suits them. */
  #labFor(arrivals: Arrival[]): ListedLab | undefined {
    const takes = ({ element }: ListedLab): boolean =>
      arrivals.every(({ kind }) => element.kinds.includes(kind));
    const present = this.#present;
    if (!this.host.hasTabs() || !arrivals.some(({ nature }) => nature?.isOfOneCache))
      return [present, ...labs].find(takes);
    const suiting = labs.filter(({ element }) => element.serversOfTrace === "ignored");
    return [...(present.element.serversOfTrace === "needed" ? [] : [present]), ...suiting, ...labs].find(
      takes,
    );
  }

  async #deliver(arrivals: Arrival[]): Promise<void> {
    const [only, ...others] = arrivals;
    if (this.host.tab() === REPORT.name && only?.kind === "trace" && others.length === 0)
      return this.host.report().take(only.source);
    const forAll = this.#labFor(arrivals);
    for (const arrival of arrivals) {
      const { kind, source } = arrival;
      const { name, label } = forAll ?? this.#labFor([arrival]) ?? this.#present;
      if (name !== this.host.tab() && !this.host.hasTabs())
        throw new Error(
          `${nameOf(source)} seems to be ${KINDS[kind]}, which is for the ${label.toLowerCase()} lab.`,
        );
      this.host.turnTo(name);
      await this.host.labs.named(name).take({ kind, source });
    }
  }
}
