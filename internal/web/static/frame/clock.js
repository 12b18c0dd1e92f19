import { find } from "./dom.js";

// A desk's own clock may be wrong, so the station's is followed.
let aheadMs = Number(document.body.dataset.now) - Date.now();

/** @param {number} stationMs */
export function setClock(stationMs) {
  aheadMs = stationMs - Date.now();
}

export function stationNow() {
  return new Date(Date.now() + aheadMs);
}

export function startClock() {
  // For a browser that does not know the zone by this name.
  const offsetMs = Number(document.body.dataset.zoneOffset) * 1000;
  const format = formatIn(document.body.dataset.zone);
  const tick = () => {
    const now = stationNow();
    find("#station-clock").textContent = format?.format(now) ?? new Date(now.getTime() + offsetMs).toISOString().slice(11, 19);
    setTimeout(tick, 1000 - now.getMilliseconds());
  };
  tick();
}

/** @param {string | undefined} timeZone */
function formatIn(timeZone) {
  try {
    return new Intl.DateTimeFormat("en-GB", { timeStyle: "medium", timeZone });
  } catch {
    return null;
  }
}
