import { goToSignIn } from "./api.js";
import { setClock } from "./clock.js";
import { find } from "./dom.js";
import { refreshUnlessHeld } from "./refresh.js";
import { t } from "./words.js";

// The server pings every five seconds.
const silenceMs = 15_000;
const retryMs = 2000;
// Ages and times left change even when the record does not.
const agingMs = 30_000;

/** @type {EventSource | null} */
let stream = null;
let watchdog = 0;
let refreshedAt = 0;
let stale = false;

export function startLive() {
  document.addEventListener("visibilitychange", connect);
  addEventListener("pagehide", disconnect);
  addEventListener("pageshow", (event) => event.persisted && connect());
  document.addEventListener("page:stale", () => showStale(true));
  document.addEventListener("page:refreshed", () => stream?.readyState === EventSource.OPEN && showStale(false));
  connect();
}

function disconnect() {
  clearTimeout(watchdog);
  stream?.close();
  stream = null;
}

function connect() {
  disconnect();
  // A browser has six connections to a server for all its tabs.
  if (document.hidden) return;
  stream = new EventSource("/api/v1/events");
  watchdog = setTimeout(lose, silenceMs);
  stream.addEventListener("open", update);
  stream.addEventListener("error", lose);
  stream.addEventListener("signed-out", goToSignIn);
  stream.addEventListener("changed", hear);
  stream.addEventListener("ping", hear);
}

/** @param {MessageEvent<string>} event */
function hear(event) {
  clearTimeout(watchdog);
  watchdog = setTimeout(lose, silenceMs);
  setClock(Date.parse(JSON.parse(event.data).time));
  if (event.type === "changed" || stale || performance.now() - refreshedAt > agingMs) update();
}

function update() {
  refreshedAt = performance.now();
  refreshUnlessHeld();
}

function lose() {
  // A stream that was refused does not say why, but the page will if the session has ended.
  if (stream?.readyState === EventSource.CLOSED) update();
  disconnect();
  showStale(true);
  watchdog = setTimeout(connect, retryMs);
}

/** @param {boolean} isStale */
function showStale(isStale) {
  if (isStale === stale) return;
  stale = isStale;
  find("#connection").textContent = stale ? t("No connection to the station. This page may be out of date. Reconnecting…") : "";
}
