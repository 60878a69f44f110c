// The entry point of a worker with the light module, which the build puts in the place of `core`.
import { scheduleJobs } from "../labs/schedule/jobs.js";
import { serve } from "./service.js";

serve(scheduleJobs);
