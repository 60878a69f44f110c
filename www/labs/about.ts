// What a newcomer needs to know of a lab, and where it comes from.
import { html, nothing, type TemplateResult } from "lit";
import { manual } from "../ui/site.js";

export interface About {
  /** The lab's question, in one sentence. */
  question: string;
  /** Two short sentences. They speak of the examples, and so give way to the user's own data. */
  summary: string;
  /** One thing to try with the first slider, on the opening example. */
  attempt: string;
  papers: { authors: string[]; title: string; url?: string }[];
}

export function citations(lab: string, { papers }: About): TemplateResult {
  const page = manual(lab);
  const names = new Intl.ListFormat("en-GB");
  return html`<footer class="papers">
    ${papers.map(({ authors, title, url }) => html`<p>${names.format(authors)}, <cite>${url ? html`<a href=${url} target="_blank">${title}</a>` : title}</cite>.</p>`)}
    ${page ? html`<p><a href=${page} target="_blank">The model, and where we depart from ${papers.length > 1 ? "these papers" : "this paper"}</a></p>` : nothing}
  </footer>`;
}
