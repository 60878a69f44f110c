// A report as one HTML file that needs nothing else, and prints well.
import { Picture } from "../pkg/light.js";
import type { Finding, Panel } from "../pkg/types.js";
import type { StoredReport } from "./stored.js";
import { assumptions, basis, costlyItems, HEADINGS, leftOut, noCaution } from "./wording.js";

const WIDTH = 680;

const STYLE = `
body { max-width: ${WIDTH}px; margin: 2em auto; padding: 0 1em; color: #1b2230; background: #fff; font: 15px/1.45 system-ui, sans-serif }
h1 { margin-bottom: 0; font-size: 1.6em; overflow-wrap: anywhere }
h2 { margin: 1.6em 0 0.2em; font-size: 1em; color: #565f6c }
section { break-inside: avoid }
.sentence { margin: 0 0 0.5em; font-size: 1.15em; font-weight: 600 }
pre { padding: 0.6em; background: #f2f4f7; white-space: pre-wrap; overflow-wrap: anywhere }
figure, ul { margin: 0; overflow-wrap: anywhere }
figcaption, .basis, footer { color: #565f6c; font-size: 0.9em }
footer { margin-top: 2em }
svg { display: block; width: 100%; height: auto }
@page { margin: 16mm }
@media print { body { margin: 0 auto; font-size: 13px } }`;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function drawing({ figure }: Panel): string {
  const picture = new Picture(figure);
  try {
    return picture.svg({ width: WIDTH, ratio: 1, dark: false, window: undefined, cursor: undefined });
  } finally {
    picture.free();
  }
}

const list = (heading: string, lines: string[]): string =>
  `<section><h2>${heading}</h2><ul>${lines.map((line) => `<li>${escaped(line)}</li>`).join("")}</ul></section>`;

export function toHtml({ name, advice }: StoredReport, findings: readonly Finding[]): string {
  const title = escaped(name ? `Cache report on ${name}` : "Cache report");
  const finding = ({ sentence, lines, panel }: Finding): string =>
    `<section><h2>${escaped(panel.title)}</h2><p class="sentence">${escaped(sentence)}</p>${lines ? `<pre>${escaped(lines)}</pre>` : ""}
<figure>${drawing(panel)}<figcaption>${escaped(panel.caption)}</figcaption></figure></section>`;
  const cautions = advice.cautions.filter(({ kind }) => kind !== "part").map(({ message }) => message);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="cache-playground-report 1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
<p class="basis">${escaped(basis(advice))}</p>
<p><strong>${escaped(leftOut(advice) ?? "")}</strong></p>
${findings.map(finding).join("\n")}
${
  name && findings.some(({ panel }) => panel.id === "items")
    ? costlyItems(advice)
        .map(([heading, lines]) => list(heading, lines))
        .join("\n")
    : ""
}
${list(HEADINGS.trust, cautions.length > 0 ? cautions : [noCaution(advice)])}
${list(HEADINGS.assumed, assumptions(advice))}
<footer>Made with cache-playground, by replaying the requests.</footer>
</body>
</html>
`;
}
