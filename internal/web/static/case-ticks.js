// The ticked rows, which a button with data-takes acts on. Each box lists in data-verbs the moves that its row can take.
import { find, on } from "./frame/dom.js";

/** What the case's facts were when the first box was ticked. @type {string | undefined} */
let seenAtFirstTick;

function boxes() {
  return /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("input[data-verbs]")]);
}

export const anyTicked = () => boxes().some((box) => box.checked);

/** The facts that the user began from. */
export const seen = () => seenAtFirstTick ?? find("#case").dataset.seen;

/** For after the user has been told that the facts changed. */
export function forgetSeen() {
  seenAtFirstTick = undefined;
}

/**
 * Returns the boxes whose rows can take a move: of the ticked ones, or of all if none is ticked.
 * @param {string} verb
 */
export function eligible(verb) {
  const narrowed = anyTicked();
  return boxes().filter((box) => (box.checked || !narrowed) && box.dataset.verbs?.split(" ").includes(verb));
}

/** @param {boolean} checked */
export function tickAll(checked) {
  for (const box of boxes()) box.checked = checked;
  count();
}

function count() {
  const ticked = boxes().filter((box) => box.checked).length;
  seenAtFirstTick = ticked > 0 ? seen() : undefined;
  const all = document.getElementById("tick-all");
  if (all instanceof HTMLInputElement) {
    all.checked = ticked > 0 && ticked === boxes().length;
    all.indeterminate = ticked > 0 && !all.checked;
  }
  for (const button of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-takes]"))) {
    const figure = ticked > 0 ? String(eligible(button.dataset.move ?? "").length) : (button.dataset.all ?? "");
    button.querySelector(".count")?.replaceChildren(button.hasAttribute("aria-disabled") ? "" : figure);
  }
}

on("change", "input[data-verbs]", count);
on("change", "#tick-all", (box) => tickAll(box instanceof HTMLInputElement && box.checked));
document.addEventListener("page:refreshed", count);
// The browser may bring ticks back with the page.
addEventListener("pageshow", count);
