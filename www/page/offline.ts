// Registering the service worker, and offering a new release when there is one.

export async function workOffline(notice: HTMLElement): Promise<void> {
  // There is none on a page that is served without HTTPS, or where the user has turned them off.
  const registration = await navigator.serviceWorker?.register("./sw.js").catch(() => undefined);
  if (!registration) return;
  const hadWorker = navigator.serviceWorker.controller !== null;
  const offer = (): void => {
    const { waiting } = registration;
    if (!waiting || !hadWorker) return;
    const button = Object.assign(document.createElement("button"), { textContent: "Reload" });
    button.addEventListener("click", () => waiting.postMessage("take over"));
    notice.replaceChildren("A new release is ready. ", button);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  // The old release's files are gone, and the state is safe in the address.
  navigator.serviceWorker.addEventListener("controllerchange", () => hadWorker && location.reload());
  await registration.update().catch(() => {});
}
