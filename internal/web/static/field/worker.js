// The service worker of each phone page. It serves the copy that offline.js keeps when the station does not answer.

const page = new URL(/** @type {any} */ (self).registration.scope).pathname;
const patienceMs = 4000;
// A page from the copy takes its files from there too, without waiting for the station each time.
let pageFromCopy = false;

self.addEventListener("install", () => /** @type {any} */ (self).skipWaiting());

self.addEventListener("fetch", (/** @type {any} */ event) => {
  const { pathname } = new URL(event.request.url);
  const isPage = event.request.mode === "navigate" && `${pathname}/`.startsWith(`${page}/`);
  if (isPage || pathname.startsWith("/static/")) event.respondWith(answer(event.request, isPage ? page : pathname, isPage));
});

/** @param {Request} request @param {string} path @param {boolean} isPage */
async function answer(request, path, isPage) {
  const copy = await caches.match(path, { cacheName: `wagongate-${page.slice(1)}` });
  if (!copy) return fetch(request);
  if (!isPage && pageFromCopy) return copy;
  /** @type {Response | null} */
  const fresh = await Promise.race([fetch(request).catch(() => null), new Promise((resolve) => setTimeout(resolve, patienceMs, null))]);
  // A proxy answers 502 for a station that is down.
  const chosen = fresh && fresh.status < 500 ? fresh : copy;
  if (isPage) pageFromCopy = chosen === copy;
  return chosen;
}
