// Reads a file on disk through one buffer.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { fault } from "./errors.js";
import type { Opener } from "./paths.js";

export const openFile: Opener = (path) => {
  let descriptor: number;
  try {
    descriptor = openSync(typeof path === "string" ? path : new URL(path.href), "r");
  } catch (error) {
    throw fault("invalid-input", `The path cannot be opened: ${(error as Error).message}.`, "path");
  }
  let buffer = new Uint8Array();
  return {
    size: fstatSync(descriptor).size,
    // The core reads from start to end, so a pipe will do too.
    read(_, length) {
      if (buffer.length < length) buffer = new Uint8Array(length);
      return buffer.subarray(0, readSync(descriptor, buffer, 0, length, null));
    },
    close: () => closeSync(descriptor),
  };
};
