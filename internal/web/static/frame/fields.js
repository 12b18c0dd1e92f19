/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement | HTMLButtonElement} Field */

/**
 * Reads a form as typed JSON. A name "a.b" nests and "a[]" makes a list. Files are left out.
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} [submitter]
 * @returns {Record<string, any>}
 */
export function readFields(form, submitter) {
  const values = {};
  for (const field of /** @type {Field[]} */ ([...form.elements])) {
    const unpressed = field instanceof HTMLButtonElement && field !== submitter;
    if (!field.name || field.matches(":disabled, fieldset, output, [type=file]") || unpressed) continue;
    put(values, field.name, valuesOf(field));
  }
  return values;
}

/** @param {Field} field @returns {unknown[]} */
function valuesOf(field) {
  if (field instanceof HTMLInputElement && (field.type === "checkbox" || field.type === "radio")) {
    if (field.type === "checkbox" && !field.hasAttribute("value")) return [field.checked];
    if (!field.checked) return [];
  }
  const texts = field instanceof HTMLSelectElement ? [...field.selectedOptions].map((option) => option.value) : [field.value];
  const type = field.dataset.type ?? field.type;
  const filled = texts.filter((text) => text.trim() !== "");
  if (type === "number" || type === "range") return filled.map(numberOrText);
  if (type === "json") return filled.map((text) => JSON.parse(text));
  return field.hasAttribute("data-optional") ? filled : texts;
}

/**
 * What is not a number stays text, for the server to refuse by name. NaN would travel as null.
 * @param {string} text
 */
function numberOrText(text) {
  const number = Number(text.replace(",", ".").replace(/\s/g, ""));
  return Number.isFinite(number) ? number : text;
}

/** @param {Record<string, any>} into @param {string} name @param {unknown[]} values */
function put(into, name, values) {
  const isList = name.endsWith("[]");
  if (!isList && values.length === 0) return;
  const path = name.replace(/\[\]$/, "").split(".");
  const last = path.pop() ?? "";
  for (const step of path) into = into[step] ??= {};
  into[last] = isList ? [...(into[last] ?? []), ...values] : values[0];
}
