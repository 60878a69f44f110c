declare module "*.css" {
  const text: string;
  export default text;
}

/** The default export of every `www/labs/<lab>/worker.ts`, which the build gathers. */
declare module "labs:workers" {
  const labs: import("../labs/worker.js").LabWorker[];
  export default labs;
}
