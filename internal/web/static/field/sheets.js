// Copies of the station's trains on the phone. The views read only these, so they work alike with and without signal.
import { api, ApiError } from "../frame/api.js";
import { setClock } from "../frame/clock.js";
import { transact } from "./store.js";

/**
 * @typedef {{train_id?: string, list_id?: string}} Subject
 * @typedef {Subject & {state: string, train: string, index: string, track?: string, wagons: number, at: string}} Choice
 * @typedef {{id: string, kind: string, number?: string, gross_kg?: number, withdraws?: string, photo?: string, by: string, at: string}} Entry
 * @typedef {{number: string, gross_kg?: number}} Wagon
 * @typedef {Subject & {train: string, index: string, wagons: Wagon[], tolerance_kg: number, entries: Entry[]}} Sheet
 */

const patienceMs = 15_000;
// Of each state, so many of the latest are copied before anyone opens them.
const copiedAhead = 20;
const keepMs = 3 * 24 * 3600_000;

/** Raises "change". */
export const sheetEvents = new EventTarget();
/** @type {Map<string, ApiError>} Why the last fetch of a path failed. */
export const failures = new Map();
let copying = false;

/** @param {Subject} subject */
export function pathOf(subject) {
  return subject.train_id ? `trains/${subject.train_id}` : `lists/${subject.list_id}`;
}

/** @param {string} path @returns {Subject} */
export function subjectOf(path) {
  const [kind, id] = path.split("/");
  return kind === "trains" ? { train_id: id } : { list_id: id };
}

/** @param {string} path @returns {Promise<Sheet | undefined>} */
export async function keptSheet(path) {
  return (await transact("readonly", ({ copies }) => copies.get(path)))?.answer;
}

/** @returns {Promise<{now: string, trains: Choice[]} | undefined>} */
export async function keptChoices() {
  return (await transact("readonly", ({ copies }) => copies.get("trains")))?.answer;
}

/** @returns {Promise<string[]>} */
export function keptPaths() {
  return transact("readonly", ({ copies }) => copies.getAllKeys());
}

export function forgetSheets() {
  return transact("readwrite", ({ copies }) => copies.clear());
}

/** Copies what the station has at a path, and returns it unless that failed. @param {string} path */
export async function fetchSheet(path) {
  try {
    const answer = await api("GET", `/api/v1/field/${path}`, undefined, { quiet: true, signal: AbortSignal.timeout(patienceMs) });
    if (path === "trains") followClock(Date.parse(answer.now));
    await transact("readwrite", ({ copies }) => copies.put({ answer, path, keptAt: Date.now() }, path));
    failures.delete(path);
    return answer;
  } catch (error) {
    failures.set(path, error instanceof ApiError ? error : new ApiError(0, String(error)));
  } finally {
    sheetEvents.dispatchEvent(new Event("change"));
  }
}

export async function fetchChoices() {
  const answer = await fetchSheet("trains");
  if (!answer || copying) return;
  copying = true;
  await copyAhead(answer.trains).finally(() => (copying = false));
}

/** @param {Choice[]} choices */
async function copyAhead(choices) {
  const latest = ["review", "expected", "done"].flatMap((state) => choices.filter((choice) => choice.state === state).slice(0, copiedAhead));
  for (const choice of latest) {
    const kept = await keptSheet(pathOf(choice));
    if ((!kept || kept.list_id !== choice.list_id) && !(await fetchSheet(pathOf(choice)))) return;
  }
  const offered = new Set(choices.map(pathOf));
  for (const { path, keptAt } of await transact("readonly", ({ copies }) => copies.getAll())) {
    if (!offered.has(path) && Date.now() - keptAt > keepMs) await transact("readwrite", ({ copies }) => copies.delete(path));
  }
}

/** @param {number} stationMs */
export function followClock(stationMs) {
  setClock(stationMs);
  localStorage.setItem("field-clock-ahead", String(stationMs - Date.now()));
}

/** A page that comes from the phone's copy carries the time at which it was copied. */
export function restoreClock() {
  const aheadMs = localStorage.getItem("field-clock-ahead");
  if (aheadMs !== null) setClock(Date.now() + Number(aheadMs));
}
