// The public data files, which are not part of the repository.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = process.env.DATA_DIR ?? fileURLToPath(new URL("../../shared/data", import.meta.url));
if (process.env.REQUIRE_DATA && !existsSync(folder))
  throw new Error(`REQUIRE_DATA is set, but ${folder} is missing.`);

/** Options for a test that needs the files. */
export const needsData = { skip: !existsSync(folder) && "skipped: the public data files are absent" };
export const dataPath = (name) => join(folder, name);
export const dataFile = (name) => readFileSync(dataPath(name));
