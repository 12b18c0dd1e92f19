// Accepting a difference: a digit gives one of the usual reasons, and a letter starts one's own.
import { find, on } from "../frame/dom.js";
import { edit, openForm } from "./edits.js";
import { panel } from "./selection.js";

const dialog = () => find(`#accept-${panel().dataset.kind}`, HTMLDialogElement);
const ownReason = () => find(`#${dialog().id} [name=reason]`, HTMLInputElement);

/** The finding whose typed reason is kept, should its edit be refused. */
let drafted = "";

/** @param {string} reason */
function accept(reason) {
  const everyOne = dialog().querySelector("[name=all]:checked");
  void edit({ action: "accept", findings: everyOne ? JSON.parse(dialog().dataset.findings ?? "") : [panel().dataset.finding], reason });
}

on("click", "[data-act=accept]", () => {
  const finding = panel().dataset.finding ?? "";
  if (finding !== drafted) dialog().querySelector("form")?.reset();
  drafted = finding;
  const texts = [panel().querySelector("h2"), panel().querySelector(".finding > .sign.open + span")].map((part) => part?.textContent?.trim());
  find(`#${dialog().id} .subject`).textContent = texts.join(" · ");
  openForm(dialog());
});

on("click", ".accept [data-reason]", (button) => accept(button.dataset.reason ?? ""));

on("submit", ".accept form", (_, event) => {
  event.preventDefault();
  accept(ownReason().value);
});

on("keydown", ".accept", (_, event) => {
  if (!(event instanceof KeyboardEvent) || event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.repeat && event.key === "Enter") event.preventDefault();
  if (/^\p{L}$/u.test(event.key)) ownReason().focus();
});
