// The entry point of a worker with the whole module.
import labs from "labs:workers";
import { serve } from "../engine/service.js";
import { fileJobs } from "../state/file-jobs.js";
import { traceJobs } from "../state/trace-jobs.js";
import { sweepJobs } from "../sweep/jobs.js";

const loaders = Object.fromEntries(labs.map(({ name, sweepData }) => [name, sweepData]));

serve(Object.assign({}, fileJobs, traceJobs, sweepJobs(loaders), ...labs.map(({ jobs }) => jobs)));
