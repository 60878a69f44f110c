// Replays requests through a real Redis or Valkey, which is given our lines: a GET for each, and a SET after a miss.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { environmentOf, programs } from "../../scripts/lib/servers.mjs";
import { LOOPBACK, START, Stage } from "./stage.mjs";

function described(program) {
  const said = execFileSync(program, ["--version"], { env: environmentOf(program), encoding: "utf8" });
  const [, maker, version] = /^(\w+) server v=(\S+)/.exec(said) ?? [said, "Valkey", /v=(\S+)/.exec(said)[1]];
  return {
    software: maker === "Valkey" ? "valkey" : Number.parseInt(version, 10) >= 8 ? "redis8" : "redis",
    version: `${maker} ${version}`,
    replay: (config, requests, ttl) => replay(program, config, requests, ttl),
  };
}

/** The first server of each kind there is, as `{ software, version, replay }`. */
export function redises() {
  const all = ["redis-server", "valkey-server"].flatMap(programs).map(described);
  return all.filter((server) => all.find(({ software }) => software === server.software) === server);
}

/** A function that sends a command, and gives the first line of the reply. */
function client(socket) {
  const chunks = socket.setNoDelay()[Symbol.asyncIterator]();
  return async (...words) => {
    socket.write(
      `*${words.length}\r\n${words.map((word) => `$${Buffer.byteLength(word)}\r\n${word}\r\n`).join("")}`,
    );
    const { value: first } = await chunks.next();
    const line = first.toString("latin1", 0, first.indexOf("\r"));
    const length = line.length + 2 + (/^\$\d/.test(line) ? Number(line.slice(1)) + 2 : 0);
    for (let read = first.length; read < length; ) read += (await chunks.next()).value.length;
    return line;
  };
}

/** The hits among some requests, each `{ second, key, size, method?, status? }`. `ttl` is in seconds. */
async function replay(program, lines, requests, ttl) {
  const stage = new Stage(START - 1000);
  let socket;
  try {
    await stage.start(program, (port) => {
      writeFileSync(join(stage.folder, "redis.conf"), `bind ${LOOPBACK}\nport ${port}\nsave ""\n${lines}`);
      return ["redis.conf"];
    });
    socket = connect(stage.port, LOOPBACK);
    const send = client(socket);
    // Time passes between two real requests, so one that comes a whole TTL later is too late.
    const expiry = ttl ? ["PX", String(1000 * ttl - 1)] : [];
    let [hits, now] = [0, -1];
    for (const { second, key, size, method = "GET", status = 200 } of requests) {
      if (second > now) {
        now = second;
        stage.now = START + 1000 * second;
        // Between these two it runs its timer, which moves the clock of its LRU.
        await send("PING");
        await send("PING");
      }
      if (method === "POST" || ![200, 404].includes(status)) continue;
      if ((await send("GET", key)) !== "$-1") hits++;
      else await send("SET", key, "x".repeat(size), ...expiry);
    }
    return hits;
  } finally {
    socket?.destroy();
    await stage.close();
  }
}
