// Files that are read from disk a piece at a time, which only Node can do.
import type { ByteSource } from "../pkg/types.js";
import { byteSource, type Data } from "./bytes.js";
import { fault } from "./errors.js";

/** A file on disk, in Node. It is never in memory as a whole. */
export interface FileAtPath {
  path: string | { href: string };
}

export type Opener = (path: FileAtPath["path"]) => ByteSource & { close(): void };

let open: Opener = () => {
  throw fault(
    "invalid-input",
    "A path can be read only in Node. In a browser, give the file's bytes.",
    "data",
  );
};

export function openPathsWith(opener: Opener): void {
  open = opener;
}

export function withSource<Result>(data: Data | FileAtPath, work: (source: ByteSource) => Result): Result {
  if (!(typeof data === "object" && data !== null && "path" in data)) return work(byteSource(data));
  const file = open(data.path);
  try {
    return work(file);
  } finally {
    file.close();
  }
}
