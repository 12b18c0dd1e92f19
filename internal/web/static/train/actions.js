// The edits that take one key, and closing.
import { find, on } from "../frame/dom.js";
import { bindKey } from "../frame/keys.js";
import { toast } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { hasLooked, picturesShown } from "./attention.js";
import { edit, openForm } from "./edits.js";
import { idsAfterSelected, panel, selectOpen, train } from "./selection.js";

/** @type {Record<string, string>} */
const reasons = {
  locomotive: t("It is a locomotive"),
  split: t("Two vehicles were counted as one"),
  merge: t("One vehicle was counted as two"),
  remove: t("There is no such vehicle"),
};

/** Says what was done, since the page has moved on by then. @param {import("./edits.js").Change} change */
async function editAndSay(change) {
  if (!(await edit(change))) return;
  find("#toasts").replaceChildren();
  toast(train().lastEdit ?? "");
}

on("click", "[data-proposal]", (button) => {
  if (!hasLooked()) return;
  if (!picturesShown()) return toast(t("The pictures are not on the screen, so one key cannot confirm. Type the number."), "warn");
  void editAndSay({ action: "set_number", vehicle: panel().dataset.vehicle, number: button.dataset.proposal, reason: t("Checked on the pictures") });
});

on("click", "[data-edit]", (button) => {
  const action = button.dataset.edit ?? "";
  if (hasLooked()) void editAndSay({ action, vehicle: panel().dataset.vehicle, reason: reasons[action] });
});

on("click", "#undo", () => editAndSay({ action: "undo" }));

on("click", "[data-act=close]", () => {
  if (!hasLooked()) return;
  if ("listed" in train()) void edit({ action: "close" });
  else openForm(find("#name-train", HTMLDialogElement));
});

on("submit", "#name-train form", (_, event) => {
  event.preventDefault();
  const index = find("#train-index", HTMLInputElement).value.trim().replace(/^(\d{4})\D*(\d{3})\D*(\d{4})$/, "$1-$2-$3");
  void edit({ action: "close", train: find("#train-number", HTMLInputElement).value, index });
});

bindKey("Enter", t("Confirm what is shown, or go to the next open one"), (event) => {
  const main = panel().querySelector("[data-main]");
  if (event.repeat) return;
  if (main instanceof HTMLElement) main.click();
  else selectOpen(idsAfterSelected());
});
bindKey("Ctrl+KeyZ", "", (event) => event.repeat || find("#undo").click(), () => document.querySelector("#undo") !== null);
