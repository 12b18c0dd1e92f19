// A train's entries, from the station and from this phone's queue, and how far they have got.
import { find, make } from "../frame/dom.js";
import { t } from "../frame/words.js";
import { button, fill, stationTime } from "./elements.js";
import { spaced, tonnes } from "./numbers.js";
import { login } from "./queue.js";

/**
 * @import { Entry, Sheet, Subject } from "./sheets.js"
 * @typedef {Entry & {waiting?: boolean}} Known
 */

/**
 * Returns the entries that nobody has taken back, the oldest first.
 * @param {Sheet} sheet @param {Subject} opened may name an older version of the sheet's list
 * @param {import("./queue.js").Item[]} items @returns {Known[]}
 */
export function standingEntries(sheet, opened, items) {
  const ids = [sheet.train_id, sheet.list_id, opened.list_id].filter(Boolean);
  const stored = new Set(sheet.entries.map((entry) => entry.id));
  const local = items
    .filter(({ fields, state }) => state !== "refused" && ids.includes(fields.train_id ?? fields.list_id) && !stored.has(fields.id))
    .map(({ fields, state, bulky }) => /** @type {Known} */ ({ kind: "", ...fields, photo: bulky[0], waiting: state === "waiting" }));
  const all = [...sheet.entries, ...local];
  const withdrawn = new Set(all.map((entry) => entry.withdraws));
  return all.filter((entry) => entry.kind !== "withdraw" && !withdrawn.has(entry.id));
}

/** @param {Pick<Entry, "number" | "gross_kg">} entry */
export function entryName({ number, gross_kg }) {
  return [number ? spaced(number) : t("photo"), gross_kg && t("%s t", tonnes(gross_kg))].filter(Boolean).join(" · ");
}

/** @param {Known[]} entries @param {import("./verdicts.js").Verdict[]} verdicts @param {(entry: Entry) => void} takeBack */
export function showEntries(entries, verdicts, takeBack) {
  fill("#entries", ...entries.map((entry, i) => {
    const { tone, title, comparison } = verdicts[i];
    const facts = [stationTime(entry.at), entry.by !== login && entry.by, entry.photo && t("photo"), !entry.waiting && t("sent")];
    const row = make("li", "",
      make("div", "",
        ...entryName(entry).split(" · ").map((part) => make("strong", "", part)),
        make("span", `badge ${tone}`, title),
        comparison ? make("small", "", comparison) : "",
        make("small", "", facts.filter(Boolean).join(" · ")),
        entry.waiting ? make("span", "badge busy", t("Waiting to be sent")) : ""),
      entry.by === login ? button("take-back", () => takeBack(entry), t("Take back")) : "");
    row.dataset.id = entry.id;
    return row;
  }).reverse());
}

/**
 * The wagons still to come are shown by their last digits: enough to name one to the office, too little to copy.
 * @param {Sheet} sheet @param {Entry[]} entries @param {boolean} weighing
 */
export function showProgress(sheet, entries, weighing) {
  const met = new Set(entries.map((entry) => entry.number));
  const unmet = sheet.wagons.flatMap(({ number }, i) =>
    met.has(number) ? [] : [make("li", "", make("small", "", `${i + 1}. `), make("span", "num", `•••• ${number.slice(-4)}`))]);
  const listed = sheet.wagons.length;
  find("#progress").textContent = listed > 0 ? `${listed - unmet.length} / ${listed}` : String(entries.length);
  find("#unmet").hidden = unmet.length === 0;
  find("#unmet-title").textContent = weighing ? t("Not yet weighed: %d", unmet.length) : t("Not yet met: %d", unmet.length);
  fill("#unmet-wagons", ...unmet);
}
