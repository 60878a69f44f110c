// Runs the user's code for the core, and keeps its first fault.
import type { ProgramHost } from "../../pkg/types.js";
import { fault, type PlaygroundError } from "../errors.js";
import { currentEngine } from "./engine.js";
import { Program, Stop } from "./program.js";

export const MOST_CHARACTERS = 100_000;
const MOST_LINES = 200;

/** It serves one call into the core, which may make many runs. */
export class Host implements ProgramHost {
  /** What the first run wrote to its console. Undefined if there has been no run. */
  log: string[] | undefined;
  readonly #programs = new Map<number, Program>();
  #started = 0;
  #fault: { code: PlaygroundError["code"]; cause: string; line?: number | undefined } | undefined;
  /** Undefined for a fault before the first request. */
  #where: { request: number; place: string } | undefined;
  #hasPlace = false;

  constructor(private readonly source: string) {
    if (source.length > MOST_CHARACTERS)
      this.#fault = { code: "limit", cause: "it is longer than the limit of 100,000 characters" };
  }

  #attempt<Result>(work: () => Result): Result | undefined {
    try {
      return this.#fault ? undefined : work();
    } catch (error) {
      this.#fault =
        error instanceof Stop
          ? { code: error.code, cause: error.message, line: error.line }
          : { code: "internal", cause: String(error) };
      return undefined;
    }
  }

  start(methods: string, parameters: string, seed: number): number {
    const [id, log]: [number, string[]] = [++this.#started, []];
    this.log ??= log;
    const write = (line: string): boolean =>
      log === this.log && log.push(log.length < MOST_LINES ? line : "… and more") <= MOST_LINES;
    const engine = currentEngine();
    if (!engine)
      this.#fault ??= {
        code: "not-ready",
        cause: "the sandbox is being restarted, so await loadAlgorithm again",
      };
    this.#attempt(() => {
      const program = new Program(engine as NonNullable<typeof engine>);
      this.#programs.set(id, program);
      program.start(this.source, methods, parameters, seed, write);
    });
    this.#hasPlace ||= this.#fault !== undefined;
    return id;
  }

  call(program: number, method: string, args: string): string | undefined {
    return this.#attempt(() => this.#programs.get(program)?.call(method, args));
  }

  blame(request: number, place: string, cause: string | undefined): void {
    if (!this.#hasPlace) this.#where = { request, place };
    this.#hasPlace = true;
    this.#fault ??= { code: "bad-decision", cause: cause ?? "it gave no answer" };
  }

  end(program: number): void {
    this.#programs.get(program)?.end();
    this.#programs.delete(program);
  }

  /** Ends all runs, and throws the fault if there was one. Whatever the core has worked out is then void. */
  finish(): void {
    for (const program of [...this.#programs.keys()]) this.end(program);
    if (!this.#fault) return;
    const { code, cause, line } = this.#fault;
    const lead = [this.#where?.place, line && `line ${line}`].filter(Boolean).join(", ");
    const message = lead ? `${lead.replace(/^line/, "Line")}: ${cause}.` : `Your code cannot run: ${cause}.`;
    throw Object.assign(fault(code, message, "code"), { line, request: this.#where?.request });
  }

  /** Does some work of the core's, in which the algorithm "own" is this code. */
  serve<Result>(setHost: (host?: ProgramHost) => void, work: () => Result): Result {
    setHost(this);
    try {
      return work();
    } finally {
      setHost();
      this.finish();
    }
  }
}
