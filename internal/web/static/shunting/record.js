// Puts what the shunter did into the phone's queue.
import { enqueue } from "../field/queue.js";
import { find } from "../frame/dom.js";
import { toast } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { placeName, wagonCount, wagonSpan } from "./names.js";
import { movesPath, warningsOf } from "./yard.js";

/** @import { Move, Yard } from "./yard.js" */

const bounceMs = 700;
const question = find("#question", HTMLDialogElement);
let recordedAt = -Infinity;
let byTouch = false;

// After a tick the next cut's button is under the same finger, and a glove bounces.
document.addEventListener("pointerdown", (event) => (byTouch = event.pointerType === "touch"));
document.addEventListener("click", (event) => {
  if (performance.now() - recordedAt > bounceMs || !(byTouch || event.detail > 1)) return;
  event.preventDefault();
  event.stopPropagation();
}, { capture: true });

/** Browsers refuse to vibrate, with an error, until the page has been touched. @param {number | number[]} pattern */
export function buzz(pattern) {
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(pattern);
}

/** @param {string} text @param {string} yes @param {"warn" | "bad"} tone @returns {Promise<boolean>} */
function ask(text, yes, tone) {
  Object.assign(find("#question-text"), { textContent: text, className: `notice ${tone}` });
  find("#question-yes").textContent = yes;
  question.returnValue = "";
  question.showModal();
  recordedAt = performance.now();
  return new Promise((resolve) => question.addEventListener("close", () => resolve(question.returnValue === "yes"), { once: true }));
}

/** @param {Yard} yard @param {Move} move */
async function confirmed(yard, move) {
  if (!move.track) return ask(t("Put back in the train: %s?", wagonSpan(yard, move.wagons)), t("Take back"), "warn");
  const barred = move.wagons.filter((id) => warningsOf(yard, [id]).includes("no_hump"));
  if (!move.cut || barred.length === 0) return true;
  buzz([400, 100, 400]);
  return ask(t("Do not hump: %s. Was the cut taken to its track by a locomotive?", wagonSpan(yard, barred)), t("Yes, by a locomotive"), "bad");
}

/**
 * Reports whether the move is in the queue.
 * @param {Yard} yard @param {string} source names where the wagons were, should the move be refused @param {Move} move
 */
export async function record(yard, source, move) {
  if (!(await confirmed(yard, move))) return false;
  const target = move.track ? placeName(yard, move.track) : t("back to the train");
  const label = `${source} → ${target} · ${wagonCount(move.wagons.length)} · ${wagonSpan(yard, move.wagons)}`;
  recordedAt = performance.now();
  try {
    await enqueue(movesPath, label, move, {}, "request_id");
  } catch {
    toast(`${t("Not recorded")}. ${t("The phone could not store it. Free some space and try again.")}`, "bad");
    return false;
  }
  buzz(60);
  return true;
}
