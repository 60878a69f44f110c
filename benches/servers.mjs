// The hit ratio that the advice promises, beside what the real server answers when it is given our lines.
import { setUpServers } from "../scripts/lib/servers.mjs";
import { fail } from "../scripts/lib/shell.mjs";
import { dataPath, needsData } from "../tests/data.mjs";
import { nginxes } from "../tests/servers/nginx.mjs";
import { redises } from "../tests/servers/redis.mjs";
import { freshApi } from "./lib/isolated.mjs";
import { requestsOf, TRACES } from "./lib/requests.mjs";
import { row } from "./lib/rows.mjs";

const MOST_POINTS = 2;

/** The settings in our lines, in short. */
const brief = (config) =>
  config
    .match(/max_size=\w+|(?<=proxy_cache_)min_uses \d+|maxmemory \w+|allkeys-\w+/g)
    .map((setting) => `\`${setting}\``)
    .join(", ");

export default async function* () {
  if (needsData.skip) fail("The part `servers` needs the public data files.");
  setUpServers(["nginx", "redis-server", "zstd"]);
  const [{ api }, found] = [await freshApi(), [nginxes(), redises()]];
  if (found.some((servers) => servers.length === 0)) fail("Put nginx and redis-server on PATH.");
  for (const source of TRACES) {
    const [trace, requests] = [
      api.readTrace({ path: dataPath(source.file) }, source.read),
      requestsOf(source),
    ];
    if (requests.length !== trace.summary.rows) fail(`The two readings of ${source.file} differ in length.`);
    for (const { software, version, replay } of found.flat()) {
      const { config, hitRatio, options } = api.advise(trace, { software }).setup;
      const hits = await replay(config, requests);
      const [promised, measured] = [hitRatio, hits / requests.length].map((ratio) => 100 * ratio);
      const limit = options.maxItemSize ? `, pages under ${(options.maxItemSize + 1) / 1000} KB` : "";
      const figures = [
        { name: "promised", value: promised, unit: "%" },
        { name: "measured", value: measured, unit: "%" },
      ];
      const isMet = Math.abs(promised - measured) <= MOST_POINTS;
      yield row(
        `${source.name}: ${brief(config)}${limit}`,
        version,
        `within ${MOST_POINTS} points`,
        figures,
        isMet,
      );
    }
  }
}
