// Installing the peers, at the versions that benches/peers/ pins.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { venvWith } from "../../scripts/lib/extras.mjs";
import { fail, root, run } from "../../scripts/lib/shell.mjs";

const folder = join(root, "benches/peers");

export function peer(name) {
  run("npm", ["install", "--silent", "--no-audit", "--no-fund", "--no-package-lock"], { cwd: folder });
  return createRequire(join(folder, "package.json"))(name);
}

/** A Python that has libCacheSim. */
const python = () =>
  join(
    venvWith("peers", "benches/peers/requirements.txt") ??
      fail("libcachesim could not be installed with pip."),
    "python",
  );

/** Sides for a race: libCacheSim replays an oracleGeneral file, with each of two sizes of hash table. */
export const libCacheSim = (path, policy, capacities) =>
  [16, 18].map((power) => () => {
    const args = [join(folder, "replay.py"), path, policy, power, ...capacities];
    return JSON.parse(execFileSync(python(), args.map(String)));
  });
