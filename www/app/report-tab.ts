// The report's place among the tabs. Its code is fetched when it is first opened.
import { html, nothing, type ReactiveControllerHost } from "lit";
import type { Subject } from "../advice/report.js";
import type { FileSource } from "../state/scenario.js";
import type { State } from "../state/stored.js";
import type { FileManager } from "../state/workspace.js";
import { Lazy } from "../ui/lazy.js";

export class ReportTab {
  /** Undefined until the tab is first opened. */
  #subject: Subject | undefined;
  readonly #code: Lazy<unknown>;

  constructor(
    private readonly host: ReactiveControllerHost & { show(state: State): void },
    private readonly fileManager: FileManager,
  ) {
    this.#code = new Lazy(host, () => import("../advice/report.js"));
  }

  get isUnopened(): boolean {
    return this.#subject === undefined;
  }

  /** The link that is on show, if it is one. */
  get link(): string | undefined {
    return this.#subject?.link;
  }

  get source(): FileSource | undefined {
    return this.#subject?.source;
  }

  turnTo(subject: Subject): void {
    this.#subject = subject;
    this.host.requestUpdate();
  }

  /** Shows a link, or stays on its trace, or else takes the user's latest. */
  open(link?: string): void {
    const { workspace } = this.fileManager;
    const latest = workspace.files.filter(({ kind }) => kind === "trace").at(-1)?.source;
    const source = link ? undefined : (workspace.find(this.source)?.source ?? latest);
    if (!this.#subject || link !== this.link || source?.id !== this.source?.id) this.turnTo({ link, source });
  }

  render(isOpen: boolean): unknown {
    if (!this.#subject) return nothing;
    const openLab = (state: State): void => this.host.show(state);
    return this.#code.render(
      () =>
        html`<cache-report ?hidden=${!isOpen} .fileManager=${this.fileManager} .subject=${this.#subject} .openLab=${openLab}></cache-report>`,
    );
  }
}
