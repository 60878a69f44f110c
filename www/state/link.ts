// A state as the fragment of a link: "v1." and then its JSON, deflated with a checksum, in URL-safe base64.
import { fromUint8Array, toUint8Array } from "js-base64";
import { filesOf, fromText, type State, toText } from "./stored.js";

const PREFIX = "v1.";
/** A link that begins so holds a report, which the report's own code opens. */
export const REPORT_PREFIX = "report.";
/** Longer links break in mail and chat programs. */
export const MOST_CHARACTERS = 8000;
export const MOST_UNPACKED = 1 << 20;

export const sizeOf = (state: State): number => filesOf(state).reduce((sum, { size }) => sum + size, 0);

/** Undefined if the state is too large for a link. */
export async function toFragment(state: State): Promise<string | undefined> {
  return state.report ?? (sizeOf(state) <= MOST_UNPACKED ? pack(PREFIX, await toText(state)) : undefined);
}

/** Undefined if the text is too long for a link. */
export async function pack(prefix: string, json: string): Promise<string | undefined> {
  const text = new Blob([json]);
  if (text.size > MOST_UNPACKED) return undefined;
  const packed = await new Response(
    text.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const fragment = prefix + fromUint8Array(new Uint8Array(packed), true);
  return fragment.length <= MOST_CHARACTERS ? fragment : undefined;
}

/** Undefined as soon as the text passes the limit. */
async function unpack(base64: string): Promise<string | undefined> {
  const bytes = toUint8Array(base64);
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let size = 0; size <= MOST_UNPACKED; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}

export async function fromFragment(fragment: string): Promise<State> {
  return fragment.startsWith(REPORT_PREFIX)
    ? { lab: "report", report: fragment }
    : unpackLink(fragment, fromText);
}

/** Opens a fragment that begins with its version. */
export async function unpackLink<Content>(
  fragment: string,
  read: (text: string) => Content,
): Promise<Content> {
  const tooLarge = new Error("This link holds more than a link may. Ask for the scenario as a file.");
  const damaged = (cause: string): Error => new Error(`This link cannot be opened: ${cause}.`);
  if (fragment.length > MOST_CHARACTERS) throw tooLarge;
  const version = /^v(\d+)\./.exec(fragment)?.[1];
  if (version && !fragment.startsWith(PREFIX))
    throw damaged(`it has version ${version}, which needs a newer release`);
  const text = await unpack(fragment.slice(version ? PREFIX.length : fragment.length)).catch(() => {
    throw damaged("it is damaged, perhaps cut short on its way");
  });
  if (text === undefined) throw tooLarge;
  try {
    return read(text);
  } catch (error) {
    throw damaged((error as Error).message);
  }
}
