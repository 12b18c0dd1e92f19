// Forms with lists of any length. A [data-list="goods"] holds [data-item]s, made from <template id="new-goods">.
import { find, on } from "../frame/dom.js";

/**
 * Returns those that belong to an item itself, not to the items within it.
 * @param {Element} item
 * @param {string} selector
 */
export function own(item, selector) {
  const found = /** @type {HTMLInputElement[]} */ ([...item.querySelectorAll(selector)]);
  return found.filter((element) => element.parentElement?.closest("[data-item]") === item);
}

/** @param {Element} list */
export function addItem(list) {
  list.append(find(`#new-${list.getAttribute("data-list")}`, HTMLTemplateElement).content.cloneNode(true));
  const item = /** @type {HTMLElement} */ (list.lastElementChild);
  for (const inner of own(item, "[data-list][data-first]")) addItem(inner);
  return item;
}

/** Reads a field by its data-type. A decimal stays text, so that it stays exact. @param {HTMLInputElement} field */
export function valueOf(field) {
  const packed = field.value.replace(/\s/g, "");
  if (field.type === "checkbox") return field.checked;
  if (field.dataset.type === "whole") return Number(packed);
  if (field.dataset.type === "tonnes") return Math.round(1000 * Number(packed.replace(",", ".")));
  if (field.dataset.type === "decimal") return packed.replace(",", ".");
  if (field.dataset.type === "list") return field.value.split(/[,;]/).map((part) => part.trim());
  return field.value.trim();
}

/**
 * Reads an item as JSON, without the fields and items that were left blank. A name "a.b" nests.
 * @param {Element} item
 * @returns {Record<string, any>}
 */
export function readItem(item) {
  /** @type {Record<string, any>} */
  const values = {};
  for (const field of own(item, "[name]").filter((one) => one.value.trim() !== "")) {
    const [name, inner] = field.name.split(".");
    values[name] = inner ? { ...values[name], [inner]: valueOf(field) } : valueOf(field);
  }
  for (const list of own(item, "[data-list]")) {
    const items = [...list.children].map(readItem).filter((one) => Object.keys(one).length > 0);
    if (items.length > 0) values[list.dataset.list ?? ""] = items;
  }
  return values;
}

on("click", "[data-add]", (button) => {
  const [list] = own(button.closest("[data-item]") ?? button, `[data-list="${button.dataset.add}"]`);
  own(addItem(list), "[name]")[0].focus();
});

on("click", "[data-remove]", (button) => {
  const form = button.closest("form");
  button.closest("[data-item]")?.remove();
  form?.dispatchEvent(new Event("input"));
});

// Enter in a long form is more often a slip than a wish to save it half typed.
on("keydown", "[data-item] input", (_, event) => {
  if (event instanceof KeyboardEvent && event.key === "Enter") event.preventDefault();
});
