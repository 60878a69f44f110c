// What a job can use inside a worker.
import { fill } from "../api/bytes.js";
import type { ByteSource } from "../pkg/types.js";
import type { Progress } from "./protocol.js";

declare const FileReaderSync: new () => {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
  readAsText(blob: Blob): string;
};

/** Frees a value's wasm memory, if it has any. */
function free(value: unknown): void {
  (value as { free?(): void } | undefined)?.free?.();
}

/** The page copies a file when it is opened, but not a very large one, which can then change on disk. */
function readSlice(file: File, start: number, end: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, end)));
  } catch {
    throw new Error(`${file.name} has changed or moved since it was opened. Open it again`);
  }
}

const REPORT_EVERY_MS = 50;

/** One session's share of a worker. */
export class Context {
  readonly #kept = new Map<string, { key: string; value: unknown }>();
  #reported = { label: "", at: 0 };

  /**
   * The value last made for `role`, if it was made from the same `inputs`; otherwise a new one.
   * The old value goes only when the new one is ready, so that a bad file costs nothing.
   */
  keep<T>(role: string, inputs: unknown, make: () => T): T {
    const key = JSON.stringify(inputs);
    const old = this.#kept.get(role);
    if (old?.key === key) return old.value as T;
    const value = make();
    free(old?.value);
    this.#kept.set(role, { key, value });
    return value;
  }

  /** Frees all but some roles. */
  free(spared: readonly string[] = []): void {
    for (const role of this.#kept.keys()) if (!spared.includes(role)) this.drop(role);
  }

  drop(role: string): void {
    free(this.#kept.get(role)?.value);
    this.#kept.delete(role);
  }

  report(progress: Progress): void {
    const at = performance.now();
    if (progress.label === this.#reported.label && at - this.#reported.at < REPORT_EVERY_MS) return;
    this.#reported = { label: progress.label, at };
    postMessage({ progress });
  }

  /** A callback for the wasm to tell how far it has come. */
  listener(label: string): (fraction: number) => void {
    return (fraction) => this.report({ label, fraction });
  }

  text(file: File): string {
    return new FileReaderSync().readAsText(file);
  }

  /** Reads a file a block at a time, reporting how far it has come. */
  bytes(file: File): ByteSource {
    const BLOCK = 1 << 21;
    let start = 0;
    let block = new Uint8Array();
    return {
      name: file.name,
      size: file.size,
      read: (offset, into) => {
        if (offset < start || offset >= start + block.length) {
          start = offset;
          block = readSlice(file, offset, offset + BLOCK);
          this.report({ label: `Reading ${file.name}`, fraction: offset / Math.max(file.size, 1) });
        }
        return fill(into, block, offset - start);
      },
    };
  }
}
