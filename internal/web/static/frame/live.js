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
// Whether the last fetch of the page failed.
let behind = false;

export function startLive() {
  document.addEventListener("visibilitychange", connect);
  addEventListener("pagehide", disconnect);
  addEventListener("pageshow", (event) => event.persisted && connect());
  document.addEventListener("page:fetched", (event) => {
    behind = !(event instanceof CustomEvent && event.detail);
    if (behind || stream?.readyState === EventSource.OPEN) showLost(behind);
  });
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
  showLost(behind);
  if (event.type === "changed" || behind || performance.now() - refreshedAt > agingMs) update();
}

function update() {
  refreshedAt = performance.now();
  refreshUnlessHeld();
}

function lose() {
  // A stream that was refused does not say why, but the page will if the session has ended.
  if (stream?.readyState === EventSource.CLOSED) update();
  disconnect();
  showLost(true);
  watchdog = setTimeout(connect, retryMs);
}

/** @param {boolean} lost */
function showLost(lost) {
  const banner = find("#connection");
  if (lost === banner.hasChildNodes()) return;
  banner.textContent = lost ? t("No connection to the station. This page may be out of date. Reconnecting…") : "";
}
