// The experiments load when they are first shown, so that the first example does not wait for them.
export { claimCard } from "./claim.js";
export { gallery } from "./gallery.js";
export { experiments } from "./index.js";
