// The page's service worker. The network comes first, so that a new build shows at once.

/** Supplied by the linker. */
declare const PUBLIC_FILES: readonly string[];

/** The compiler's library of types describes a window, and not a service worker. */
interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const folder = new URL('./', location.href).href;
const addresses = PUBLIC_FILES.map((file) => folder + file);
const openCache = (): Promise<Cache> => caches.open(`pairsmith ${folder}`);

async function fetchOrRecall(event: WorkerEvent, address: string): Promise<Response> {
  const cache = await openCache();
  try {
    const response = await fetch(event.request);
    if (response.ok) event.waitUntil(cache.put(address, response.clone()));
    return response;
  } catch {
    return (await cache.match(address)) ?? Response.error();
  }
}

self.addEventListener('install', (event) => {
  const kept = openCache().then((cache) => cache.addAll(addresses));
  (event as WorkerEvent).waitUntil(kept);
});

self.addEventListener('fetch', (given) => {
  const event = given as WorkerEvent;
  const address = event.request.url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  if (addresses.includes(address)) event.respondWith(fetchOrRecall(event, address));
});
