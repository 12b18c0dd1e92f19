// Keeps a copy of the page for worker.js to serve when there is no signal.
import { find } from "../frame/dom.js";
import { forgetSheets } from "./sheets.js";

const cacheName = "wagongate-field";

export async function keepPageOnPhone() {
  // Browsers give service workers and caches only to HTTPS and to loopback addresses.
  if (isSecureContext) await copyPage().catch(() => {});
  const kept = isSecureContext && (await isKept().catch(() => false));
  find("#keep-open").hidden = kept;
  document.body.dataset.kept = String(kept);
}

async function copyPage() {
  void navigator.storage?.persist?.();
  await navigator.serviceWorker.register("/field-worker.js", { scope: "/field" });
  // All or nothing, so the page and its scripts are of one version.
  await (await caches.open(cacheName)).addAll(["/field", ...JSON.parse(find("#needed-files").textContent ?? "[]")]);
  await navigator.serviceWorker.ready;
}

async function isKept() {
  return Boolean((await navigator.serviceWorker.getRegistration("/field")) && (await caches.match("/field", { cacheName })));
}

// The copy is signed in as its user, so the next person to hold the phone must not get it. The queue stays.
find("#sign-out").addEventListener("api:done", async (event) => {
  event.preventDefault();
  await Promise.allSettled([forgetSheets(), isSecureContext && caches.delete(cacheName)]);
  location.assign("/sign-in");
});
