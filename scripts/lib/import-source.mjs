// @ts-check
import { build } from "esbuild";
import { root } from "./shell.mjs";

/** Everything that some of the project's TypeScript files export. @param {string[]} files */
export async function importSource(...files) {
  const { outputFiles } = await build({
    stdin: { contents: files.map((file) => `export * from "./${file}";`).join(""), resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`);
}
