// Making a departure list: the totals against the norm follow the choice of wagons.
import { find } from "./frame/dom.js";
import { plural, t } from "./frame/words.js";
import { watchPicked } from "./yard-pick.js";

const decimal = new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 2, useGrouping: false });

export function startComposing() {
  watchPicked(showTotals);
}

/** @param {HTMLElement[]} rows */
function showTotals(rows) {
  // A refresh takes the form away if the train has left meanwhile.
  if (!document.querySelector("#composer")) return;
  for (const cell of document.querySelectorAll("[data-running]")) cell.textContent = "";
  const over = [addUp(rows, "length", (sum) => sum), addUp(rows, "tonnes", Math.ceil)].includes(true);
  find("#total-wagons").textContent = String(rows.length);
  find("#over-norm").hidden = !over;
  const allow = find("#over-norm input", HTMLInputElement);
  allow.required = over;
  allow.checked &&= over;
  const elsewhere = rows.filter((row) => "elsewhere" in row.dataset).length;
  find("#elsewhere").hidden = elsewhere === 0;
  find("#elsewhere").textContent = plural(t("%d ticked wagon is not for this destination.|%d ticked wagons are not for this destination."), elsewhere);
}

/**
 * Shows a running total and the whole, and reports whether that is over the norm.
 * @param {HTMLElement[]} rows @param {"length" | "tonnes"} measure @param {(sum: number) => number} round
 */
function addUp(rows, measure, round) {
  const norm = Number(find("#composer").dataset[measure]) || Infinity;
  let sum = 0;
  const show = (/** @type {Element | null} */ cell) => {
    cell?.replaceChildren(decimal.format(round(sum)));
    cell?.classList.toggle("over", sum > norm);
  };
  for (const row of rows) {
    // Rounded as the station rounds, so that both agree on a train that just fills its norm.
    sum = Math.round((sum + Number(row.dataset[measure])) * 1000) / 1000;
    show(row.querySelector(`[data-running=${measure}]`));
  }
  show(find(`#total-${measure}`));
  return sum > norm;
}
