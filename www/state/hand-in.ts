// What a student hands in. It holds no score: that is worked out again. Every version must open in every later release.
import type { Scenario } from "./scenario.js";
import { fromText, type State, toText } from "./stored.js";
import { textOf } from "./text.js";

const HAND_IN_FORMAT = "cache-playground-hand-in";
const VERSION = 1;
const MOST_BYTES = 200e6;

export interface HandIn {
  student: string;
  lab: string;
  /** With the exercise and the student's work. */
  scenario: Scenario;
}

export async function writeHandIn(student: string, { lab, scenario }: State): Promise<string> {
  const work = JSON.parse(await toText({ lab, ...(scenario && { scenario }), mode: "run" }));
  return `${JSON.stringify({ format: HAND_IN_FORMAT, version: VERSION, student, work }, null, 2)}\n`;
}

/** Throws a whole sentence. */
export async function readHandIn(file: File): Promise<HandIn> {
  try {
    if (file.size > MOST_BYTES) throw new Error("it is larger than the limit of 200 MB");
    const { format, version, student, work } = Object(JSON.parse(await textOf(file)));
    if (format !== HAND_IN_FORMAT || typeof student !== "string")
      throw new Error("it is another kind of file");
    if (version !== VERSION)
      throw new Error(`it has version ${JSON.stringify(version)}, and this release reads up to ${VERSION}`);
    const { lab, scenario } = fromText(JSON.stringify(work ?? null));
    if (!scenario?.exercise) throw new Error("it has no exercise");
    return { student, lab, scenario };
  } catch (error) {
    throw new Error(
      `This is no hand-in that can be read: ${error instanceof SyntaxError ? "it is not valid JSON" : (error as Error).message}.`,
    );
  }
}
