// Keys go by their place on the keyboard, event.code, so that they work in a Ukrainian layout too.
import { find, make, on } from "./dom.js";
import { t } from "./words.js";

/** @type {Map<string, {description: string, action: (event: KeyboardEvent) => void, available: () => boolean}>} */
const bindings = new Map();

/**
 * Binds a key, in place of any earlier binding. It does nothing while the user types or a dialog is open.
 * @param {string} key a code such as "KeyC", perhaps after "Ctrl+", "Alt+" and "Shift+" in that order
 * @param {string} description for the list of keys; empty leaves it out
 * @param {(event: KeyboardEvent) => void} action
 * @param {() => boolean} [available]
 */
export function bindKey(key, description, action, available = () => true) {
  bindings.set(key, { description, action, available });
}

/** Returns the element with data-row that has the focus in it. */
export function currentRow() {
  const row = document.activeElement?.closest("[data-row]");
  return row instanceof HTMLElement ? row : null;
}

/** @param {HTMLElement} row */
export function focusRow(row) {
  if (!row.hasAttribute("tabindex")) row.tabIndex = -1;
  row.focus({ preventScroll: true });
  row.scrollIntoView({ block: "nearest" });
}

/** @param {string} selector @param {ParentNode} [within] */
function visible(selector, within = document) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]).filter(
    (element) => element.getClientRects().length > 0 && !element.parentElement?.closest("details:not([open])"),
  );
}

/** @param {number} step */
function moveRow(step) {
  const rows = visible("[data-row]");
  const index = rows.findIndex((row) => row === currentRow());
  const next = rows[index < 0 ? 0 : index + step];
  if (next) focusRow(next);
}

/** A row's own keys work only while it has the focus. @param {string} key */
function controlFor(key) {
  return visible(`[data-key="${key}"]:not(:disabled)`, document.querySelector("dialog:modal") ?? document).find((control) =>
    [null, currentRow()].includes(control.closest("[data-row]")),
  );
}

/** @param {KeyboardEvent} event */
function press(event) {
  const target = event.target;
  if (event.defaultPrevented || event.metaKey || !(target instanceof HTMLElement)) return;
  const inDialog = document.querySelector("dialog:modal") !== null;
  if (target.matches("input:not([type=checkbox], [type=radio]), textarea, select")) {
    if (event.code === "Escape" && !inDialog) leaveField(target);
    return;
  }
  const code = event.code === "NumpadEnter" ? "Enter" : event.code;
  if ((code === "Enter" || code === "Space") && target.matches("a, button, summary, input, video")) return;
  const key = [event.ctrlKey && "Ctrl", event.altKey && "Alt", event.shiftKey && "Shift", code].filter(Boolean).join("+");
  const control = controlFor(key);
  const binding = inDialog ? undefined : bindings.get(key);
  if (!control && !binding?.available()) return;
  event.preventDefault();
  if (!control) binding?.action(event);
  else if (control.matches("input:not([type=checkbox], [type=file]), textarea, select")) control.focus();
  else if (!event.repeat) control.click();
}

/** @param {HTMLElement} field */
function leaveField(field) {
  const row = currentRow();
  if (row) focusRow(row);
  else field.blur();
}

/** @param {string} key */
function keyCaps(key) {
  /** @type {Record<string, string>} */
  const signs = { "Shift+Slash": "?", Slash: "/", ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→", Equal: "=", Minus: "-" };
  return (signs[key] ?? key).split("+").flatMap((part) => [make("kbd", "", signs[part] ?? part.replace(/^(Key|Digit)/, "")), " "]);
}

function showKeys() {
  /** @type {Map<string, string>} */
  const descriptions = new Map();
  for (const [key, binding] of bindings) {
    if (binding.description && binding.available()) descriptions.set(key, binding.description);
  }
  for (const control of visible("[data-key]")) {
    const text = [...control.childNodes].filter((node) => node.nodeName !== "KBD").map((node) => node.textContent).join("");
    descriptions.set(control.dataset.key ?? "", control.getAttribute("aria-label") ?? text);
  }
  find("#keys-list").replaceChildren(...[...descriptions].flatMap(([key, text]) => [make("dt", "", ...keyCaps(key)), make("dd", "", text)]));
  find("#keys", HTMLDialogElement).showModal();
}

const hasRows = () => visible("[data-row]").length > 0;
const hasRowLinks = () => visible("[data-row] a[href]").length > 0;

bindKey("Shift+Slash", t("Keyboard shortcuts"), showKeys);
bindKey("Slash", t("Search"), () => find("#quick-search").focus(), () => visible("#quick-search").length > 0);
bindKey("KeyJ", t("Next row"), () => moveRow(1), hasRows);
bindKey("KeyK", t("Previous row"), () => moveRow(-1), hasRows);
bindKey("Enter", t("Open the row"), () => /** @type {HTMLElement | null | undefined} */ (currentRow()?.querySelector("a[href]"))?.click(), hasRowLinks);
on("click", "#show-keys", showKeys);
document.addEventListener("keydown", press);
