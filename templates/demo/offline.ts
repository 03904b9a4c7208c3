// The page's service worker. It keeps the page and its assets; `saved-build.ts` keeps the pairs.
// An address with `?v=` names its content, so a saved copy of it is always right.

import { deadline, HOST_PATIENCE } from './deadline.js';

/** The compiler's library of types describes a window, and not a service worker. */
interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

interface WorkerScope {
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

const scope = self as unknown as WorkerScope;
const folder = new URL('./', location.href).href;
const PAGE = `${folder}index.html`;
const openCache = (): Promise<Cache> => caches.open(`pairsmith page ${folder}`);

async function assetsOf(page: Response | undefined): Promise<string[]> {
  const addresses = (await page?.clone().text())?.match(/[\w.-]+\?v=\w+/g);
  return [...new Set(addresses)].map((address) => folder + address);
}

/** The saved page is replaced only once all that the new one names has been saved. */
async function fetchAndSavePage(): Promise<Response> {
  const cache = await openCache();
  const fetched = await fetch(PAGE, { cache: 'no-cache' });
  if (!fetched.ok) throw new Error(`The host answered ${fetched.status}`);
  // A browser refuses a redirected response for a page, and some hosts redirect `index.html`.
  const page = new Response(await fetched.blob(), { headers: fetched.headers });
  const wanted = await assetsOf(page);
  const inUse = [PAGE, ...wanted, ...(await assetsOf(await cache.match(PAGE)))];
  const saved = (await cache.keys()).map(({ url }) => url);
  await cache.addAll(wanted.filter((address) => !saved.includes(address)));
  await cache.put(PAGE, page.clone());
  for (const address of saved) if (!inUse.includes(address)) await cache.delete(address);
  return page;
}

async function pageFor(event: WorkerEvent): Promise<Response> {
  const fresh = fetchAndSavePage();
  event.waitUntil(fresh.catch(() => undefined));
  return Promise.race([fresh, deadline(HOST_PATIENCE)]).catch(
    async () => (await (await openCache()).match(PAGE)) ?? fetch(event.request),
  );
}

scope.addEventListener('install', (event) => {
  event.waitUntil(fetchAndSavePage().then(() => scope.skipWaiting()));
});

// Version 0.1.0 kept everything in one cache.
scope.addEventListener('activate', (event) =>
  event.waitUntil(caches.delete(`pairsmith ${folder}`)),
);

// A page asks for this on its first visit, and after a hard reload.
scope.addEventListener('message', (event) => event.waitUntil(scope.clients.claim()));

scope.addEventListener('fetch', (event) => {
  const { request } = event;
  if ([folder, PAGE].includes(request.url.replace(/[?#].*/, ''))) event.respondWith(pageFor(event));
  else if (/\?v=\w+$/.test(request.url)) {
    const saved = caches.match(request.url, { ignoreVary: true });
    event.respondWith(saved.then((response) => response ?? fetch(request)));
  }
});
