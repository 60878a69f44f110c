// <cache-report-sender>: a report's link and its saved file.
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { toFailure } from "../engine/protocol.js";
import type { Session } from "../engine/session.js";
import { copy } from "../ui/clipboard.js";
import { download } from "../ui/download.js";
import { control, define, InnerElement } from "../ui/element.js";
import { sitePage } from "../ui/site.js";
import { toHtml } from "./saved.js";
import { anonymous, type StoredReport, toReportFragment } from "./stored.js";

export class ReportSender extends InnerElement {
  @property({ attribute: false }) report!: StoredReport;
  @property({ attribute: false }) session!: Session;
  /** Whether it came in a link, and so holds only what its sender chose to tell. */
  @property({ attribute: false }) isReceived = false;
  @state() private hasNames = false;
  /** Safari allows copying only during the click, so the link is made beforehand. It is empty if the report is too long for one. */
  @state() private link: string | undefined;
  /** How the last copying or saving went. */
  @state() private status = "";
  /** What the link is being made for. */
  #linked: unknown[] = [];

  get #sent(): StoredReport {
    return this.hasNames || this.isReceived ? this.report : anonymous(this.report);
  }

  protected override willUpdate(): void {
    const wanted = [this.report.advice, this.hasNames];
    if (wanted.every((part, place) => part === this.#linked[place])) return;
    [this.#linked, this.link, this.status] = [wanted, undefined, ""];
    void toReportFragment(this.#sent).then((fragment) => {
      if (this.#linked === wanted) this.link = fragment ? `${sitePage("labs.html")}#${fragment}` : "";
    });
  }

  async #copyLink(): Promise<void> {
    this.status = this.link
      ? await copy(this.link)
      : "With these names, the report is too long for a link. Leave them out, or save it as a file.";
  }

  async #save(): Promise<void> {
    const report = this.#sent;
    download(
      "cache-report.html",
      toHtml(report, await this.session.run("drawAdvice", report.advice)),
      "text/html",
    );
  }

  protected override render(): TemplateResult {
    const page = sitePage("labs.html");
    const attempt = (work: Promise<void>): void =>
      void work.catch((error: unknown) => {
        this.status = toFailure(error).message;
      });
    const tick = (event: Event): void => {
      this.hasNames = control(event).checked;
    };
    const link = page && this.status && this.link;
    return html`
      <div class="buttons">
        ${page ? html`<button ?disabled=${this.link === undefined} @click=${() => this.#copyLink()}>Copy link</button>` : nothing}
        <button @click=${() => attempt(this.#save())}>Save as HTML</button>
      </div>
      ${link ? html`<input readonly aria-label="Link to this report" .value=${link} @focus=${(event: Event) => control(event).select()} />` : nothing}
      ${this.isReceived ? nothing : html`<label class="help"><input type="checkbox" .checked=${this.hasNames} @change=${tick} /> Include the names of the file and of the costliest items</label>`}
      <p class="help" role="status">${this.status || "Both hold only the results, and not the trace."}</p>
    `;
  }
}

define("cache-report-sender", ReportSender);
