// The design that docs/architecture.md draws, held against the Rust sources.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { filesIn } from "../../scripts/lib/files.mjs";
import { root } from "../../scripts/lib/shell.mjs";

const sources = filesIn(join(root, "src")).filter((file) => !/\/tests[/.]/.test(file));
/** Each source file's module, and the paths that its code names, all as "schedule::model::Problem". */
const modules = sources.map((file) => {
  const own = file.replace(/(\/mod)?\.rs$/, "").split("/");
  const code = readFileSync(join(root, "src", file), "utf8").replace(/\/\/.*/g, "");
  const paths = [...code.matchAll(/\b(crate|super)::([\w:]+)/g)].map(([, start, rest]) =>
    [...(start === "super" ? own.slice(0, -1) : []), rest].join("::"),
  );
  return { name: own.join("::"), paths };
});

const isIn = (path, module) => `${path}::`.startsWith(`${module}::`);

/** Each module of a chain may use only those after it. */
const CHAINS = [
  "view analysis options algorithms offline online model pairing"
    .split(" ")
    .map((part) => `schedule::${part}`),
  ["trace", "input", "support"],
  "files offers steps nature finish judge oracle_general propose options apply layouts evidence recipe"
    .split(" ")
    .map((part) => `trace::read::${part}`),
  "columns table syntax text container account doubt cell options limits"
    .split(" ")
    .map((part) => `input::${part}`),
  ["search", "study", "ladder"].map((part) => `advice::${part}`),
  ["eviction::tuned", "eviction::policies"],
  ["history", "hazards", "clues"].map((part) => `schedule::online::learned::${part}`),
  ["demand", "model", "waits", "synthetic", "problem"].map((part) => `placement::${part}`),
  ...["schedule", "placement", "eviction", "preload"].map((lab) => [
    "wasm",
    "advice",
    "sweep",
    lab,
    "algorithms",
    "settings",
    "support",
  ]),
];
const LABS = ["schedule", "placement", "eviction", "preload"];

function uses(user, used) {
  const own = modules.filter(({ name }) => isIn(name, user));
  assert.ok(own.length > 0, `There is no ${user}.`);
  return own
    .filter(({ paths }) => paths.some((path) => isIn(path, used)))
    .map(({ name }) => `${name} uses ${used}`);
}

test("no layer uses one above it", () => {
  const upwards = CHAINS.flatMap((chain) =>
    chain.flatMap((upper, place) => chain.slice(place + 1).flatMap((lower) => uses(lower, upper))),
  );
  assert.deepEqual(upwards, []);
  assert.notDeepEqual(uses("schedule::offline", "schedule::model"), []);
});

test("no folder of the readers has more than 12 loose files", () => {
  const folders = sources.filter((file) => /^(input|trace\/read)\//.test(file)).map(dirname);
  const crowded = folders.filter((folder) => folders.filter((other) => other === folder).length > 12);
  assert.ok(folders.length > 0);
  assert.deepEqual(crowded, []);
});

test("no lab uses another", () => {
  assert.deepEqual(
    LABS.flatMap((lab) => LABS.filter((other) => other !== lab).flatMap((other) => uses(lab, other))),
    [],
  );
});

test("the manual's links into the project lead somewhere", () => {
  const pages = ["README.md", "CHANGELOG.md", ...filesIn(join(root, "docs")).map((file) => `docs/${file}`)];
  const broken = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) =>
      [...readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(
        ([, link]) => join(dirname(page), link),
      ),
    )
    .filter((path) => !existsSync(join(root, path)));
  assert.deepEqual(broken, []);
});
