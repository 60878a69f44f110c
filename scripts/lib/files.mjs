// @ts-check
import { readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/** The files in a folder and below, with forward slashes. @param {string} folder */
export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => statSync(join(folder, file)).isFile())
    .map((file) => file.replaceAll(sep, "/"))
    .sort();
