// @ts-check
// The tour's page, with a link from each figure to the same set-up in its lab.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/** @param {string} attributes An embed's, as they stand in its tag. */
function linkTo(attributes) {
  const query = new URLSearchParams();
  for (const [, name = "", , value = ""] of attributes.matchAll(
    / (lab|preset|algorithms|settings)=(["'])(.*?)\2/g,
  ))
    query.set(name, value);
  return `<a href="labs.html?${String(query).replaceAll("&", "&amp;")}">Open in the lab</a>`;
}

/** @param {string} dist */
export function writeTour(dist) {
  const page = readFileSync(join(root, "www/page/index.html"), "utf8").replace(
    /(<cache-playground([^>]*)>.*?)(<\/figcaption>)/gs,
    (_, figure, attributes, end) => `${figure} ${linkTo(attributes)}${end}`,
  );
  // Sites that show a preview of a link need the whole address of its picture.
  const site = process.env.SITE_URL?.replace(/\/?$/, "/") ?? "";
  writeFileSync(join(dist, "index.html"), page.replace("docs/screenshot.png", `${site}docs/screenshot.png`));
}
