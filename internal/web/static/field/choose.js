// The first view: what the user is doing, and to which train.
import { make, on } from "../frame/dom.js";
import { notice } from "../frame/toast.js";
import { plural, t } from "../frame/words.js";
import { fill, link, stationTime, trainName } from "./elements.js";
import { failures, keptChoices, keptPaths, pathOf } from "./sheets.js";

on("click", "[data-job]", (pressed) => {
  localStorage.setItem("field-job", pressed.dataset.job ?? "");
  void showChoices();
});

export async function showChoices() {
  const [choices, paths] = await Promise.all([keptChoices(), keptPaths()]);
  const job = localStorage.getItem("field-job") === "weigh" ? "weigh" : "walk";
  for (const choice of document.querySelectorAll("[data-job]")) choice.ariaPressed = String(choice.getAttribute("data-job") === job);
  const shown = staleness(choices?.now);
  for (const [state, title] of [["review", t("Needing review")], ["expected", t("Expected trains")], ["done", t("Lately done")]]) {
    const group = choices?.trains.filter((choice) => choice.state === state) ?? [];
    if (group.length > 0) shown.push(make("h2", "", title), ...group.map((choice) => card(choice, job, paths)));
  }
  if (choices?.trains.length === 0) shown.push(make("p", "empty", t("There is no train to walk or weigh.")));
  fill("#choices", ...shown);
}

/** @param {string | undefined} copiedAt @returns {HTMLElement[]} */
function staleness(copiedAt) {
  const failure = failures.get("trains");
  if (!failure) return [];
  if (failure.status === 401) return [link("button primary", "/sign-in?next=/field", t("Sign in again"))];
  return [notice(copiedAt && failure.status === 0 ? t("No signal. These are the trains as of %s.", stationTime(copiedAt)) : failure.message, "warn")];
}

/** @param {import("./sheets.js").Choice} choice @param {string} job @param {string[]} keptOnPhone */
function card(choice, job, keptOnPhone) {
  const facts = [plural(t("%d wagon|%d wagons"), choice.wagons), choice.track && t("track %s", choice.track), stationTime(choice.at)];
  return link("choice", `#${job}/${pathOf(choice)}`,
    make("strong", "", trainName(choice)),
    make("span", "num", choice.index),
    make("small", "", facts.filter(Boolean).join(" · ")),
    keptOnPhone.includes(pathOf(choice)) ? "" : make("span", "badge", t("Needs signal to open")));
}
