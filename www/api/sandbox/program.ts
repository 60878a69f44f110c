// One run of the user's module, in a realm of its own.
import type { QuickJSContext, QuickJSHandle, QuickJSWASMModule } from "quickjs-emscripten-core";
import { currentEngine, MOST_MIB, OutOfTime, retire, stoppingAt } from "./engine.js";
import { GUEST } from "./guest.js";
import { strays, warningOf } from "./spelling.js";

const FILE = "algorithm.js";
const CALL_MS = 2000;
/** A whole run may take this long, and this much more for each call. */
const [RUN_MS, MEAN_MS] = [4000, 1];
/** The engine stops by itself between two steps, and can then name the line. This much later it is stopped by force. */
const GRACE_MS = 500;
/** Small enough that the engine notices a runaway recursion before its host's stack ends. */
const STACK_BYTES = 160 << 10;

export type Mishap = "code-error" | "time-limit" | "memory-limit";

/** Why a run has ended. */
export class Stop extends Error {
  constructor(
    readonly code: Mishap,
    cause: string,
    readonly line?: number | undefined,
  ) {
    super(cause);
  }
}

type Outcome = { value: QuickJSHandle; error?: undefined } | { error: QuickJSHandle };

/** `listed` is JSON from the sandbox, which the user's code may have spoilt. */
function checkMethods(listed: string, methods: string[], source: string, warn: (line: string) => void): void {
  const names = (listed.slice(0, 20_000).match(/(?<=[[,]")[^"]{1,60}(?="[,\]])/g) ?? []) as string[];
  const [found, [needed = ""]] = [strays(names, methods, source), methods];
  if (!names.includes(needed)) {
    const stray = found.find(({ meant }) => meant === needed);
    const hint = stray ? `. It has ${stray.name}, so rename that` : "";
    throw new Stop(
      "code-error",
      `TypeError: the default export must return an object with the method ${needed}${hint}`,
    );
  }
  for (const stray of found.slice(0, 5)) warn(warningOf(stray, methods));
}

export class Program {
  readonly #realm: QuickJSContext;
  readonly #handles: QuickJSHandle[] = [];
  #ask: QuickJSHandle | undefined;
  #deadline = 0;
  #left = RUN_MS;
  #isLate = false;

  constructor(private readonly engine: QuickJSWASMModule) {
    this.#realm = this.#guarded(() => engine.newContext());
    this.#realm.runtime.setMaxStackSize(STACK_BYTES);
    this.#realm.runtime.setInterruptHandler(() => (this.#isLate ||= performance.now() > this.#deadline));
  }

  /** `methods` has spaces between, and the first is needed. Without any, it only checks the module.
   * `write` hears the console, and says whether it wants more. Throws a `Stop`. */
  start(
    source: string,
    methods: string,
    parameters: string,
    seed: number,
    write: (line: string) => boolean,
  ): void {
    const realm = this.#realm;
    const kept = (handle: QuickJSHandle): QuickJSHandle => {
      this.#handles.push(handle);
      return handle;
    };
    this.#timed(() => {
      const writer = kept(
        realm.newFunction("write", (line) =>
          line && write(realm.getString(line)) ? realm.true : realm.false,
        ),
      );
      const guest = kept(this.#unwrap(realm.evalCode(GUEST, "sandbox", { type: "global" })));
      const entries = kept(
        this.#unwrap(realm.callFunction(guest, realm.undefined, kept(realm.newNumber(seed)), writer)),
      );
      this.#ask = kept(realm.getProp(entries, 1));
      let module = kept(this.#unwrap(realm.evalCode(source, FILE, { type: "module" })));
      const jobs = realm.runtime.executePendingJobs();
      if (jobs.error) this.#unwrap(jobs);
      const state = realm.getPromiseState(module);
      if (state.type === "pending") throw new Stop("code-error", "it awaits something that never comes");
      if (state.type === "rejected" || !state.notAPromise) module = kept(this.#unwrap(state as Outcome));
      const args = [module, kept(realm.newString(methods)), kept(realm.newString(parameters))];
      const names = realm.dump(
        kept(this.#unwrap(realm.callFunction(kept(realm.getProp(entries, 0)), realm.undefined, args))),
      );
      if (methods) checkMethods(String(names), methods.split(" "), source, write);
    });
  }

  /** `args` and the answer are JSON. Throws a `Stop`. */
  call(method: string, args: string): string {
    const realm = this.#realm;
    return this.#timed(() => {
      const outcome = realm
        .newString(`["${method}",${args}]`)
        .consume((request) => realm.callFunction(this.#ask as QuickJSHandle, realm.undefined, request));
      return this.#unwrap(outcome).consume((answer) => realm.getString(answer));
    });
  }

  end(): void {
    if (currentEngine() !== this.engine) return;
    try {
      for (const handle of this.#handles) handle.dispose();
      this.#realm.dispose();
    } catch {
      retire(this.engine);
    }
  }

  #timed<Result>(work: () => Result): Result {
    const start = performance.now();
    this.#deadline = start + Math.min(CALL_MS, this.#left);
    const result = this.#guarded(() => stoppingAt(this.#deadline + GRACE_MS, work));
    this.#left += MEAN_MS - (performance.now() - start);
    if (this.#left < 0) throw this.#tooSlow();
    return result;
  }

  #tooSlow(line?: number): Stop {
    const limit =
      this.#left < CALL_MS
        ? `the limit of ${RUN_MS / 1000} s, and ${MEAN_MS} ms more for each call`
        : `${CALL_MS / 1000} s in one call, perhaps in an endless loop`;
    return new Stop("time-limit", `it was stopped after ${limit}`, line);
  }

  /** Anything but a `Stop` comes from the engine itself, which cannot be trusted afterwards. */
  #guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof Stop) throw error;
      retire(this.engine);
      if (error instanceof OutOfTime) throw this.#tooSlow();
      throw error instanceof WebAssembly.RuntimeError
        ? outOfMemory()
        : new Stop("code-error", "it is nested too deeply");
    }
  }

  #unwrap(outcome: Outcome): QuickJSHandle {
    if (!outcome.error) return outcome.value;
    const realm = this.#realm;
    // Reading what was thrown may run more of the user's code, so that too has a deadline.
    const wasLate = this.#isLate;
    [this.#deadline, this.#isLate] = [performance.now() + 100, false];
    const thrown: unknown = outcome.error.consume((error) => realm.dump(error));
    const { name, message, stack } = Object(thrown);
    const line = Number(new RegExp(`${FILE}:(\\d+)`).exec(String(stack))?.[1]) || undefined;
    if (wasLate) throw this.#tooSlow(line);
    // With no memory left, there may be none for an error either.
    const isFull = this.engine.getWasmMemory().buffer.byteLength > (MOST_MIB << 20) * 0.8;
    if (name === "InternalError" ? /out of memory|too long/.test(message) : isFull && !name && !thrown)
      throw outOfMemory(line);
    const said = name === undefined ? `it threw ${JSON.stringify(thrown)}` : `${name}: ${message}`;
    throw new Stop("code-error", said.slice(0, 300).replace(/\.$/, ""), line);
  }
}

const outOfMemory = (line?: number): Stop =>
  new Stop("memory-limit", `it needs more memory than the limit of ${MOST_MIB} MiB`, line);
