// Checks an entry against the natural list, on the phone.
import { t } from "../frame/words.js";
import { tonnes } from "./numbers.js";

/**
 * @import { Entry, Sheet } from "./sheets.js"
 * @typedef {{tone: "ok" | "info" | "warn" | "bad", title: string, detail?: string, comparison?: string}} Verdict
 *   detail helps while typing; comparison is what the list has, and stays with the entry
 */

/** @param {Sheet} sheet @returns {Verdict} */
function unlisted(sheet) {
  if (sheet.wagons.length === 0) return { tone: "info", title: t("The check digit is right"), detail: t("No natural list") };
  return { tone: "bad", title: t("Not on the list"), detail: t("If it is painted so, record it.") };
}

/**
 * Judges each entry of a walk by those before it. Each person has their own order, so two can start from the two ends.
 * @param {Sheet} sheet @param {Pick<Entry, "number" | "by">[]} walk @returns {Verdict[]}
 */
export function judgeWalk(sheet, walk) {
  const met = sheet.wagons.map(() => false);
  /** @type {Map<string, Walker>} */
  const walkers = new Map();
  return walk.map(({ number, by }) => {
    if (!number) return { tone: "info", title: t("Photo with no number") };
    const place = sheet.wagons.findIndex((wagon) => wagon.number === number);
    if (place < 0) return unlisted(sheet);
    const walker = walkers.get(by);
    const inOrder = !walker || follows(walker, place, met);
    const trend = walker ? walker.trend + Math.sign(place - walker.last) : 0;
    walkers.set(by, { last: place, lastInOrder: inOrder ? place : walker.lastInOrder, trend });
    met[place] = true;
    if (inOrder) return { tone: "ok", title: t("On the list, line %d", place + 1) };
    return { tone: "warn", title: t("Out of order"), comparison: t("Line %d, after line %d", place + 1, walker.last + 1) };
  });
}

/** @typedef {{last: number, lastInOrder: number, trend: number}} Walker trend is steps down the list less steps up it */

/**
 * Also counts from the last wagon that was in order, so that a missing or moved wagon gives one warning, not one for each after it.
 * @param {Walker} walker @param {number} place @param {boolean[]} met
 */
function follows({ last, lastInOrder, trend }, place, met) {
  return [last, lastInOrder].some((from) =>
    trend * (place - from) >= 0 && met.slice(Math.min(from, place) + 1, Math.max(from, place)).every(Boolean));
}

/** @param {Sheet} sheet @param {string | undefined} number @param {number} [grossKg] @returns {Verdict} */
export function judgeWeight(sheet, number, grossKg) {
  const place = sheet.wagons.findIndex((wagon) => wagon.number === number);
  if (place < 0) return unlisted(sheet);
  // The listed weight is shown only after the weighed one is typed.
  if (!grossKg) return { tone: "ok", title: t("On the list, line %d", place + 1), detail: t("Now type its gross weight.") };
  const listedKg = sheet.wagons[place].gross_kg;
  if (!listedKg) return { tone: "info", title: t("The list gives no tare") };
  const comparison = t("Load + tare: %s t", tonnes(listedKg));
  const excess = grossKg - listedKg;
  if (Math.abs(excess) <= sheet.tolerance_kg) return { tone: "ok", title: t("The weight agrees"), comparison };
  return { tone: "bad", title: excess > 0 ? t("Heavier by %s t", tonnes(excess)) : t("Lighter by %s t", tonnes(-excess)), comparison };
}
