// Files, text and edited cells as sources of data.
import type { Values } from "../engine/protocol.js";
import { Digest, digestOf } from "./digest.js";
import type { FileSource, Scenario, Source } from "./scenario.js";

const SLICE_BYTES = 4 << 20;
/** A larger file is not copied, and is known by its two ends and its date. */
const MOST_COPIED = 512 << 20;

const idOf = ({ name, size }: File, content: Digest): string => digestOf([name, size, String(content)]);

/** Two files are the same if they have the same name and the same bytes, however they came. */
export const isSameFile = (a: Source | undefined, b: Source | undefined): boolean =>
  a?.kind === "file" && b?.kind === "file" && a.id === b.id;

export const fileSourcesIn = (scenario: Scenario | undefined): FileSource[] =>
  Object.values(scenario ?? {}).filter((member): member is FileSource => member?.kind === "file");

export const isPrivate = (scenario: Scenario | undefined): boolean =>
  fileSourcesIn(scenario).some((source) => source.isPrivate);

export const filesOfSource = ({ file, more = [] }: FileSource): File[] => [file, ...more];

/** These are the last steps of reading, and do not need the file again. */
const GROUPING = ["requestsPerSecond", "itemSize", "edgeServers", "jointWindow"];

export function splitGrouping(options: Values): { reading: Values; grouping: Values } {
  const isGrouping = ([name]: [string, unknown]): boolean => GROUPING.includes(name);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    reading: Object.fromEntries(given.filter((option) => !isGrouping(option))),
    grouping: Object.fromEntries(given.filter(isGrouping)),
  };
}

export function bytesSource(name: string, bytes: Uint8Array<ArrayBuffer>, options: Values = {}): FileSource {
  const file = new File([bytes], name);
  return { kind: "file", id: idOf(file, new Digest().add(bytes)), file, options };
}

export const textSource = (name: string, text: string, options?: Values): FileSource =>
  bytesSource(name, new TextEncoder().encode(text), options);

/** What the user has made on the page. The next edit replaces it, and that is no loss. */
export const editedSource = (name: string, text: string, options?: Values): FileSource => ({
  ...textSource(name, text, options),
  isEdited: true,
});

/** A file on disk can change or vanish, so the source holds a copy. */
export async function openFile(original: File, signal?: AbortSignal): Promise<FileSource> {
  const { name, size, lastModified } = original;
  const read = async (start: number): Promise<Uint8Array<ArrayBuffer>> => {
    signal?.throwIfAborted();
    const buffer = await original
      .slice(start, start + SLICE_BYTES)
      .arrayBuffer()
      .catch(() => {
        throw new Error(`${name} cannot be read. It may be a folder, or have changed since it was chosen.`);
      });
    return new Uint8Array(buffer);
  };
  const content = new Digest();
  if (size > MOST_COPIED) {
    content.add(await read(0)).add(await read(size - SLICE_BYTES));
    return {
      kind: "file",
      id: digestOf([idOf(original, content), lastModified]),
      file: original,
      isPrivate: true,
      options: {},
    };
  }
  const slices: Blob[] = [];
  for (let start = 0; start < size; start += SLICE_BYTES) {
    const bytes = await read(start);
    content.add(bytes);
    slices.push(new Blob([bytes]));
  }
  const file = new File(slices, name, { lastModified });
  return { kind: "file", id: idOf(file, content), file, isPrivate: true, options: {} };
}

/** Single files as the parts of one trace. */
export function joined(first: FileSource, others: readonly FileSource[]): FileSource {
  const id = others.length > 0 ? digestOf([first, ...others].map(({ id }) => id)) : first.id;
  return { ...first, id, more: others.map(({ file }) => file) };
}

/** Earlier releases stored sources with ids that only counted them. */
export async function withContentId(source: FileSource): Promise<FileSource> {
  if (!/^(file|restored)-/.test(source.id)) return source;
  const first = await openFile(source.file);
  return {
    ...joined(first, await Promise.all((source.more ?? []).map((file) => openFile(file)))),
    options: source.options,
  };
}
