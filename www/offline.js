// The service worker. The build puts `DEPLOYMENT` in front: a name, and each file's path and hash.
// One deployment is one cache, filled whole or not at all, so old and new files never meet.

/** @typedef {{ name: string, files: [path: string, integrity: string][] }} Deployment */
/** @typedef {Event & { request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void }} WorkerEvent */

// The DOM's type library, which the rest of the page needs, cannot be loaded beside the worker's.
const worker =
  /** @type {{ DEPLOYMENT: Deployment, registration: { scope: string }, clients: { claim(): Promise<void> }, skipWaiting(): void, addEventListener(type: string, listener: (event: WorkerEvent) => void): void }} */ (
    /** @type {unknown} */ (self)
  );

const { scope } = worker.registration;
const prefix = `ratetree ${scope} `;
const cacheName = prefix + worker.DEPLOYMENT.name;

async function install() {
  // The hashes fail the install if the server is halfway through a later deployment.
  const requests = worker.DEPLOYMENT.files.map(
    ([path, integrity]) => new Request(path, { integrity, cache: path.startsWith("assets/") ? "default" : "reload" }),
  );
  try {
    await (await caches.open(cacheName)).addAll(requests);
  } catch (error) {
    await caches.delete(cacheName);
    throw error;
  }
}

/** The deployment before this one stays, for tabs that still run it and may yet load one of its files. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "");
  const isPage = address === scope || address === `${scope}index.html`;
  // Every other file has its hash in its name, so any cache's copy is the right one.
  const cached = await (isPage
    ? caches.match(scope, { cacheName, ignoreVary: true })
    : caches.match(address, { ignoreVary: true }));
  return cached ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
