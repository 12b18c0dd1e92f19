// The dialog that asks which wagons went where, from a track or from a cut.
import { fill } from "../field/elements.js";
import { find, make, on } from "../frame/dom.js";
import { t } from "../frame/words.js";
import { placeName, roomBadges, wagonCount, wagonName, wagonSpan, warningBadges } from "./names.js";
import { record } from "./record.js";
import { warningsOf } from "./yard.js";

/**
 * @import { Yard } from "./yard.js"
 * @typedef {{source: string, from?: string, ids: string[], picked: string[], target?: string}} Offer with no from, it is of a cut
 */

const listedOpen = 8;
const dialog = find("#move", HTMLDialogElement);
const recordButton = find("#move-record", HTMLButtonElement);

/** @type {Offer & {yard: Yard, countFrom: string, end: string}} It keeps its yard, so that no wagon shifts under the finger. */
let draft;

/** @param {Yard} yard @param {Offer} offer */
export function openMove(yard, offer) {
  draft = { ...offer, yard, countFrom: "first", end: "behind" };
  find("#move-title").textContent = offer.source;
  find("#move-counter").hidden = offer.ids.length === 1;
  find("#move-ends").hidden = !offer.from;
  find("#move-list", HTMLDetailsElement).open = offer.ids.length <= listedOpen;
  fill("#move-wagons", ...offer.ids.map((id, i) => toggle("wagon", id,
    make("span", "num", wagonName(yard, id)),
    make("small", "", `${i + 1}. ${yard.wagons[id].bound ?? ""}`),
    ...warningBadges(yard, warningsOf(yard, [id])))));
  fill("#move-targets", ...yard.tracks.filter(({ name }) => name !== offer.from).map(({ name }) => toggle("target", name, name)));
  showDraft();
  dialog.showModal();
  dialog.scrollTop = 0;
}

/** @param {"wagon" | "target"} kind @param {string} value @param {...(Node | string)} children */
function toggle(kind, value, ...children) {
  const element = Object.assign(make("button", kind === "target" && value.length > 3 ? "long" : "", ...children), { type: "button" });
  element.dataset[kind] = value;
  return element;
}

/** @param {number} count */
function counted(count) {
  return draft.countFrom === "first" ? draft.ids.slice(0, count) : draft.ids.slice(Math.max(draft.ids.length - count, 0));
}

function showDraft() {
  const { yard, ids, picked, target } = draft;
  const all = picked.length === ids.length;
  const byCount = !all && String(counted(picked.length)) === String(picked);
  const pressed = { wagon: picked, target: [target], end: [draft.end], "count-from": [byCount && draft.countFrom] };
  for (const [name, values] of Object.entries(pressed)) {
    for (const each of dialog.querySelectorAll(`[data-${name}]`)) each.ariaPressed = String(values.some((value) => value === each.getAttribute(`data-${name}`)));
  }
  find("#pick-all").ariaPressed = String(all);
  find("#move-count").textContent = `${picked.length} / ${ids.length}`;
  find("#move-picked").textContent = wagonSpan(yard, picked) || (draft.from ? t("Wagons, from the departure end") : t("Wagons"));
  fill("#move-warnings", ...warningBadges(yard, warningsOf(yard, picked)), ...roomBadges(yard, target ?? "", picked));
  recordButton.disabled = picked.length === 0 || !target;
  if (picked.length === 0) recordButton.textContent = t("Pick the wagons");
  else recordButton.textContent = target ? t("Record: %s", `${wagonCount(picked.length)} → ${placeName(yard, target)}`) : t("Pick where they went");
}

/** @param {string} selector @param {(data: DOMStringMap) => void} change */
function onPress(selector, change) {
  on("click", `#move ${selector}`, (pressed) => {
    change(pressed.dataset);
    showDraft();
  });
}

onPress("[data-wagon]", ({ wagon }) => (draft.picked = draft.ids.filter((id) => draft.picked.includes(id) !== (id === wagon))));
onPress("[data-count-by]", ({ countBy }) => (draft.picked = counted(Math.max(draft.picked.length + Number(countBy), 0))));
onPress("#pick-all", () => (draft.picked = draft.ids));
onPress("[data-target]", ({ target }) => (draft.target = target));
onPress("[data-end]", ({ end = "" }) => (draft.end = end));
onPress("[data-count-from]", ({ countFrom = "" }) => {
  draft.countFrom = countFrom;
  // From none or from all, the count starts at one.
  draft.picked = counted(draft.picked.length % draft.ids.length || 1);
});

recordButton.addEventListener("click", async () => {
  const { yard, source, from, picked, target = "", end } = draft;
  recordButton.disabled = true;
  const kept = await record(yard, source, { wagons: picked, track: target, ...(from ? { from, ahead: end === "ahead" } : { cut: true }) });
  if (kept) dialog.close();
  else showDraft();
});
