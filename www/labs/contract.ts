// What a lab asks of the user's own algorithm, and of a student.
import type { Exercise } from "../state/scenario.js";

export interface Contract {
  /** One sentence on what the code does. */
  summary: string;
  /** Each equals the built-in algorithm that it names. The first is where a newcomer begins. */
  starters: readonly [Starter, ...Starter[]];
  /** The names that the editor offers, with their meanings. */
  words: Readonly<Record<string, string>>;
  /** The fields that it offers after a dot, by the object's usual name. */
  fields: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** What an exercise may ask, each with the figures that the student works beside. */
  asks: Partial<Record<Exercise["asks"], string>>;
  /** The figure that sets the answers beside the student's work. */
  comparison: string;
  /** What an exercise counts. */
  measure: { name: string; lowerIsBetter: boolean };
}

export interface Starter {
  label: string;
  equals: string;
  code: string;
}

export const BECAUSE = { because: "because(text) gives the reason for this decision, which stepping shows." };
