// The entry point of a worker with the whole module.
import labs from "labs:workers";
import { adviceJobs } from "../advice/jobs.js";
import { guard } from "../engine/guard.js";
import { serve } from "../engine/service.js";
import { fileJobs } from "../state/file-jobs.js";
import { traceJobs } from "../state/trace-jobs.js";
import { sweepJobs } from "../sweep/jobs.js";
import { exerciseJobs } from "../teaching/exercises/jobs.js";
import { shareJobs } from "./share-jobs.js";

const loaders = Object.fromEntries(labs.map(({ name, sweepData }) => [name, sweepData]));

const scorers = Object.fromEntries(labs.map(({ name, score }) => [name, score]));

serve(
  Object.assign(
    {},
    fileJobs,
    traceJobs,
    shareJobs(labs),
    adviceJobs,
    sweepJobs(loaders),
    exerciseJobs(scorers),
    ...labs.map(({ jobs }) => jobs),
  ),
  guard,
);
