// Keeps one whole release for use offline. A page and its files always come from the same release:
// scripts and modules have hashed names, and the page is stored only together with them.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build fills these in.
const RELEASE = '{{release}}';
const FILES = '{{files}}'.split(' ');

const PAGE = worker.registration.scope;
// Two libraries may share a host, under different paths.
const CACHE_PREFIX = `shelfcite ${PAGE} `;
const CACHE = CACHE_PREFIX + RELEASE;

worker.addEventListener('install', (event) => event.waitUntil(download()));
worker.addEventListener('activate', (event) => event.waitUntil(takeCharge()));

// The app decides when, so that no scan is interrupted.
worker.addEventListener('message', (event) => {
  if (event.data === 'take-over') worker.skipWaiting();
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, '');
  if (request.method !== 'GET' || !address.startsWith(PAGE)) return;
  const name = address.slice(PAGE.length);
  if (name === '' || name === 'index.html') {
    event.respondWith(stored(request, PAGE, CACHE));
  } else if (FILES.includes(name)) {
    event.respondWith(stored(request, address, CACHE));
  } else if (/\.(js|wasm)$/.test(name)) {
    event.respondWith(stored(request, address));
  }
});

async function download() {
  const page = await fetch(PAGE, { cache: 'no-cache' });
  // During a roll-out, or behind a Wi-Fi sign-in, the page may not be this release's.
  if (!page.ok || page.redirected || !(await page.clone().text()).includes(RELEASE)) {
    throw new Error(`expected the page of release ${RELEASE}`);
  }
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put(PAGE, page);
}

async function takeCharge() {
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  // Another tab may still run an older release, and need its reader again.
  const tabs = await worker.clients.matchAll({ type: 'window' });
  if (tabs.length <= 1) await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} address
 * @param {string} [cacheName] Without it, any release will do.
 */
async function stored(request, address, cacheName) {
  return (await caches.match(address, { cacheName, ignoreVary: true })) ?? fetch(request);
}
