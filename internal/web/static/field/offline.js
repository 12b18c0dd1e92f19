// Keeps a copy of the page for worker.js to serve when there is no signal.
import { find } from "../frame/dom.js";
import { forgetSheets } from "./sheets.js";

// Each page has a copy of its own, and one for all the addresses below it.
const page = `/${location.pathname.split("/")[1]}`;
const cacheName = `wagongate-${page.slice(1)}`;

export async function keepPageOnPhone() {
  // Browsers give service workers and caches only to HTTPS and to loopback addresses.
  if (isSecureContext) await copyPage().catch(() => {});
  const kept = isSecureContext && (await isKept().catch(() => false));
  find("#keep-open").hidden = kept;
  document.body.dataset.kept = String(kept);
}

async function copyPage() {
  void navigator.storage?.persist?.();
  await navigator.serviceWorker.register("/field-worker.js", { scope: page });
  // All or nothing, so the page and its scripts are of one version.
  await (await caches.open(cacheName)).addAll([page, ...JSON.parse(find("#needed-files").textContent ?? "[]")]);
  await navigator.serviceWorker.ready;
}

async function isKept() {
  return Boolean((await navigator.serviceWorker.getRegistration(page)) && (await caches.match(page, { cacheName })));
}

async function forgetPages() {
  for (const name of await caches.keys()) if (name.startsWith("wagongate-")) await caches.delete(name);
}

// A copy is signed in as its user, so the next person to hold the phone must not get it. The queue stays.
find("#sign-out").addEventListener("api:done", async (event) => {
  event.preventDefault();
  await Promise.allSettled([forgetSheets(), isSecureContext && forgetPages()]);
  location.assign("/sign-in");
});
