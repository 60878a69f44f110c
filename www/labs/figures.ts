// What a lab declares of each figure that an embed, a link or a lesson can name. The manual's gallery is made from this.

/** An embed's attributes, besides `lab` and `figure`. */
export interface Example {
  preset?: string;
  algorithms?: string;
  settings?: string;
  trace?: string;
  controls?: string;
}

export interface FigureDeclaration {
  label: string;
  /** What it shows, and what data or algorithm it needs. */
  help: string;
  /** Whether it can be stepped through. */
  hasSteps?: boolean;
  /** Whether `play` has nothing to move in it. */
  isStill?: boolean;
  /** A set-up that suits it. */
  example: Example;
}

export type Figures = Readonly<Record<string, FigureDeclaration>>;

/** Every lab has these. */
export const COMMON: Figures = {
  code: { label: "Your code", help: "An editor for the reader's own algorithm.", isStill: true, example: {} },
  sweep: {
    label: "The sweep",
    help: "How the result changes with the lab's main setting.",
    isStill: true,
    example: {},
  },
};

/** For the labs that take a trace. */
export const profile = (example: Example): FigureDeclaration => ({
  label: "What the trace is like",
  help: "How popular its items are, how soon they return, and how busy it is.",
  isStill: true,
  example,
});
