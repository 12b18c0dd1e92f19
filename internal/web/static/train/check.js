import { t } from "../frame/words.js";
import { all, train } from "./selection.js";

/** @typedef {{tone: "ok" | "warn" | "bad" | "idle", text: string, number?: string}} Verdict a number that may be saved is in number */

/** @param {string} digits */
function passesCheckDigit(digits) {
  const weighted = [...digits].reverse().map((digit, i) => Number(digit) * (1 + (i % 2)));
  return weighted.reduce((sum, product) => sum + Math.floor(product / 10) + (product % 10), 0) % 10 === 0;
}

/**
 * Says what is known of a number as it is typed. It never tells the right check digit, which would then check nothing.
 * @param {string} typed
 * @param {string} [ownID] the item that is to have it
 * @returns {Verdict}
 */
export function check(typed, ownID) {
  const number = typed.replace(/[\s-]/g, "");
  if (!/^\d{0,12}$/.test(number)) return { tone: "bad", text: t("a wagon number has 8 or 12 digits") };
  if (number.length !== 8 && number.length !== 12) return { tone: "idle", text: t("Digits: %d of %d", number.length, number.length < 8 ? 8 : 12) };
  if (!passesCheckDigit(number)) return { tone: "bad", text: t("The check digit is wrong") };
  const twin = all(`tr[data-number="${number}"]`).find((row) => row.id !== ownID);
  if (twin) return { tone: "warn", number, text: t("Already in the train, at position %d", twin.dataset.position ?? "") };
  const lines = all(`tr[data-listed="${number}"]`);
  if (lines.some((row) => row.id === ownID)) return { tone: "ok", number, text: t("Valid, and listed in this place") };
  if (lines.length) return { tone: "warn", number, text: t("Valid, but listed on line %d", lines[0].dataset.listPosition ?? "") };
  return "listed" in train() ? { tone: "warn", number, text: t("Valid, but not on the list") } : { tone: "ok", number, text: t("The check digit is right") };
}

/** @param {HTMLElement} output @param {Verdict | null} verdict */
export function show(output, verdict) {
  output.className = verdict ? `badge ${verdict.tone}` : "";
  output.textContent = verdict?.text ?? "";
}
