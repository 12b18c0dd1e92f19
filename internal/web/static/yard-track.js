// Working on the wagons ticked on a track.
import { find, on } from "./frame/dom.js";
import { t } from "./frame/words.js";
import { startComposing } from "./yard-compose.js";
import "./yard-find.js";
import { pickNone, watchPicked } from "./yard-pick.js";

if (document.querySelector("#composer")) startComposing();
else watchPicked(showPicked);

/** @param {HTMLElement[]} rows */
function showPicked(rows) {
  const hint = t("Tick wagons to work on them. Shift ticks a run.");
  document.querySelector("#picked")?.replaceChildren(rows.length > 0 ? t("Wagons ticked: %d", rows.length) : hint);
  for (const list of document.querySelectorAll(".picked-numbers")) list.textContent = rows.map((row) => row.dataset.number || "?").join(", ");
}

on("api:done", "form[data-picked]", pickNone);
on("change", "#unloaded", (box) => showUnloaded(box.matches(":checked")));
on("reset", "#amend form", () => showUnloaded(false));

/** @param {boolean} unloaded */
function showUnloaded(unloaded) {
  find("#load-fields").toggleAttribute("disabled", unloaded);
  find("#no-load").toggleAttribute("disabled", !unloaded);
}
