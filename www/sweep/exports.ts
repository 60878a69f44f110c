// A sweep's rows as files, with the settings that made them.
import { codeIn } from "../engine/protocol.js";
import { catalog } from "../pkg/catalog.js";
import type { Setting, SweepRow } from "../pkg/types.js";
import { byServer } from "../state/by-server.js";
import { csv } from "../ui/csv.js";
import type { Request } from "./jobs.js";
import type { Spec } from "./plan.js";

/** Every setting that has a value, with the defaults written out, since those could change in a later release. */
function resolved(declared: readonly Setting[], given: object | undefined): Record<string, unknown> {
  const values: Record<string, unknown> = { ...given };
  const entries = declared.map(({ name, default: fallback }) => [name, values[name] ?? fallback]);
  return Object.fromEntries(
    entries.filter(([name, value]) => value !== undefined && name !== "algorithm" && name !== "policy"),
  );
}

function explicit({ spec, unused }: Request): Spec {
  const used = catalog[spec.lab].filter(({ name }) => !unused.includes(name));
  const workloadOptions = spec.workload && resolved(catalog[spec.workload], spec.workloadOptions);
  return { ...spec, options: resolved(used, spec.options), workloadOptions };
}

function dataName({ scenario: { source } }: Request): string {
  return source.kind === "file" ? source.file.name : `synthetic ${source.workload}`;
}

/** `sweep(data, file.sweep)` gives the rows again, with `code` loaded in the place of "own". */
export function toJson(request: Request, rows: readonly SweepRow[]): string {
  return `${JSON.stringify({ format: "cache-playground-sweep", version: 1, data: dataName(request), sweep: explicit(request), code: codeIn(request.scenario), rows }, null, 2)}\n`;
}

/** Tidy: one row for each run, with its own columns first and then the settings that stayed fixed. */
export function toCsv(request: Request, rows: readonly SweepRow[]): string {
  const { lab, axes = {}, options, workloadOptions } = explicit(request);
  const own = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  // Under a price ratio, only the sum of the two prices stays fixed.
  const varies = (name: string): boolean =>
    own.includes(name) || ("priceRatio" in axes && ["storageRate", "transferPrice"].includes(name));
  const { storageRate, transferPrice } = options as Record<string, number>;
  const { storageRates, ...others } = options as Record<string, unknown>;
  // A price ratio scales all rates alike, so then only each one's share of the usual rate stays fixed.
  const rates = [...byServer(storageRates)]
    .filter(([server]) => !varies(`storageRates.${server}`))
    .map(([server, rate]) =>
      "priceRatio" in axes
        ? [`storageRates.${server} / storageRate`, Number(rate) / Number(storageRate)]
        : [`storageRates.${server}`, rate],
    );
  const settings = [
    ["lab", lab],
    ["data", dataName(request)],
    ...("priceRatio" in axes ? [["priceSum", Number(storageRate) + Number(transferPrice)]] : []),
    ...Object.entries(others).filter(([name]) => !varies(name)),
    ...rates,
    ...Object.entries(workloadOptions ?? {}).flatMap(([name, value]) =>
      varies(name) ? [] : [[`workload.${name}`, value]],
    ),
  ];
  const fixed = settings.map(([, value]) => value);
  const lines = [
    [...own, ...settings.map(([name]) => name)],
    ...rows.map((row) => [...own.map((name) => row[name]), ...fixed]),
  ];
  return csv(lines);
}
