// The entry point of a worker with the whole module.
import { jobs } from "./jobs.js";
import { serve } from "./service.js";

serve(jobs);
