// Replays requests through a real nginx, which is given our lines.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { environmentOf, programs } from "../../scripts/lib/servers.mjs";
import { LOOPBACK, listen, START, Stage } from "./stage.mjs";

/** The first nginx there is, as `{ software, version, replay }`, in a list. */
export const nginxes = () =>
  programs("nginx")
    .slice(0, 1)
    .map((program) => ({
      software: "nginx",
      version: `nginx ${/\d[\d.]+/.exec(spawnSync(program, ["-v"], { env: environmentOf(program) }).stderr)}`,
      replay: (config, requests) => replay(program, config, requests),
    }));

/** Of our lines, only the cache's folder is changed. */
const configuration = (lines, port, origin) => `
daemon off;
pid nginx.pid;
error_log stderr warn;
events {}
http {
  access_log off;
  ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path temporary;`).join(" ")}
  ${lines.replace(/(?<=proxy_cache_path )\S+/, "pages")}
  server {
    listen ${LOOPBACK}:${port};
    location / {
      proxy_pass http://${LOOPBACK}:${origin};
      add_header X-Cache $upstream_cache_status always;
    }
  }
}
`;

/** It answers with the status and the size that a request names. Unless our lines say how long a page stays fresh, it says a year. */
const originFor = (lines) =>
  createServer(({ headers }, response) => {
    const [status, size] = [headers["x-status"], headers["x-size"]].map(Number);
    const saysFresh = !lines.includes("proxy_cache_valid") && [200, 404].includes(status);
    response.writeHead(status, {
      "Content-Type": "text/html",
      "Content-Length": size,
      ...(saysFresh && { "Cache-Control": "max-age=31536000" }),
    });
    response.end(Buffer.alloc(size));
  });

/** Whether it hit. nginx closes the connection when it is done with the request, and has stored the page. */
async function ask(port, { key, size, method = "GET", status = 200 }) {
  const socket = connect(port, LOOPBACK);
  const path = key.startsWith("/") ? key : `/${key}`;
  socket.write(
    `${method} ${path} HTTP/1.0\r\nHost: www.example.org\r\nX-Status: ${status}\r\nX-Size: ${size}\r\n\r\n`,
  );
  let head = "";
  socket.on("data", (bytes) => {
    head ||= bytes.toString("latin1", 0, 1000);
  });
  await once(socket, "close");
  if (!head.startsWith(`HTTP/1.1 ${status} `)) throw new Error(`For ${path}, nginx answered ${head}`);
  return head.includes("X-Cache: HIT");
}

/** Moves the clock, and lets the cache manager run each time that it is due. */
async function advance(stage, to) {
  for (let due = stage.times.manager; due <= to; due = stage.times.manager) {
    // In a long pause, its runs after the first can only drop idle entries, and the last ones do that as well.
    const isQuiet = due - stage.times.now >= 10_000 && to - due > 60_000;
    stage.now = isQuiet ? to - 30_000 - ((to - due) % 10_000) : due;
    await stage.until(() => stage.times.manager > stage.times.now);
  }
  stage.now = to;
}

/** The hits among some requests, each `{ second, key, size, method?, status? }`. The first is at second 0. */
async function replay(program, lines, requests) {
  const [stage, origin] = [new Stage(START - 100_000), originFor(lines)];
  try {
    const originPort = await listen(origin);
    await stage.start(program, (port) => {
      writeFileSync(join(stage.folder, "nginx.conf"), configuration(lines, port, originPort));
      return ["-p", stage.folder, "-c", "nginx.conf", "-e", "stderr"];
    });
    // Until its loader has run, a minute after the start, nginx takes the cache for cold.
    await stage.until(() => stage.times.manager > 0 && stage.times.loader > 0);
    await advance(stage, START);
    await stage.until(() => stage.times.loader < 0);
    let hits = 0;
    for (const request of requests) {
      await advance(stage, START + 1000 * request.second);
      hits += await ask(stage.port, request);
    }
    return hits;
  } finally {
    origin.close();
    await stage.close();
  }
}
