// The service worker. Each version of the site has a cache of its own, and takes over as soon as it
// is whole. Earlier caches stay while a tab may still want a chunk from them, which is why this is
// not Workbox's precaching: that deletes them when the new version takes over.

// The worker's own typings cannot be loaded beside the page's.
interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}
interface Events {
  install: Lasting;
  activate: Lasting;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
  message: Lasting & { data: string; source: { postMessage(message: string): void } };
}
declare const self: {
  __WB_MANIFEST: { url: string; revision: string | null }[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, run: (event: Events[Name]) => void): void;
};

const { scope } = self.registration;
const PAGE = `${scope}index.html`;
/** Files there have a hash in their names, so any version's copy is as good as another's. */
const ASSETS = `${scope}assets/`;
const manifest = self.__WB_MANIFEST;
const files = new Set(manifest.map(({ url }) => new URL(url, scope).href));

// Several copies of the site may share an origin.
const CACHE_PREFIX = `xdray ${scope} `;
const ownCache = crypto.subtle
  .digest('SHA-256', new TextEncoder().encode(JSON.stringify(manifest)))
  .then((hash) => CACHE_PREFIX + new DataView(hash).getBigUint64(0).toString(36));

async function cached(url: string): Promise<Response | undefined> {
  const cacheName = url.startsWith(ASSETS) ? undefined : await ownCache;
  return caches.match(url, { cacheName, ignoreVary: true });
}

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { cache: url.startsWith(ASSETS) ? 'default' : 'no-cache' });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  // Some hosts redirect index.html, and a browser will not navigate to a redirected response.
  return new Response(response.body, response);
}

async function install(): Promise<void> {
  const cache = await caches.open(await ownCache);
  await Promise.all(
    [...files].map(async (url) => cache.put(url, (await cached(url)) ?? (await download(url)))),
  );
  await self.skipWaiting();
}

async function dropOtherVersions(): Promise<void> {
  const { installing, waiting } = self.registration;
  if (installing || waiting || (await self.clients.matchAll()).length > 1) return;
  const own = await ownCache;
  for (const name of await caches.keys())
    if (name.startsWith(CACHE_PREFIX) && name !== own) await caches.delete(name);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

// Each page sends the address of its script, and hears back only if it is of another version.
self.addEventListener('message', (event) => {
  if (files.has(event.data)) event.waitUntil(dropOtherVersions());
  else event.source.postMessage('outdated');
});

// Only the site's own files are answered, and nothing is stored here: a payload passes untouched.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname === scope && request.mode === 'navigate' ? PAGE : origin + pathname;
  if (request.method === 'GET' && (files.has(url) || url.startsWith(ASSETS)))
    event.respondWith(cached(url).then((response) => response ?? fetch(request)));
});

export {};
