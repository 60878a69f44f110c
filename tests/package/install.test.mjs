// The package as a user installs it, in an empty folder outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { launch, root } from "../../scripts/lib/shell.mjs";
import { targetFolder } from "../../scripts/lib/wasm.mjs";
import { says, serve, site } from "../browser/harness.mjs";

const open = site();
const run = (cwd, command, args, env) =>
  execFileSync(...launch(command, args), { cwd, encoding: "utf8", env: { ...process.env, ...env } });
const tool = (cwd, path, ...args) => run(cwd, process.execPath, [join(root, "node_modules", path), ...args]);

const PROGRAM = `import { init, readTrace, schedule } from "cache-playground";
await init();
const { total } = schedule(readTrace("time,server,item\\n0,a,x\\n2,b,x\\n"), { algorithm: "greedy" }).cost;
`;

const ELEMENT = `import "cache-playground/element";
const element = document.createElement("cache-playground");
element.lab = "eviction";
element.addEventListener("cache-result", ({ detail }) => document.body.append("heard " + detail.lab));
document.body.append(element);
`;

function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "app"));
  writeFileSync(join(folder, "app/package.json"), '{"type": "module"}');
  return [folder, join(folder, "app")];
}

async function use(t, app) {
  writeFileSync(join(app, "main.js"), `${PROGRAM}console.log(String(total));`);
  assert.equal(run(app, process.execPath, ["main.js"]), "3\n");

  const wrong =
    '// @ts-expect-error\nexport const wrong = () => schedule(readTrace(""), { algorithm: "nonsense" });';
  writeFileSync(
    join(app, "app.ts"),
    `${PROGRAM}document.body.textContent = total.toFixed(1);\n${wrong}\n${ELEMENT}`,
  );
  assert.ok(existsSync(createRequire(join(app, "main.js")).resolve("cache-playground/core_bg.wasm")));
  for (const module of ["nodenext", "preserve"])
    tool(
      app,
      "typescript/bin/tsc",
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--module",
      module,
      "app.ts",
    );

  writeFileSync(
    join(app, "index.html"),
    '<link rel="icon" href="data:,"><script type="module" src="app.ts"></script>',
  );
  tool(app, "vite/bin/vite.js", "build", "--base", "./");
  const host = await serve(join(app, "dist"));
  t.after(host.close);
  await says(await open(t, { url: host.url, path: "", settled: false }), "body", /3\.0.*heard eviction/s);
}

test("the tarball works in Node, under tsc and in a Vite app, with no install script", async (t) => {
  const [folder, app] = scratch(t);
  // Older npm versions run `prepare` even under --ignore-scripts, which would rebuild what is being tested.
  const manifest = JSON.parse(run(root, "npm", ["pkg", "get"]));
  cpSync(join(root, "lib"), join(folder, "package/lib"), { recursive: true });
  writeFileSync(
    join(folder, "package/package.json"),
    JSON.stringify({ ...manifest, scripts: { ...manifest.scripts, prepare: undefined } }),
  );
  const tarball = run(folder, "npm", ["pack", "--silent", "./package"]).trim();
  run(app, "npm", ["install", "--offline", "--no-audit", "--foreground-scripts", join(folder, tarball)], {
    CARGO: "false",
  });
  await use(t, app);
});

test("a git URL builds the package and works alike", async (t) => {
  const [folder, app] = scratch(t);
  const repository = join(folder, "repository");
  const files = run(root, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split(
    "\0",
  );
  for (const file of files.filter((file) => file && existsSync(join(root, file))))
    cpSync(join(root, file), join(repository, file));
  for (const args of [
    "init -q",
    "add -A",
    "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm test",
  ])
    run(repository, "git", args.split(" "));
  // The build takes this checkout's modules only if the repository holds the very same sources, and compiles otherwise.
  run(app, "npm", ["install", "--prefer-offline", "--no-audit", `git+file://${repository}`], {
    CARGO_TARGET_DIR: targetFolder,
  });
  await use(t, app);
});

test("the crate's example runs", () => {
  assert.match(run(root, "cargo", ["run", "--quiet", "--example", "schedule"]), /^optimal +\d+\.\d\d$/m);
});
