// Reads a file on disk straight into the core's buffer.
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
  return {
    size: fstatSync(descriptor).size,
    // The core reads from start to end, so a pipe will do too.
    read: (_, into) => readSync(descriptor, into),
    close: () => closeSync(descriptor),
  };
};
