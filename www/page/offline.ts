// Registering the service worker, and offering a new release when there is one.
import { sitePage } from "../ui/site.js";

/** A page that has had no result by then has none to wait for. */
const LONGEST_WAIT_MS = 4000;

let hasBegun = false;

async function register(): Promise<void> {
  if (hasBegun) return;
  hasBegun = true;
  // There is none on a page that is served without HTTPS, or where the user has turned them off.
  const registration = await navigator.serviceWorker
    ?.register(sitePage("sw.js") ?? "")
    .catch(() => undefined);
  if (!registration) return;
  let hasWorker = navigator.serviceWorker.controller !== null;
  const offer = (): void => {
    const { waiting } = registration;
    if (!waiting || !hasWorker) return;
    const button = Object.assign(document.createElement("button"), { textContent: "Reload" });
    button.addEventListener("click", () => waiting.postMessage("take over"));
    document.querySelector("#notice")?.replaceChildren("A new release is ready. ", button);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  navigator.serviceWorker.addEventListener("controllerchange", () => {
    // The old release's files are gone, and the state is safe in the address.
    if (hasWorker) location.reload();
    hasWorker = true;
  });
  const look = (): unknown => document.hidden || registration.update().catch(() => {});
  // A tab may stay open for weeks.
  document.addEventListener("visibilitychange", look);
  look();
}

/** On a first visit it waits for the first result, so that storing the site does not hold that up. */
export function workOffline(): void {
  const later = (): unknown =>
    setTimeout(register, navigator.serviceWorker?.controller ? 0 : LONGEST_WAIT_MS);
  addEventListener("cache-result", register, { once: true });
  if (document.readyState === "complete") later();
  else addEventListener("load", later);
}
