// The page's own keypad: its keys are larger than the phone's, and it covers nothing. A real keyboard works too.
import { find, on } from "../frame/dom.js";
import { spaced } from "./numbers.js";

export const numberField = find("#number", HTMLInputElement);
export const weightField = find("#weight", HTMLInputElement);
let active = numberField;

export function typedNumber() {
  return numberField.value.replace(/\D/g, "").slice(0, 12);
}

/** @param {HTMLInputElement} field where keys go from now on */
export function activate(field) {
  active = field;
  for (const each of [numberField, weightField]) each.classList.toggle("active", each === field);
  field.focus({ preventScroll: true });
}

/** @param {string} number @param {string} weight */
export function setFields(number, weight) {
  numberField.value = spaced(number);
  weightField.value = weight;
  activate(numberField);
}

on("focusin", "#pad-fields input", (field) => activate(/** @type {HTMLInputElement} */ (field)));
numberField.addEventListener("input", () => (numberField.value = spaced(typedNumber())));

on("click", "[data-types]", (key) => {
  const longest = active.maxLength < 0 ? undefined : active.maxLength;
  if (key.dataset.types) active.value = (active.value + key.dataset.types).slice(0, longest);
  else if (active.value) active.value = active.value.slice(0, -1);
  else activate(numberField);
  activate(active);
  active.dispatchEvent(new InputEvent("input", { bubbles: true, inputType: key.dataset.types ? "insertText" : "deleteContentBackward" }));
});
