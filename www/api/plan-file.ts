// A plan as a file. Users keep these, so every version must open in every later release.
import type { Plan, ScheduleOptions } from "../pkg/types.js";
import { fault } from "./errors.js";

const FORMAT = "cache-playground-plan";
const VERSION = 1;

/** A plan with the options that it was made for. */
export interface PlanFile extends Plan {
  options: ScheduleOptions;
}

/** A plan as JSON, with one entry a line. */
export function writePlan({ holds, transfers }: Plan, options: ScheduleOptions = {}): string {
  const list = (entries: object[]): string =>
    `[${entries.map((entry) => `\n    ${JSON.stringify(entry)}`).join(",")}\n  ]`;
  const members = [
    `"format": "${FORMAT}"`,
    `"version": ${VERSION}`,
    `"options": ${JSON.stringify(options)}`,
    `"holds": ${list(holds)}`,
    `"transfers": ${list(transfers)}`,
  ];
  return `{\n  ${members.join(",\n  ")}\n}\n`;
}

/** Reads what `writePlan` wrote, or a bare `{ holds, transfers }`. `audit` checks the entries. */
export function readPlan(text: string): PlanFile {
  let file: Partial<PlanFile> & { format?: unknown; version?: unknown };
  try {
    file = Object(JSON.parse(String(text).replace(/^\ufeff/, "")));
  } catch (error) {
    throw fault("format", `The plan is not valid JSON: ${(error as Error).message}.`);
  }
  const { format = FORMAT, version = VERSION, options = {}, holds, transfers } = file;
  if (format === FORMAT && version !== VERSION) {
    throw fault(
      "format",
      `The plan has version ${JSON.stringify(version)}, and this release reads up to ${VERSION}.`,
    );
  }
  if (
    format !== FORMAT ||
    !Array.isArray(holds) ||
    !Array.isArray(transfers) ||
    typeof options !== "object" ||
    !options
  ) {
    throw fault("format", "This is not a plan, which has a list of holds and a list of transfers.");
  }
  return { options, holds, transfers };
}
