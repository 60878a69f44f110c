// Runs one part of the benchmark in a process of its own, and sends each of its rows to run.mjs.
for await (const row of (await import(`../${process.argv[2]}.mjs`)).default()) {
  await new Promise((sent) => process.send(row, sent));
}
process.disconnect();
