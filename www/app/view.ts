// Which figures and which parts of the page are shown.
import type { Contract } from "../labs/contract.js";
import { COMMON, type Figures } from "../labs/figures.js";
import type { AnyLab } from "../labs/lab.js";
import { catalog } from "../pkg/catalog.js";
import type { Exercise } from "../state/scenario.js";
import type { Focus } from "../state/stored.js";
import type { Page } from "../teaching/lessons.js";
import type { CachePlaygroundElement } from "./element-types.js";
import { labs } from "./labs.js";

/** The parts of the page that `controls` can name. */
const PARTS = ["header", "sidebar", "algorithms", "tools", "extras"];

export interface View {
  /** If any, the only figures. */
  solo: string[];
  /** The parts to hide. */
  hidden: string[];
  /** If any, the only settings that get a control. */
  only: string[];
}

export const words = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

/** A lab's figures, by name. Every lab has a sweep. */
export function figuresOf(lab: string): Figures {
  const own = labs.find(({ name }) => name === lab)?.element.figures;
  return own ? { ...own, ...COMMON } : {};
}

/** A figure stands alone unless controls are asked for. One that belongs to another lab is passed over. */
function viewOf(lab: string, { figure = "", controls }: Partial<Focus>): View {
  const solo = words(figure).filter((name) => Object.hasOwn(figuresOf(lab), name));
  const named = words(controls ?? (solo.length > 0 ? "none" : "all"));
  const only = named.filter((name) => ![...PARTS, "all", "none"].includes(name));
  const hidden = PARTS.filter(
    (part) => !named.includes("all") && !named.includes(part) && !(part === "sidebar" && only.length > 0),
  );
  return { solo, hidden, only };
}

/** An exercise shows the student's work and no settings. Code stands beside its figure. */
function viewOfExercise(
  { asks }: Exercise,
  isRevealed: boolean,
  contract: Contract,
  hasHeader: boolean,
): View {
  const solo = [asks === "code" && "code", contract.asks[asks], isRevealed && contract.comparison].flatMap(
    (names) => words(names || ""),
  );
  return {
    solo,
    hidden: PARTS.filter((part) => part !== "tools" && !(part === "header" && hasHeader)),
    only: [],
  };
}

/** An exercise comes first, then the author's attributes, then a lesson's page, then a link. */
export function chooseView(
  element: CachePlaygroundElement,
  open: AnyLab | undefined,
  page: Page | undefined,
  linked: Focus | undefined,
): View {
  const { lab, bare, scenario: embeddedLink } = element;
  if (open?.scenario.exercise)
    return viewOfExercise(
      open.scenario.exercise,
      open.scenario.isRevealed === true,
      open.contract,
      !embeddedLink,
    );
  const [figure, controls] = [
    element.figure ?? page?.figure ?? linked?.figure,
    element.controls ?? undefined,
  ];
  if (bare) return viewOf(lab, { figure, controls: controls ?? (page ?? linked)?.controls ?? "none" });
  if (page) return viewOf(lab, { figure, controls: controls ?? `header tools ${page.controls ?? ""}` });
  // A link that the user has opened on the hosted page leaves them the tabs.
  const beside = linked && `${embeddedLink ? "none" : "header"} ${linked.controls ?? ""}`;
  return viewOf(lab, { figure, controls: controls ?? beside });
}

export function checkView(lab: string, { figure = "", controls }: Partial<Focus>): void {
  const settings = labs.flatMap(({ name }) => catalog[name]).map(({ name }) => name);
  const setting = viewOf(lab, { controls }).only.find((name) => !settings.includes(name));
  if (setting)
    throw new Error(
      `controls names "${setting}", which is neither a setting nor one of all, none, ${PARTS.join(", ")}.`,
    );
  const known = Object.keys(figuresOf(lab));
  const unknown = words(figure).find((name) => !known.includes(name));
  if (unknown && known.length > 0)
    throw new Error(
      `figure must be one of the ${lab} lab's, which are ${known.join(", ")}, not "${unknown}".`,
    );
}
