// The service worker, which keeps one whole version of the page for use offline. cfx-web puts
// two constants before this text: the version's directory, and the hash of each of its files.
// Each version has a cache of its own, named by the address of its directory.

/* global DIRECTORY, INTEGRITIES */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const ROOT = worker.registration.scope;
const INDEX = `${ROOT}index.html`;
const OWN_CACHE = ROOT + DIRECTORY;

/**
 * Gives the name of the cache for an address in a version's directory.
 * @param {string} address
 */
function cacheOf(address) {
  const directory = address.slice(ROOT.length).match(/^v-[0-9a-f]{16}\//);
  return address.startsWith(ROOT) && directory !== null ? ROOT + directory[0] : undefined;
}

/** Stores all files or none. If one is missing or differs, this version is not installed. */
async function install() {
  const cache = await caches.open(OWN_CACHE);
  await cache.addAll(Object.entries(INTEGRITIES).map(([name, integrity]) => new Request(ROOT + name, {integrity, cache: "no-cache"})));
}

/** Deletes the other versions, but for those on which an open page holds a lock. */
async function prune() {
  const others = (await caches.keys()).filter((name) => name === cacheOf(name) && name !== OWN_CACHE);
  const {installing, waiting} = worker.registration;
  if (installing !== null || waiting !== null) {
    return; // one of them is the next version
  }
  for (const name of others) {
    await navigator.locks.request(name, {ifAvailable: true}, (lock) => lock !== null && caches.delete(name));
  }
}

/**
 * Answers a request with what a cache has for an address, and else from the network.
 * @param {Request} request
 * @param {string} cacheName
 * @param {string} address
 */
async function answer(request, cacheName, address) {
  const response = await caches.match(address, {cacheName, ignoreVary: true}).catch(() => undefined);
  if (response === undefined) {
    return fetch(request);
  }
  // Many hosts redirect index.html, and a navigation refuses a response that shows it.
  return response.redirected ? new Response(response.body, response) : response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(event.data === "take over" ? worker.skipWaiting() : prune()));
worker.addEventListener("fetch", (event) => {
  const {origin, pathname} = new URL(event.request.url);
  const address = origin + pathname;
  const cacheName = cacheOf(address);
  if (address === ROOT || address === INDEX) {
    event.respondWith(answer(event.request, OWN_CACHE, INDEX));
  } else if (cacheName !== undefined) {
    event.respondWith(answer(event.request, cacheName, address));
  }
});
