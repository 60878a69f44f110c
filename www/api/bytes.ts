import type { ByteSource } from "../pkg/types.js";

import { fault } from "./errors.js";

/** A file's content: its bytes or its text. */
export type Data = Uint8Array | ArrayBuffer | string;

/** Copies as much as fits, from `start` on, and returns how much that is. */
export function fill(into: Uint8Array, bytes: Uint8Array, start: number): number {
  const part = bytes.subarray(start, start + into.length);
  into.set(part);
  return part.length;
}

export function byteSource(data: Data, name?: string): ByteSource {
  const bytes = toBytes(data);
  return { name, size: bytes.length, read: (offset, into) => fill(into, bytes, offset) };
}

function toBytes(data: Data): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw fault("invalid-input", "data must be a string, a Uint8Array or an ArrayBuffer.", "data");
}
