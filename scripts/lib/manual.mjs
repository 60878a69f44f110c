// @ts-check
// The README and docs/ as the site's manual, in dist/docs/. A <cache-playground> in a page is live there.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { gallery } from "./gallery.mjs";
import { root } from "./shell.mjs";

/** Where a link in a Markdown file leads in the manual. One into the source leads nowhere. @param {string} href */
function placeOf(href) {
  if (/^(https?:|#)/.test(href)) return href;
  const [, name, extension, anchor = ""] = /^(?:docs\/|\.\.\/)?([\w-]+)\.(md|png)(#.*)?$/.exec(href) ?? [];
  return name && `${name}.${extension === "md" ? "html" : extension}${anchor}`;
}

const markdown = new Marked(gfmHeadingId(), {
  walkTokens(token) {
    if (token.type === "link" || token.type === "image") token.href = placeOf(token.href) ?? "";
  },
  renderer: {
    link({ href, tokens }) {
      return href ? false : this.parser.parseInline(tokens);
    },
  },
});

/** @param {string} dist */
export async function writeManual(dist) {
  const folder = join(dist, "docs");
  mkdirSync(folder);
  for (const file of readdirSync(join(root, "docs")).filter((file) => file.endsWith(".png")))
    copyFileSync(join(root, "docs", file), join(folder, file));

  // The README's table of pages gives their order and their short titles.
  const readme = readFileSync(join(root, "README.md"), "utf8");
  const listed = [...readme.matchAll(/(?<=^\|.*)\[([^\]]+)\]\(((?:docs\/)?[\w-]+\.md)\)/gm)];
  const pages = [
    { title: "Overview", source: "README.md", file: "index.html" },
    ...listed.map(([, title = "", source = ""]) => ({ title, source, file: placeOf(source) ?? "" })),
  ];
  const template = readFileSync(join(root, "www/page/manual.html"), "utf8");
  for (const { title, source, file } of pages) {
    const links = pages.map(
      (page) => `<a href="${page.file}"${page.file === file ? ' aria-current="page"' : ""}>${page.title}</a>`,
    );
    const text = markdown.parse(readFileSync(join(root, source), "utf8"), { async: false });
    /** @type {Record<string, string>} */
    const parts = {
      title,
      links: links.join("\n"),
      text: file === "gallery.html" ? text.replace(/<p>In a built site.*/s, "") + (await gallery()) : text,
    };
    writeFileSync(
      join(folder, file),
      template.replace(/%(title|links|text)%/g, (_, part) => parts[part] ?? ""),
    );
  }
}
