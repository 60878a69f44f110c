// @ts-check
// How long each part of a script takes.

/** @type {{ name: string, seconds: number }[]} */
const times = [];

/** @template Result @param {string} name @param {() => Promise<Result>} work */
export async function timed(name, work) {
  const start = performance.now();
  const result = await work();
  times.push({ name, seconds: (performance.now() - start) / 1000 });
  return result;
}

export function printTimes() {
  console.log("\nSeconds for each part. Some ran side by side.");
  for (const { name, seconds } of [...times, { name: "in all", seconds: process.uptime() }])
    console.log(`${seconds.toFixed(0).padStart(6)}  ${name}`);
}
