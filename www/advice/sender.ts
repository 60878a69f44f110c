// <cache-report-sender>: a report's link and its saved file.
import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { toFailure } from "../engine/protocol.js";
import type { Session } from "../engine/session.js";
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
  /** The last link that was made, and the advice that it is for. */
  @state() private link: { url: string; of: StoredReport["advice"] } | undefined;
  @state() private status = "";

  get #sent(): StoredReport {
    return this.hasNames || this.isReceived ? this.report : anonymous(this.report);
  }

  async #copyLink(page: string): Promise<void> {
    const [of, fragment] = [this.report.advice, await toReportFragment(this.#sent)];
    if (!fragment)
      throw new Error(
        "With these names, the report is too long for a link. Leave them out, or save it as a file.",
      );
    this.link = { url: `${page}#${fragment}`, of };
    const isCopied = await navigator.clipboard?.writeText(this.link.url).then(
      () => true,
      () => false,
    );
    this.status = isCopied ? "The link is copied." : "Copy the link from the box.";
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
      [this.hasNames, this.link, this.status] = [control(event).checked, undefined, ""];
    };
    const link = this.link?.of === this.report.advice ? this.link.url : undefined;
    return html`
      <div class="buttons">
        ${page ? html`<button @click=${() => attempt(this.#copyLink(page))}>Copy link</button>` : nothing}
        <button @click=${() => attempt(this.#save())}>Save as HTML</button>
      </div>
      ${link ? html`<input readonly aria-label="Link to this report" .value=${link} @focus=${(event: Event) => control(event).select()} />` : nothing}
      ${this.isReceived ? nothing : html`<label class="help"><input type="checkbox" .checked=${this.hasNames} @change=${tick} /> Include the names of the file and of the costliest items</label>`}
      <p class="help" role="status">${this.status || "Both hold only the results, and not the trace."}</p>
    `;
  }
}

define("cache-report-sender", ReportSender);
