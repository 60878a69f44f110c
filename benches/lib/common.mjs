/** A seeded generator of numbers in [0, 1): the minimal standard one, past its first draws, which follow the seed too closely. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  for (let draw = 0; draw < 8; draw++) next();
  return next;
}

/** Prints a Markdown table. */
export function table(head, rows) {
  console.log(
    `${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`,
  );
}
