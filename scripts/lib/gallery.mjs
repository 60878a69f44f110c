// @ts-check
// The manual's gallery, made from each lab's declaration of its figures.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { importSource } from "./import-source.mjs";
import { root } from "./shell.mjs";

/** @typedef {import("../../www/labs/figures.ts").FigureDeclaration} Declaration */

const escaped = (/** @type {string} */ text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {Record<string, string | boolean | undefined>} attributes */
function tag(attributes) {
  const given = Object.entries(attributes).filter(([, value]) => value);
  const spell = (/** @type {string} */ value) => (value.includes('"') ? `'${value}'` : `"${value}"`);
  const all = given.map(([name, value]) => (typeof value === "string" ? `${name}=${spell(value)}` : name));
  return `<cache-playground ${all.join(" ")}></cache-playground>`;
}

/** @param {string} lab @param {string} comparison The figure that shows the result of the reader's code. @param {[string, Declaration]} figure */
function entry(lab, comparison, [name, { label, help, isStill, example }]) {
  const figure = name === "code" ? `code ${comparison}` : name;
  const code = tag({ lab, figure, ...example, bare: true, play: !isStill });
  return `<section class="exhibit" id="${lab}-${name}">
<h3>${escaped(label)} <code>${name}</code></h3>
<p>${escaped(help)}</p>
${code}
<div class="code"><pre><code>${escaped(code)}</code></pre><button title="Copy the code of ${lab}, ${name}">Copy</button></div>
</section>`;
}

/** As HTML. */
export async function gallery() {
  const listed = readFileSync(join(root, "www/app/labs.ts"), "utf8").matchAll(
    /name: "(.+?)", label: "(.+?)"/g,
  );
  const [contents, sections] = /** @type {[string[], string[]]} */ ([[], []]);
  for (const [, lab = "", label] of listed) {
    const { figures, contract, COMMON } = await importSource(
      ...[`${lab}/figures`, `${lab}/contract`, "figures"].map((file) => `www/labs/${file}.ts`),
    );
    /** @type {[string, Declaration][]} */
    const all = Object.entries({ ...figures, ...COMMON });
    contents.push(
      `<li>${label}: ${all.map(([name]) => `<a href="#${lab}-${name}">${name}</a>`).join(", ")}</li>`,
    );
    sections.push(
      `<h2 id="${lab}">${label} lab</h2>`,
      ...all.map((figure) => entry(lab, contract.comparison, figure)),
    );
  }
  return `<ul>${contents.join("")}</ul>\n${sections.join("\n")}`;
}
