// The hosted page's own script. The element takes nothing from its host, so the address, the keys and the service worker are handled here.
import type { CachePlayground } from "../app/playground.js";
import { keepInAddress } from "./history.js";
import { workOffline } from "./offline.js";

const playground = document.querySelector("cache-playground") as CachePlayground;
const notice = document.querySelector("#notice") as HTMLElement;

keepInAddress(playground, notice);
document.addEventListener(
  "keydown",
  (event) => event.target === document.body && playground.handleKey(event),
);
// Only after the first result, so that storing the site does not hold that up.
playground.addEventListener("cache-result", () => void workOffline(notice), { once: true });
