// A trace or a graph outside wasm memory, on its way to another instance of the module.
import type { ByteSource } from "../pkg/types.js";
import { fill } from "./bytes.js";

export type Snapshot = Uint8Array<ArrayBuffer>[];

export interface Movable {
  writeSnapshot(sink: { write(chunk: Uint8Array): void }): void;
}

export function takeSnapshot(handle: Movable): Snapshot {
  const chunks: Snapshot = [];
  handle.writeSnapshot({ write: (chunk) => void (chunk.length > 0 && chunks.push(chunk.slice())) });
  return chunks;
}

/** To be read once, from start to end. */
export function snapshotSource(chunks: Snapshot): ByteSource {
  let [place, start] = [0, 0];
  return {
    size: chunks.reduce((sum, chunk) => sum + chunk.length, 0),
    read(offset, into) {
      if (offset - start === chunks[place]?.length) [place, start] = [place + 1, offset];
      return fill(into, chunks[place] ?? new Uint8Array(), offset - start);
    },
  };
}
