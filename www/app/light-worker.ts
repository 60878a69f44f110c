// The entry point of a worker with the light module, which the build puts in the place of `core`.

import { serve } from "../engine/service.js";
import { scheduleJobs } from "../labs/schedule/jobs.js";

serve(scheduleJobs);
