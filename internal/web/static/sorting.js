// The sorting sheet: printing, and the dialog in which an operator gives a cut's wagons a track or a destination.
import { find, make, on } from "./frame/dom.js";
import { notice } from "./frame/toast.js";
import { t } from "./frame/words.js";

/** @typedef {{id: string, name: string, code: string, assigned: boolean}} Wagon */

on("click", "#print-sheet", () => print());

/** @param {Wagon} wagon */
function offer(wagon) {
  const box = Object.assign(document.createElement("input"), { type: "checkbox", name: "wagons[]", value: wagon.id, checked: true });
  return make("label", "check", box, make("span", "num", wagon.name), make("span", "muted", wagon.code && `→ ${wagon.code}`));
}

// The dialog holds the wagons themselves, because a refresh may renumber the cuts while it is open.
on("click", "[data-wagons]", (button) => {
  /** @type {Wagon[]} */
  const wagons = JSON.parse(button.dataset.wagons ?? "[]");
  const form = find("#choice-form", HTMLFormElement);
  form.reset();
  form.querySelector(".form-error")?.remove();
  find("#choice-title").textContent = t("The wagons of cut %d", button.dataset.cut ?? "");
  find("#choice-wagons").replaceChildren(...wagons.map(offer));
  find("#choice-plan").hidden = !wagons.some((wagon) => wagon.assigned);
  find("#choice", HTMLDialogElement).showModal();
  find("#choice select").focus();
});

on("click", "#choice-save, #choice-plan", (button, event) => {
  const form = find("#choice-form", HTMLFormElement);
  const fields = new FormData(form);
  const chosen = button.id === "choice-plan" || `${fields.get("track")}${fields.get("destination")}`.trim() !== "";
  if (chosen && fields.has("wagons[]")) return;
  event.preventDefault();
  const problem = notice(chosen ? t("Tick at least one wagon.") : t("Choose a track, or type a station code."), "bad");
  problem.classList.add("form-error");
  problem.setAttribute("role", "alert");
  problem.dataset.local = "";
  form.querySelector(".form-error")?.remove();
  form.append(problem);
});
