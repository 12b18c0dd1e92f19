// Judges what is on the keypad, before it is an entry.
import { t } from "../frame/words.js";
import { parseGross, validNumber } from "./numbers.js";
import { login } from "./queue.js";
import { judgeWalk, judgeWeight } from "./verdicts.js";

/**
 * @import { Entry, Sheet } from "./sheets.js"
 * @import { Verdict } from "./verdicts.js"
 * @typedef {{number: string, weight: string, hasPhoto: boolean, finished: boolean}} Draft finished means that Record was pressed
 * @typedef {Verdict & {fields?: Pick<Entry, "kind" | "number" | "gross_kg">, repeat?: boolean}} Outcome
 *   fields are there if it can be recorded; a repeat leaves nothing to correct
 */

/** @param {Sheet} sheet @param {Entry[]} walk @param {Draft} draft @returns {Outcome} */
export function judgeWalkDraft(sheet, walk, draft) {
  const { number } = draft;
  if (!number && draft.hasPhoto) return { tone: "info", title: t("Photo with no number"), detail: t("Not recorded yet."), fields: { kind: "walk" } };
  const fault = numberFault(sheet, draft);
  if (fault) return fault;
  const earlier = walk.find((entry) => entry.number === number);
  if (earlier) {
    const detail = earlier.by === login ? t("It is not recorded twice.") : t("Entered by %s", earlier.by);
    return { tone: "warn", title: t("Already walked"), detail, repeat: true };
  }
  const verdict = judgeWalk(sheet, [...walk, { number, by: login }])[walk.length];
  return { detail: verdict.comparison ?? t("Not recorded yet."), ...verdict, fields: { kind: "walk", number } };
}

/** @param {Sheet} sheet @param {Draft} draft @returns {Outcome} */
export function judgeWeightDraft(sheet, draft) {
  const fault = numberFault(sheet, draft);
  if (fault) return fault;
  if (!draft.weight || !draft.finished) return judgeWeight(sheet, draft.number);
  const grossKg = parseGross(draft.weight);
  if (!grossKg) return { tone: "bad", title: t("No wagon weighs that"), detail: t("Type tonnes, as 84,5, or kilograms, as 84500.") };
  return { ...judgeWeight(sheet, draft.number, grossKg), fields: { kind: "weight", number: draft.number, gross_kg: grossKg } };
}

/** @param {Sheet} sheet @param {Draft} draft @returns {Verdict | null} */
function numberFault(sheet, { number, finished }) {
  if (!number) return { tone: "info", title: t("Type the number on the wagon") };
  // Eight digits may be the start of twelve, which is likely only in a train that has such wagons.
  const mayGoOn = !finished && sheet.wagons.some((wagon) => wagon.number.length === 12) && !sheet.wagons.some((wagon) => wagon.number === number);
  if (number.length === 12 || (number.length === 8 && !mayGoOn)) {
    return validNumber(number) ? null : { tone: "bad", title: t("The check digit is wrong"), detail: t("Look again. If it is painted so, record a photo with no number.") };
  }
  if (finished) return { tone: "bad", title: t("A number has 8 or 12 digits") };
  return { tone: "info", title: t("Digits typed: %d", number.length) };
}
