// What a real server is started with: a folder, a port on loopback, and the clock of clock.c.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { environmentOf } from "../../scripts/lib/servers.mjs";

/** A replay begins at this whole minute, in ms. */
export const START = 1_800_000_000_000;
export const LOOPBACK = "127.0.0.1";

/** Gives the port. */
export async function listen(server) {
  await once(server.listen(0, LOOPBACK), "listening");
  return server.address().port;
}

export class Stage {
  folder = mkdtempSync(join(tmpdir(), "cache-playground-"));
  #clock = openSync(join(this.folder, "clock"), "w+");
  #child;
  #said = "";

  constructor(now) {
    // As root, nginx's workers run as nobody.
    chmodSync(this.folder, 0o755);
    writeSync(this.#clock, new BigInt64Array(3));
    this.now = now;
    const source = fileURLToPath(new URL("clock.c", import.meta.url));
    execFileSync("cc", ["-O2", "-shared", "-fPIC", "-o", join(this.folder, "clock.so"), source, "-ldl"]);
  }

  set now(ms) {
    writeSync(this.#clock, new BigInt64Array([BigInt(ms)]), 0, 8, 0);
  }

  get times() {
    const cells = new BigInt64Array(3);
    readSync(this.#clock, cells, 0, 24, 0);
    const [now, manager, loader] = Array.from(cells, Number);
    return { now, manager, loader };
  }

  /** `argumentsFor` is given the port. Waits until the server listens there. */
  async start(program, argumentsFor) {
    const free = createServer();
    this.port = await listen(free);
    await once(free.close(), "close");
    const clock = { LD_PRELOAD: join(this.folder, "clock.so"), CLOCK_FILE: join(this.folder, "clock") };
    this.#child = spawn(program, argumentsFor(this.port), {
      cwd: this.folder,
      env: { ...environmentOf(program), ...clock },
    });
    for (const stream of [this.#child.stdout, this.#child.stderr])
      stream.on("data", (text) => {
        this.#said = (this.#said + text).slice(-2000);
      });
    await this.until(async () => {
      const socket = connect(this.port, LOOPBACK);
      return once(socket, "connect").then(
        () => socket.destroy(),
        () => false,
      );
    });
  }

  async until(isReady) {
    for (const deadline = Date.now() + 60_000; !(await isReady()); await setTimeout(1)) {
      if (this.#child.exitCode !== null || Date.now() > deadline)
        throw new Error(`The server failed.\n${this.#said}`);
    }
  }

  async close() {
    if (this.#child?.kill()) {
      // Redis notices a signal only when its clock moves.
      const ticking = setInterval(() => {
        this.now = this.times.now + 1000;
      }, 10);
      await once(this.#child, "exit");
      clearInterval(ticking);
    }
    closeSync(this.#clock);
    rmSync(this.folder, { recursive: true });
  }
}
