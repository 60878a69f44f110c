// The schedule lab's examples.

import type { FileSource } from "../../state/scenario.js";
import { textSource } from "../../state/sources.js";
import { type Preset, synthetic } from "../preset.js";
import type { Problem } from "./jobs.js";

/** The made-up prices of the tour: $1 an hour to keep a copy, and $4 to send one. */
const tourPrices = { storageRate: 1, transferPrice: 4, timeName: "hour", currency: "$" };

/** Each request is "hour city", and then its items unless it is for the video. */
const requests = (name: string, text: string): FileSource =>
  textSource(
    `${name}.csv`,
    `time,server,items\n${text
      .split(", ")
      .map((request) => request.split(" "))
      .map(([hour, city, items = "video"]) => `${hour},${city},${items}\n`)
      .join("")}`,
  );

/** An origin keeps everything, packages save nothing, and a copy is paid for until it expires. */
const realCache = { currency: "$", discount: 1, originKeeps: true, billUntil: "end" };

const oneCity = { ...tourPrices, ...realCache, origin: "Studio" };

export const presets: [Preset<Problem>, ...Preset<Problem>[]] = [
  {
    name: "running-example",
    label: "DP_Greedy's running example",
    source: textSource(
      "running-example.csv",
      "time,server,items\n0.5,s2,d1\n0.8,s3,d1;d2\n1.1,s4,d2\n1.4,s1,d1;d2\n2.6,s2,d1\n3.2,s2,d2\n4.0,s3,d1;d2\n",
    ),
    options: { currency: "$", discount: 0.8, minSimilarity: 0.4, origin: "s1", start: 0 },
    algorithms: ["dp-greedy", "optimal", "packcache"],
  },
  {
    name: "video",
    label: "One video in four cities",
    source: requests(
      "video",
      "0 Oslo, 1 Paris, 2 Oslo, 3 Paris, 4 Oslo, 5 Paris, 7 Rome, 8 Lisbon, 9 Rome, 10 Lisbon, 11 Rome, 12 Lisbon, 15 Oslo, 16 Paris, 17 Oslo, 18 Paris, 21 Rome, 22 Lisbon, 23 Rome, 24 Lisbon",
    ),
    options: { ...tourPrices, discount: 1, keepFor: 7 },
    algorithms: ["ttl", "optimal"],
  },
  {
    name: "one-city",
    label: "One video in one city",
    source: requests("one-city", "0 Paris, 1 Paris, 3 Paris, 12 Paris, 14 Paris, 15 Paris, 24 Paris"),
    options: oneCity,
    algorithms: ["ttl", "optimal"],
  },
  {
    name: "unlucky",
    label: "Always just too late",
    source: requests("unlucky", "0 Paris, 5 Paris, 10 Paris, 15 Paris, 20 Paris"),
    options: oneCity,
    algorithms: ["ttl", "optimal"],
  },
  {
    name: "short-video",
    label: "Six requests in three cities",
    source: requests("short-video", "0 Oslo, 2 Paris, 3 Oslo, 6 Rome, 9 Paris, 14 Rome"),
    options: { ...tourPrices, discount: 1 },
    algorithms: ["optimal", "greedy"],
  },
  {
    name: "subtitles",
    label: "A film and its subtitles",
    source: requests(
      "subtitles",
      "0 Oslo film;subtitles, 2 Paris film;subtitles, 5 Rome film;subtitles, 7 Rome film, 10 Oslo film;subtitles, 12 Oslo film;subtitles, 16 Paris film;subtitles, 19 Rome film;subtitles",
    ),
    options: { ...tourPrices, discount: 0.7 },
    algorithms: ["dp-greedy", "optimal", "packcache"],
  },
  {
    name: "lingering",
    label: "Where PackCache breaks its promise",
    source: requests(
      "lingering",
      "0.5 Paris, 5 Oslo, 5.5 Rome, 10 Oslo, 10.5 Paris, 15 Oslo, 15.5 Rome, 20 Oslo",
    ),
    options: { ...tourPrices, discount: 1, origin: "Oslo", start: 0 },
    algorithms: ["packcache", "packcache-tight", "optimal"],
  },
  {
    name: "cheap-storage",
    label: "Storage is cheaper in Iceland",
    source: requests(
      "cheap-storage",
      "0 Oslo, 1 Paris, 2 Oslo, 3 Paris, 14 Rome, 15 Paris, 16 Rome, 24 Oslo",
    ),
    options: { ...tourPrices, discount: 1, storageRates: { Oslo: 1, Paris: 2, Rome: 2, Iceland: 0.25 } },
    algorithms: ["optimal", "break-even"],
  },
  {
    name: "forecast",
    label: "With predictions of requests",
    source: requests(
      "forecast",
      "0 Oslo, 1 Paris, 2 Oslo, 2.5 Rome, 3 Paris, 4 Oslo, 5 Paris, 5.5 Lisbon, 6 Oslo, 7 Paris, 8 Oslo, 8.5 Rome, 9 Paris, 10 Oslo, 11 Paris, 11.5 Lisbon, 12 Oslo, 13 Paris, 14 Oslo, 14.5 Rome, 15 Paris, 16 Oslo",
    ),
    options: { ...tourPrices, discount: 1, caution: 0.25 },
    algorithms: ["predicted", "optimal"],
  },
  {
    name: "rent-or-buy",
    label: "Rent or buy: one page on one edge",
    source: textSource(
      "rent-or-buy.csv",
      `time,server,item\n${[0, 0.3, 0.5, 3.2, 3.6, 3.8, 7, 7.3, 8.5].map((time) => `${time},edge,page\n`).join("")}`,
    ),
    options: realCache,
    algorithms: ["ttl", "optimal"],
  },
  {
    name: "edges",
    label: "Synthetic: a site behind 8 edges",
    source: synthetic("zipf", { requests: 20_000, items: 300, servers: 8 }),
    options: { ...realCache, storageRate: 0.02 },
    algorithms: ["learned", "ttl", "optimal"],
  },
  {
    name: "few-taxis",
    label: "Synthetic: 4 taxis in 6 zones",
    source: synthetic("taxis", { requests: 24, servers: 6, items: 4, meanGap: 0.3, correlation: 0.6 }),
    options: { currency: "$" },
    algorithms: ["dp-greedy", "optimal", "packcache"],
  },
  {
    name: "taxis",
    label: "Synthetic: 10 taxis in 50 zones",
    source: synthetic("taxis"),
    options: { currency: "$" },
    algorithms: ["dp-greedy", "optimal"],
  },
  {
    name: "pages",
    label: "Synthetic: pages with their assets",
    source: synthetic("pages", { requests: 30, pages: 2, assets: 2, servers: 4, meanGap: 0.4 }),
    options: { currency: "$", maxPackage: 3 },
    algorithms: ["packed-search", "packcache", "optimal"],
  },
  {
    name: "zipf",
    label: "Synthetic: Zipf requests",
    source: synthetic("zipf", { requests: 120, items: 6, servers: 5 }),
    options: { currency: "$" },
    algorithms: ["anticipatory", "optimal"],
  },
];
