// The phone's copy of the yard. The views read only this, so they work alike with and without signal.
import { queued, queueEvents } from "../field/queue.js";
import { followClock } from "../field/sheets.js";
import { transact } from "../field/store.js";
import { api, ApiError } from "../frame/api.js";
import { applyMove, movesPath } from "./yard.js";

/** @import { Yard } from "./yard.js" */

const key = "shunting";
const patienceMs = 15_000;
// The record changes with each wagon that passes a camera, and a phone's signal is thin.
const restMs = 1000;
// For a stream that has died without a word.
const pollMs = 15_000;

/** Raises "change". */
export const copyEvents = new EventTarget();
/** @type {ApiError | null} Why the last fetch failed. */
export let failure = null;
/** @type {EventSource | null} */
let stream = null;
let fetching = false;
let askedAgain = false;

export function openedTrain() {
  return location.pathname.split("/")[2] ?? "";
}

/** Returns the copy with this phone's later moves made in it. @returns {Promise<Yard | undefined>} */
export async function currentYard() {
  const [kept, items] = await Promise.all([transact("readonly", ({ copies }) => copies.get(key)), queued()]);
  if (!kept) return;
  const included = new Set(kept.included);
  for (const { path, order, state, fields } of items) {
    if (path === movesPath && state !== "refused" && !included.has(order)) applyMove(kept.answer, /** @type {any} */ (fields), state === "waiting");
  }
  return kept.answer;
}

export async function refreshCopy() {
  askedAgain = true;
  if (fetching) return;
  fetching = true;
  while (askedAgain && !document.hidden) {
    askedAgain = false;
    await fetchCopy();
    copyEvents.dispatchEvent(new Event("change"));
    await new Promise((resolve) => setTimeout(resolve, restMs));
  }
  fetching = false;
}

async function fetchCopy() {
  try {
    // Only what was answered before the question is sure to be in the copy.
    const included = (await queued()).filter((item) => item.state === "sent").map((item) => item.order);
    const asked = openedTrain();
    const answer = await api("GET", `/api/v1/shunting?train=${asked}`, undefined, { quiet: true, signal: AbortSignal.timeout(patienceMs) });
    if (!answer?.wagons) throw new ApiError(0, "");
    followClock(Date.parse(answer.now));
    await transact("readwrite", ({ copies }) => copies.put({ answer: { ...answer, asked }, included, path: key, keptAt: Date.now() }, key));
    failure = null;
  } catch (error) {
    failure = error instanceof ApiError ? error : new ApiError(0, String(error));
  }
}

function listen() {
  if (document.hidden) stream?.close();
  else if (!stream || stream.readyState === EventSource.CLOSED) {
    stream = new EventSource("/api/v1/events");
    for (const type of ["open", "changed", "error"]) stream.addEventListener(type, refreshCopy);
  }
  void refreshCopy();
}

export function followStation() {
  document.addEventListener("visibilitychange", listen);
  addEventListener("online", listen);
  addEventListener("pagehide", () => stream?.close());
  queueEvents.addEventListener("change", refreshCopy);
  setInterval(listen, pollMs);
  listen();
}
