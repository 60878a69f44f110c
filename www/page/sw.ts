// The service worker. It stores one whole release, so the page works offline and never mixes two.
// A new release changes this file, which is how the browser learns of it.
declare const RELEASE: string;
declare const FILES: string[];

interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Fetching extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): void;
};
/** Other sites may share the origin, and so its caches. */
const PREFIX = `cache-playground ${scope.registration.scope} `;
const NAME = PREFIX + RELEASE;

addEventListener("install", (event) => {
  // The query gets past a cache on the way, which may still have the last release's pages.
  const requests = FILES.map((file) => new Request(`${file}?v=${RELEASE}`, { cache: "reload" }));
  (event as Lasting).waitUntil(caches.open(NAME).then((cache) => cache.addAll(requests)));
});

async function takeOver(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== NAME) await caches.delete(name);
  }
  await scope.clients.claim();
}

addEventListener("activate", (event) => (event as Lasting).waitUntil(takeOver()));
addEventListener("message", () => scope.skipWaiting());

addEventListener("fetch", (event) => {
  const { request } = event as Fetching;
  const { origin, pathname } = new URL(request.url);
  const file = FILES.find(
    (file) =>
      new URL(file, scope.registration.scope).href === origin + pathname.replace(/\/index\.html$/, "/"),
  );
  if (!file) return;
  const stored = caches.match(`${file}?v=${RELEASE}`, { cacheName: NAME });
  (event as Fetching).respondWith(
    stored.then((response) => (response ? new Response(response.body, response) : fetch(request))),
  );
});

export {};
