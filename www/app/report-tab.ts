// The report's place among the tabs, and its state. Its code is fetched when it is first opened.
import { html, type LitElement, nothing } from "lit";
import type { Order, ReportState } from "../advice/report.js";
import type { FileSource, Source } from "../state/scenario.js";
import type { State } from "../state/stored.js";
import type { FileManager, Opened } from "../state/workspace.js";
import { announce } from "../ui/events.js";
import { Lazy } from "../ui/lazy.js";

export class ReportTab {
  /** What is on show, or was before a reload. */
  state: ReportState | undefined;
  /** What it was last told to show. Undefined until the tab is first opened. */
  #order: Order | undefined;
  /** When it last turned to anything but one of the user's files. */
  #shownAt = 0;
  readonly #code: Lazy<unknown>;

  constructor(
    private readonly host: LitElement & { show(state: State): void },
    private readonly fileManager: FileManager,
  ) {
    this.#code = new Lazy(host, () => import("../advice/report.js"));
  }

  get source(): Source | undefined {
    return this.state?.scenario?.source;
  }

  #give(order: Order): void {
    this.#order = order;
    this.host.requestUpdate();
  }

  /** With neither a scenario nor a link, it shows its example. */
  show({ scenario, report }: ReportState, { isFinal = false } = {}): void {
    [this.state, this.#shownAt] = [{ scenario, report }, Date.now()];
    this.#give({ state: this.state, isFinal });
  }

  take(file: FileSource): void {
    this.#give({ file, state: this.#order ? undefined : this.state });
  }

  forgetFiles(): void {
    if (this.#order) this.show(this.source?.kind === "file" ? {} : (this.state ?? {}), { isFinal: true });
    else this.state = undefined;
    announce(this.host, "cache-change", { lab: "report" });
  }

  /** The first time, it shows what it had before a reload, or else the user's latest trace. */
  open(): void {
    if (this.#order) return;
    const traces = this.fileManager.workspace.files.filter(({ kind }) => kind === "trace");
    const latest = traces.toSorted((a, b) => (a.usedAt ?? 0) - (b.usedAt ?? 0)).at(-1);
    if (latest && !this.state?.scenario && !this.state?.report) this.take(latest.source);
    else this.show(this.state ?? {});
  }

  /** For a user who comes from a lab. Its trace follows them if it is newer than the report's, unless they have changed an assumption. */
  follow(trace: Opened | undefined): void {
    const { workspace } = this.fileManager;
    const isChanged = Object.values(this.state?.scenario?.options ?? {}).some((value) => value !== undefined);
    const since = workspace.find(this.source)?.usedAt ?? this.#shownAt;
    if (trace && !isChanged && (trace.usedAt ?? 1) > since) this.take(trace.source);
    else this.open();
  }

  render(isOpen: boolean): unknown {
    if (!this.#order) return nothing;
    const openLab = (state: State): void => this.host.show(state);
    const changed = (state: ReportState): void => {
      this.state = state;
    };
    return this.#code.render(
      () =>
        html`<cache-report ?hidden=${!isOpen} .fileManager=${this.fileManager} .order=${this.#order} .changed=${changed} .openLab=${openLab}></cache-report>`,
    );
  }
}
