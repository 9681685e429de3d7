// The service worker. It serves one whole version of the site, and gives way to the next only when
// the operator asks or every tab has closed. scripts/lib/stamp-site fills in the next two values.

const VERSION = "SITE_VERSION";
/** @type {Record<string, string>} The SHA-256 of each file but the page itself. */
const FILES = { /* SITE_FILES */ };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const PAGE = "./";
// Another copy of Rigtab may live elsewhere on this origin.
const CACHE_PREFIX = `rigtab ${worker.registration.scope} `;
const CACHE = CACHE_PREFIX + VERSION;
/** The decoder is large and not everyone wants it, so it is stored only once it has been used. */
const ON_DEMAND = Object.keys(FILES).filter((name) => name.startsWith("rigtab-decoder"));

/**
 * @param {string} name
 * @param {Response} response
 */
async function isOfThisVersion(name, response) {
  // Some hosts add to the HTML that they serve, so the page is known by its stamp.
  if (name === PAGE) return (await response.text()).includes(VERSION);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === FILES[name];
}

/** @param {string} name */
async function download(name) {
  const response = await fetch(name, { cache: "no-cache" });
  if (!(await isOfThisVersion(name, response.clone()))) throw new Error(`${name} is not of version ${VERSION}`);
  return { name, response };
}

/** Fails on a host that is half-way through an upload. The browser tries again on a later visit. */
async function install() {
  const isInUse = (await Promise.all(ON_DEMAND.map((name) => caches.match(name, { ignoreVary: true })))).some(Boolean);
  const names = [PAGE, ...Object.keys(FILES)].filter((name) => isInUse || !ON_DEMAND.includes(name));
  const files = await Promise.all(names.map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ name, response }) => cache.put(name, response)));
}

async function takeOver() {
  const old = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const name = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const stored = await caches.match(name, { cacheName: CACHE, ignoreVary: true });
  const wanted = ON_DEMAND.find((file) => name === worker.registration.scope + file);
  if (stored || !wanted) return stored ?? fetch(request);
  const { response } = await download(wanted);
  await (await caches.open(CACHE)).put(wanted, response.clone());
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("message", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
