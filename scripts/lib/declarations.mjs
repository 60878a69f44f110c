// @ts-check
// Writes the TypeScript that follows from the Rust: the catalog of settings, and the API's types.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { filesOf, pkg } from "./wasm.mjs";

/** @typedef {{ name: string, label: string, symbol: string, help: string, kind: string, default: unknown, max?: number, choices: { name: string }[] }} Setting */

/** @param {Setting} setting */
function typeOf({ name, kind, choices, max }) {
  const names = choices.map(({ name }) => JSON.stringify(name)).join(" | ");
  const types = {
    number: "number",
    integer: "number",
    size: "number | string",
    time: "number | string | Date",
    flag: "boolean",
    text: "string",
    choice: ["algorithm", "policy"].includes(name) ? `${names} | Algorithm` : names,
    column: "ColumnChoice",
    byServer: "Readonly<Record<string, number>>",
    list: `readonly (${names || (max === undefined ? "string" : "number")})[]`,
  };
  return types[/** @type {keyof typeof types} */ (kind)];
}

/**
 * The members of an interface. Dotted names become nested objects.
 * @param {Setting[]} settings @param {string} indent
 * @returns {string}
 */
function members(settings, indent) {
  const heads = new Set(settings.map(({ name }) => name.split(".")[0]));
  const member = (/** @type {string | undefined} */ head) => {
    const leaf = settings.find(({ name }) => name === head);
    if (leaf) {
      const fallback = leaf.default === undefined ? "" : ` Default: ${JSON.stringify(leaf.default)}.`;
      return `${indent}/** ${leaf.symbol ? `${leaf.symbol}. ` : ""}${leaf.help}${fallback} */\n${indent}${head}?: ${typeOf(leaf)} | undefined;\n`;
    }
    const inner = settings
      .filter(({ name }) => name.startsWith(`${head}.`))
      .map((setting) => ({ ...setting, name: setting.name.slice(`${head}.`.length) }));
    return `${indent}${head}?: {\n${members(inner, `${indent}  `)}${indent}};\n`;
  };
  return [...heads].map(member).join("");
}

const banner = "// Generated from the Rust declarations by scripts/build.mjs.\n";

/** wasm-bindgen's glue serves one instance of the module. Inside a function, it serves a new one at each call. @param {string} glue */
async function writeInstantiate(glue) {
  const { code } = await transform(glue, {
    format: "iife",
    globalName: "core",
    define: { "import.meta.url": '""' },
  });
  writeFileSync(join(pkg, "instance.js"), `${banner}export function newCore() {\n${code}return core;\n}\n`);
  writeFileSync(
    join(pkg, "instance.d.ts"),
    `${banner}export type Core = typeof import("./core.js");\nexport function newCore(): Core;\n`,
  );
}

export async function writeDeclarations(files = filesOf("core")) {
  const glue = readFileSync(files.glue, "utf8");
  await writeInstantiate(glue);
  const core = await import(`data:text/javascript,${encodeURIComponent(glue)}`);
  core.initSync({ module: readFileSync(files.wasm) });
  /** @type {[string, Setting[]][]} */
  const groups = Object.keys(core)
    .filter((name) => name.startsWith("catalogOf"))
    .flatMap((name) => core[name]());

  // The plain data types, without the handles, so that users need neither the DOM's types nor wasm-bindgen's.
  const declaration = /^(\/\*\*\n( \*.*\n)+)?export (type \w+ = .*|interface \w+ \{(.*\}|\n(.*\n)*?\}))$/gm;
  const data = (readFileSync(files.types, "utf8").match(declaration) ?? []).filter(
    (text) => !/^export \w+ \w*Init/m.test(text),
  );
  const options = groups.map(
    ([group, settings]) =>
      `export interface ${group.replace(/^./, (first) => first.toUpperCase())}Options {\n${members(settings, "  ")}}`,
  );
  const column =
    "/** A header name, a position from 1, several of these joined, or false for none. */\nexport type ColumnChoice = string | number | readonly (string | number)[] | false;";
  const algorithm =
    "/** The user's own algorithm, from `loadAlgorithm`. */\nexport interface Algorithm {\n  readonly name: string;\n  readonly source: string;\n}";
  /** @type {{ name: string }[]} */
  const labs = core.sweptLabs();
  const labName = `export type LabName = ${labs.map(({ name }) => JSON.stringify(name)).join(" | ")};`;
  const types = [...data, column, algorithm, labName, ...options];
  writeFileSync(join(pkg, "types.ts"), `${banner}${types.join("\n\n")}\n`);

  const json = JSON.stringify(Object.fromEntries(groups), (_, value) => value ?? "\0").replaceAll(
    '"\\u0000"',
    "undefined",
  );
  const byName = JSON.stringify(Object.fromEntries(labs.map((lab) => [lab.name, lab])));
  const swept = `export const sweptLabs: Record<LabName, SweptLab & { axes: keyof typeof catalog }> = ${byName};\n`;
  const light = `export const lightAlgorithms: string[] = ${JSON.stringify(core.lightAlgorithms())};\n`;
  const names = groups.map(([group]) => JSON.stringify(group)).join(" | ");
  writeFileSync(
    join(pkg, "catalog.ts"),
    `${banner}import type { LabName, Setting, SweptLab } from "./types.js";\n\nexport const catalog: Record<${names}, Setting[]> = ${json};\n\n${swept}${light}`,
  );
}
