// Keeps the app for offline use. The build and `publish` write the line below (src/cli/release.ts).
const RELEASE = { version: 'none', files: [] };

// Several sites may share an origin, each under its own path.
const { scope } = self.registration;
const PREFIX = `curvecast ${scope} `;
const CACHE = PREFIX + RELEASE.version;
const PAGE_WAIT_MS = 4000;
// A host's Vary header would make a script that was saved by one kind of request miss for another.
const ANY = { ignoreVary: true };

/** Oldest first. */
async function savedReleases() {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX));
}

async function saveRelease() {
  // A release that is published again, to undo a later one, must count as the newest.
  if ((await savedReleases()).at(-1) !== CACHE) await caches.delete(CACHE);
  const cache = await caches.open(CACHE);
  try {
    await cache.addAll(RELEASE.files.map((file) => new Request(scope + file, { cache: 'no-cache' })));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await self.skipWaiting();
}

/** The release before this one stays, for tabs that still run it. */
async function dropOldReleases() {
  const older = (await savedReleases()).filter((name) => name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/**
 * That of the newest release, which need not be this worker's: a browser can leave a new worker waiting for minutes.
 * `addAll` saves all or nothing, so a release that has its page is whole.
 */
async function savedPage() {
  const pages = (await savedReleases()).map((cacheName) => caches.match(scope, { ...ANY, cacheName }));
  return (await Promise.all(pages)).findLast(Boolean);
}

/** The network comes first, so that a visit gets the newest release. */
async function page(request) {
  const saved = await savedPage();
  const fresh = fetch(new Request(request, { cache: 'no-cache' }));
  if (!saved) return fresh;
  const timeout = new Promise((resolve) => setTimeout(resolve, PAGE_WAIT_MS));
  const response = await Promise.race([fresh.catch(() => undefined), timeout]);
  // A host that is down or rations requests must not hide the app, but one that has removed it may.
  return response && response.status < 500 && response.status !== 429 ? response : saved;
}

async function file(request) {
  const saved =
    (await caches.match(request, { ...ANY, cacheName: CACHE })) ?? (await caches.match(request, ANY));
  return saved ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(saveRelease()));
self.addEventListener('activate', (event) => event.waitUntil(dropOldReleases()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0];
  if (path === '' || path === 'index.html') event.respondWith(page(request));
  else if (path.startsWith('assets/') || RELEASE.files.includes(path)) event.respondWith(file(request));
});
