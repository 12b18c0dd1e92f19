// The second view: walking or weighing one train.
import { find, make } from "../frame/dom.js";
import { t } from "../frame/words.js";
import { judgeWalkDraft, judgeWeightDraft } from "./draft.js";
import { fill, trainName } from "./elements.js";
import { entryName, showEntries, showProgress, standingEntries } from "./entries.js";
import { activate, numberField, setFields, typedNumber, weightField } from "./keypad.js";
import { validNumber } from "./numbers.js";
import { photo, setPhoto } from "./photo.js";
import { enqueue, queued } from "./queue.js";
import { failures, keptSheet, subjectOf } from "./sheets.js";
import { judgeWalk, judgeWeight } from "./verdicts.js";

/**
 * @import { Entry, Sheet } from "./sheets.js"
 * @typedef {{job: string, path: string}} Route
 * @typedef {{path: string, weighing: boolean, sheet: Sheet, entries: Entry[]}} Work
 */

const buzzes = { ok: [], info: [], warn: [200, 100, 200], bad: [400, 100, 400, 100, 400] };

/** @type {Route | null} */
let chosen = null;
/** @type {Work | null} Null until the chosen train's sheet is on the phone. */
let work = null;

/** @param {Route | null} route null leaves the view */
export function openWork(route) {
  [chosen, work] = [route, null];
  find("#work-head").hidden = !route;
  find("#work").hidden = find("#no-sheet").hidden = true;
  fill("#work-title");
  fill("#progress");
  for (const part of document.querySelectorAll("[data-only]")) part.toggleAttribute("hidden", part.getAttribute("data-only") !== route?.job);
  setPhoto("");
}

export async function showWork() {
  const route = chosen;
  if (!route) return;
  const [sheet, items] = await Promise.all([keptSheet(route.path), queued()]);
  if (route !== chosen) return;
  find("#work").hidden = !sheet;
  find("#no-sheet").hidden = Boolean(sheet);
  if (!sheet) return explainAbsence(route.path);
  const [weighing, opening] = [route.job === "weigh", !work];
  const entries = standingEntries(sheet, subjectOf(route.path), items).filter((entry) => entry.kind === (weighing ? "weight" : "walk"));
  const now = (work = { path: route.path, weighing, sheet, entries });
  const verdicts = weighing ? entries.map((entry) => judgeWeight(sheet, entry.number, entry.gross_kg)) : judgeWalk(sheet, entries);
  fill("#work-title", make("span", "", trainName(sheet)), make("small", "", sheet.index));
  showProgress(sheet, entries, weighing);
  showEntries(entries, verdicts, (entry) => takeBack(work ?? now, entry));
  if (opening) {
    setFields("", "");
    say(judge(now, false));
  }
}

/** @param {string} path */
function explainAbsence(path) {
  const failure = failures.get(path);
  find("#no-sheet").textContent = failure ? t("This train is not on the phone: %s", failure.message) : t("Fetching the train…");
}

/** @param {Work} work @param {boolean} finished */
function judge({ sheet, entries, weighing }, finished) {
  const draft = { number: typedNumber(), weight: weightField.value.trim(), hasPhoto: photo !== "", finished };
  return weighing ? judgeWeightDraft(sheet, draft) : judgeWalkDraft(sheet, entries, draft);
}

/** @param {import("./verdicts.js").Verdict} verdict */
function say({ tone, title, detail, comparison }, buzz = true) {
  fill("#verdict", make("p", `notice ${tone}`, make("strong", "", title), make("span", "", detail ?? comparison ?? "")));
  if (buzz && buzzes[tone].length > 0) navigator.vibrate?.(buzzes[tone]);
}

find("#pad").addEventListener("input", (event) => {
  if (!work) return;
  const outcome = judge(work, false);
  say(outcome, event.target === numberField);
  const typedOn = event instanceof InputEvent && event.inputType.startsWith("insert");
  if (work.weighing && typedOn && outcome.tone === "ok") activate(weightField);
});

find("#pad").addEventListener("submit", async (event) => {
  event.preventDefault();
  const [number, weight, jpeg] = [typedNumber(), weightField.value, photo];
  // A second press must not wipe the verdict on the first.
  if (!work || !(number || weight || jpeg)) return;
  const { fields, ...verdict } = judge(work, true);
  if (!fields) {
    if (work.weighing) activate(validNumber(number) ? weightField : numberField);
    else if (verdict.repeat && !jpeg) setFields("", "");
    return say(verdict);
  }
  setFields("", "");
  setPhoto("");
  const name = entryName(fields);
  if (await keep(work, name, fields, jpeg)) {
    say({ ...verdict, detail: [t("Recorded: %s", name), verdict.comparison].filter(Boolean).join(". ") });
  } else {
    setFields(number, weight);
    setPhoto(jpeg);
  }
});

/** @param {Work} work @param {Entry} entry */
async function takeBack(work, entry) {
  const name = entryName(entry);
  if (!confirm(t("Take back %s?", name))) return;
  // Even a waiting entry may have reached the station, with only the answer lost.
  if (await keep(work, t("Taken back: %s", name), { kind: "withdraw", withdraws: entry.id }, "")) say({ tone: "info", title: t("Taken back: %s", name) });
}

/** Reports whether the entry is in the queue. @param {Work} work @param {string} name @param {object} fields @param {string} jpeg */
async function keep({ path, sheet }, name, fields, jpeg) {
  try {
    await enqueue("/api/v1/field/entries", `${trainName(sheet)} · ${name}`, { ...subjectOf(path), ...fields }, jpeg ? { photo: jpeg } : {});
    return true;
  } catch {
    say({ tone: "bad", title: t("Not recorded"), detail: t("The phone could not store it. Free some space and try again.") });
    return false;
  }
}
