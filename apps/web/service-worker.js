/* global FILES */
// Keeps a terminal's page and FILES, which the build lists, so that it opens without the gateway.
const CACHE = `terminal ${FILES.join(' ')}`;
/** Every terminal has the same page. */
const PAGE = '/terminal/any/any';
const PATIENCE_MS = 4_000;

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll([new Request(PAGE, { cache: 'reload' }), ...FILES]);
  await self.skipWaiting();
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith('terminal ') && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** A weak network hangs rather than fails, and a proxy answers 502 for a gateway that is down. */
async function page(request) {
  const fresh = fetch(request.url, { cache: 'no-cache' });
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, timeout]).catch(() => undefined);
  return response?.ok ? response : ((await caches.match(PAGE)) ?? fresh);
}

async function file(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.mode === 'navigate') event.respondWith(page(request));
  else if (FILES.includes(new URL(request.url).pathname)) event.respondWith(file(request));
});
