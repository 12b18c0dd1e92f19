// Typing a vehicle's number, and adding a vehicle. One digit alone stands for the candidate of that rank.
import { find, on } from "../frame/dom.js";
import { bindKey } from "../frame/keys.js";
import { hold } from "../frame/refresh.js";
import { t } from "../frame/words.js";
import { hasLooked } from "./attention.js";
import { check, show } from "./check.js";
import { edit, openForm } from "./edits.js";
import { all, panel } from "./selection.js";

/** @param {string} id */
const field = (id) => find(`#${id}`, HTMLInputElement);
const canType = () => document.querySelector("#number") !== null && "vehicle" in panel().dataset;

/** @type {(() => void) | null} */
let release = null;

function candidate() {
  const typed = field("number").value.trim();
  return /^[1-9]$/.test(typed) ? all("[data-candidate]", panel())[Number(typed) - 1] : undefined;
}

function verdict() {
  const picked = candidate()?.dataset.candidate;
  const found = check(picked ?? field("number").value, panel().dataset.panel);
  return picked ? { ...found, text: `${t("Enter takes %s", picked)} · ${found.text}` } : found;
}

function typed() {
  const typing = field("number").value !== "";
  show(find("#number-verdict"), typing ? verdict() : null);
  for (const button of all("[data-candidate]", panel())) button.ariaPressed = String(button === candidate());
  if (typing) return void (release ??= hold());
  release?.();
  release = null;
}

/** @param {string} text */
function start(text) {
  field("number").value = text;
  field("number").focus();
  typed();
}

function clear() {
  if (document.querySelector("#number-form")) find("#number-form", HTMLFormElement).reset();
  fitToPanel();
}

function fitToPanel() {
  if (!document.querySelector("#number-form")) return;
  find("#number-form").hidden = !canType();
  typed();
}

for (let digit = 0; digit <= 9; digit++) {
  const description = digit === 1 ? t("Any digit starts a number; one digit and Enter takes that candidate") : "";
  bindKey(`Digit${digit}`, description, () => start(String(digit)), canType);
  bindKey(`Numpad${digit}`, "", (event) => /^\d$/.test(event.key) && start(event.key), canType);
}
on("click", "[data-act=type]", () => field("number").focus());
on("click", "[data-candidate]", (button) => start(button.dataset.candidate ?? ""));
on("input", "#number", typed);
on("keydown", "#number-form", (_, event) => {
  if (!(event instanceof KeyboardEvent)) return;
  if (event.code === "Escape") clear();
  if (event.repeat && event.key === "Enter") event.preventDefault();
  // An empty field must not swallow the page's keys.
  if (event.target === field("number") && field("number").value === "" && /^(Key|Arrow)/.test(event.code) && !event.ctrlKey) {
    event.preventDefault();
    field("number").blur();
    document.body.dispatchEvent(new KeyboardEvent("keydown", event));
  }
});
document.addEventListener("train:selected", clear);
// What was typed outlives a refused edit, and is then checked against the train as it has become.
document.addEventListener("page:refreshed", () => queueMicrotask(fitToPanel));

on("submit", "#number-form", (_, event) => {
  event.preventDefault();
  const { number } = verdict();
  if (!number || (candidate() && !hasLooked())) return;
  const reason = field("number-reason").value.trim() || t("Checked on the pictures");
  void edit({ action: "set_number", vehicle: panel().dataset.vehicle, number, reason });
});

function checkAdded() {
  const text = field("add-number").value;
  show(find("#add-verdict"), text ? check(text, panel().dataset.vehicle ? undefined : panel().dataset.panel) : null);
}

on("click", "[data-act=add]", () => {
  find("#add form", HTMLFormElement).reset();
  field("add-number").value = panel().dataset.number ?? "";
  find("#add-where").hidden = !panel().dataset.vehicle;
  checkAdded();
  openForm(find("#add", HTMLDialogElement));
  field("add-number").select();
});
on("input", "#add-number", checkAdded);
on("submit", "#add form", (_, event) => {
  event.preventDefault();
  const { vehicle, after } = panel().dataset;
  const behind = vehicle && find("#add-side", HTMLSelectElement).value === "after" ? vehicle : after;
  void edit({ action: "add", vehicle: behind, number: field("add-number").value.trim(), reason: field("add-reason").value });
});
