// The wagons ticked in a table. The choice is the user's: a refresh never adds to it, and says what it takes away.
import { on } from "./frame/dom.js";
import { toast } from "./frame/toast.js";
import { t } from "./frame/words.js";

const boxes = () => /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("[data-pick]:enabled")]);
const rowOf = (/** @type {Element} */ box) => /** @type {HTMLElement} */ (box.closest("tr"));

/** The numbers of the ticked wagons, by their IDs. @type {Map<string, string>} */
let picked = new Map();
/** @type {HTMLElement | null} */
let lastClicked = null;
/** @type {(rows: HTMLElement[]) => void} */
let listener = () => {};

/** Calls back, now and after every change, with the ticked rows in their order. @param {typeof listener} show */
export function watchPicked(show) {
  listener = show;
  note();
}

export function pickNone() {
  for (const box of boxes()) box.checked = false;
  note();
}

function note() {
  const ticked = boxes().filter((box) => box.checked);
  picked = new Map(ticked.map((box) => [box.value, rowOf(box).dataset.number || "?"]));
  for (const field of document.querySelectorAll("input[name=wagons]")) field.setAttribute("value", JSON.stringify([...picked.keys()]));
  for (const button of document.querySelectorAll("[data-needs-pick]")) button.toggleAttribute("disabled", ticked.length === 0);
  const all = document.querySelector("#pick-all");
  if (all instanceof HTMLInputElement) {
    all.checked = ticked.length > 0 && ticked.length === boxes().length;
    all.indeterminate = ticked.length > 0 && !all.checked;
  }
  listener(ticked.map(rowOf));
}

// With Shift, a click reaches back to the one before.
on("click", "[data-pick]", (clicked, event) => {
  const all = boxes();
  const [here, before] = [clicked, lastClicked].map((box) => all.findIndex((other) => other === box));
  if (event instanceof MouseEvent && event.shiftKey && before >= 0) {
    for (const box of all.slice(Math.min(here, before), Math.max(here, before) + 1)) box.checked = all[here].checked;
  }
  lastClicked = clicked;
  note();
});

on("click", "#pick-all", () => {
  const tick = picked.size < boxes().length;
  for (const box of boxes()) box.checked = tick;
  note();
});

function restore() {
  const lost = new Map(picked);
  for (const box of /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("[data-pick]"))) {
    box.checked = !box.disabled && lost.delete(box.value);
  }
  if (lost.size > 0) toast(t("No longer ticked, because they have moved or cannot leave: %s", [...lost.values()].join(", ")), "warn");
  note();
}

document.addEventListener("page:refreshed", restore);
// The Back button brings back the ticks after the scripts have run.
addEventListener("pageshow", note);
