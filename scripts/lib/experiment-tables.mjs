// @ts-check
// The experiments and their verdicts as Markdown.

/** @typedef {import("../../www/teaching/experiments/experiment.js").Experiment} Experiment */
/** @typedef {Record<string, import("../../www/teaching/experiments/verdict.js").Verdict>} Verdicts */

/** @param {Experiment} experiment @param {Verdicts} verdicts */
function row({ name, where, title, claim, magnitudes, open }, verdicts) {
  const { verdict, reason, ranges = [] } = verdicts[name] ?? {};
  const figures = magnitudes.map(
    ({ label, paper }, place) => `${label}: ${ranges[place]}${paper ? ` (paper: ${paper})` : ""}`,
  );
  const left = open.map(({ name }) => name.replace(/^the /, "")).join(", ") || "nothing";
  return `| ${where}: ${title} | ${claim} | **${verdict}.** ${reason} | ${figures.join("<br>")} | ${left} |\n`;
}

/** @param {readonly Experiment[]} experiments @param {Verdicts} verdicts */
export function experimentTables(experiments, verdicts) {
  const section = (/** @type {string | undefined} */ paper) => {
    const own = experiments.filter((experiment) => experiment.paper === paper);
    const open = new Map(
      own
        .flatMap(({ open }) => open.toReversed())
        .toReversed()
        .map((setting) => [setting.name, setting]),
    );
    const choices = [...open.values()].map(
      ({ name, choices }) =>
        `- ${name.replace(/^./, (first) => first.toUpperCase())}: ${choices.map(({ label }) => label).join("; ")}\n`,
    );
    const setting = paper
      ? `${own[0]?.setting} Left open:\n\n${choices.join("")}`
      : "No paper makes these claims. The set-ups are those of each lab's paper.\n";
    const head = "| Experiment | Claim | Verdict | Figures | Open |\n| --- | --- | --- | --- | --- |\n";
    return `\n## ${paper ?? "Our own"}\n\n${setting}\n${head}${own.map((experiment) => row(experiment, verdicts)).join("")}`;
  };
  return [...new Set(experiments.map(({ paper }) => paper))].map(section).join("");
}
