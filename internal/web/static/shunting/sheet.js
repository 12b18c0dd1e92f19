// One train's sorting sheet: the next cut, the last one made, and then the others.
import { trainName } from "../field/elements.js";
import { find, make, on } from "../frame/dom.js";
import { morph } from "../frame/morph.js";
import { notice } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { openMove } from "./move.js";
import { placeName, roomBadges, wagonCount, wagonName, wagonSpan, warningBadges } from "./names.js";
import { buzz, record } from "./record.js";
import { remaining, total } from "./yard.js";

/** @import { Cut, Move, Train, Yard } from "./yard.js" */

/** @type {Yard} */
let yard;
/** @type {{train?: string, orders: Map<string, string>, changed: boolean}} What the sheet last said of each wagon. */
let seen = { orders: new Map(), changed: false };

on("click", "#sheet [data-move]", (pressed) => {
  /** @type {{source: string, move: Move}} */
  const { source, move } = JSON.parse(pressed.dataset.move ?? "");
  if (pressed.matches(".elsewhere")) openMove(yard, { source, ids: move.wagons, picked: move.wagons });
  else void record(yard, source, move);
});

on("click", "#sheet-changed button", () => {
  seen.changed = false;
  find("#sheet-changed").remove();
});

/** Changes elements in place, since a press on a button that is swapped meanwhile is lost. @param {string} selector @param {...Node} children */
function fill(selector, ...children) {
  const fresh = /** @type {Element} */ (find(selector).cloneNode());
  fresh.append(...children);
  morph(find(selector), fresh);
}

/** @param {Yard} latest @param {Train | undefined} train */
export function showSheet(latest, train) {
  yard = latest;
  const left = train?.cuts.filter((cut) => remaining(yard, cut).length > 0) ?? [];
  noteChanges(train, left);
  if (!train) return ["#work-title", "#progress", "#next-cut", "#last-cut", "#later-cuts", "#made-cuts"].forEach((part) => fill(part));
  const made = train.cuts.filter((cut) => !left.includes(cut)).sort((a, b) => madeAt(b) - madeAt(a) || b.number - a.number);
  fill("#work-title", make("span", "", trainName(train)), make("small", "", train.from_tail ? t("From the tail") : t("From the head")));
  find("#progress").textContent = `${made.length} / ${train.cuts.length}`;
  fill("#sheet-notes", ...notes(train));
  const cards = left.map((cut, i) => pendingCut(train, cut, left.slice(0, i + 1)));
  fill("#next-cut", cards[0] ?? notice(t("Every cut is made."), "ok"));
  fill("#later-cuts", ...cards.slice(1));
  const rows = made.map((cut) => cutElement("li", "made", cut, "", ...parts(train, cut)));
  fill("#last-cut", ...rows.slice(0, 1));
  fill("#made-cuts", ...rows.slice(1));
  find("#later-title").hidden = left.length < 2;
  find("#made-title").hidden = made.length < 2;
}

/** The shunter may have read a cut before the office changed it. @param {Train | undefined} train @param {Cut[]} left */
function noteChanges(train, left) {
  const orders = new Map(left.flatMap((cut) => cut.ids.map((id) => [id, JSON.stringify([cut.number, cut.track, cut.warnings, cut.ids])])));
  const same = seen.train === train?.id;
  const changed = same && [...orders].some(([id, order]) => (seen.orders.get(id) ?? order) !== order);
  if (changed) buzz([200, 100, 200]);
  seen = { train: train?.id, orders, changed: changed || (same && seen.changed) };
}

/** @param {Train} train */
function notes(train) {
  return [
    seen.changed && Object.assign(make("p", "notice warn", t("The office has changed this sheet."), make("button", "", t("Seen"))), { id: "sheet-changed" }),
    train.through && notice(t("This train is to go on unsorted."), "bad"),
    train.uncleared && notice(t("Customs has not released this train."), "bad"),
  ].filter((note) => note instanceof HTMLElement);
}

/** @param {Cut} cut */
function madeAt(cut) {
  return Math.max(...cut.ids.map((id) => Date.parse(yard.wagons[id].cut_at ?? "") || 0));
}

/** @param {string} className @param {string} text @param {Train} train @param {Cut} cut @param {Move} move */
function moveButton(className, text, train, cut, move) {
  const button = Object.assign(make("button", className, text), { type: "button" });
  button.dataset.move = JSON.stringify({ source: `${trainName(train)} · ${t("Cut %d", cut.number)}`, move });
  return button;
}

/** @param {string} tag @param {string} className @param {Cut} cut @param {string} bound @param {...(Node | string)} children */
function cutElement(tag, className, cut, bound, ...children) {
  const waiting = cut.ids.some((id) => yard.wagons[id].waiting) ? make("span", "badge busy", t("Waiting to be sent")) : "";
  const name = make("p", "cut-name", make("span", "", make("strong", "", t("Cut %d", cut.number)), bound && ` · ${bound}`), waiting);
  return Object.assign(make(tag, `cut ${className}`, name, ...children), { id: `cut-${cut.number}` });
}

/** @param {Train} train @param {Cut} cut @param {Cut[]} upToIt the cuts left, as far as this one */
function pendingCut(train, cut, upToIt) {
  const ids = remaining(yard, cut);
  const coming = upToIt.filter((each) => each.track === cut.track).flatMap((each) => remaining(yard, each));
  const move = { wagons: ids, track: cut.track, cut: true };
  const grave = cut.warnings.some((code) => yard.warnings[code].grave);
  return cutElement(upToIt.length === 1 ? "article" : "li", grave ? "pending grave" : "pending", cut, cut.destinations.join(", "),
    make("div", "warnings", ...warningBadges(yard, cut.warnings), ...roomBadges(yard, cut.track, coming)),
    make("div", "cut-figures",
      figure(t("Track"), cut.track || "?", cut.track.length > 3 ? "cut-track long" : "cut-track"),
      figure(t("Wagons"), String(ids.length), "cut-count")),
    make("div", "cut-facts",
      figure(t("Last wagon"), wagonName(yard, ids[ids.length - 1]), "num"),
      figure(t("Mass"), t("%s t", Math.ceil(total(yard, ids, "gross_t"))), "nowrap")),
    cut.track ? "" : notice(t("No track yet. The technical office must choose one."), "warn"),
    make("div", "cut-actions",
      cut.track ? moveButton("primary tick", t("Done"), train, cut, move) : "",
      moveButton("elsewhere", cut.track ? t("Went to another track") : t("Record where it went"), train, cut, move)),
    ...parts(train, cut));
}

/** @param {string} label @param {string} value @param {string} className */
function figure(label, value, className) {
  return make("p", "", make("small", "", label), make("strong", className, value));
}

/** A row for each place that a cut's wagons have gone to. @param {Train} train @param {Cut} cut */
function parts(train, cut) {
  /** @type {Map<string, string[]>} */
  const groups = new Map();
  for (const id of cut.ids) {
    const { track, moves, gone } = yard.wagons[id];
    const key = JSON.stringify(gone ? [] : [track, moves === 1]);
    if (track || gone) groups.set(key, [...(groups.get(key) ?? []), id]);
  }
  return [...groups.values()].map((ids) => {
    const { track = "", moves, gone } = yard.wagons[ids[0]];
    const straight = !gone && moves === 1;
    return make("div", "part",
      make("div", "",
        make("strong", "", `${wagonCount(ids.length)} → ${gone ? t("left the station") : placeName(yard, track)}`),
        make("small", "", wagonSpan(yard, ids)),
        straight && cut.track && track !== cut.track ? make("span", "badge warn", t("Not as on the sheet")) : ""),
      straight ? moveButton("take-back", t("Take back"), train, cut, { wagons: ids, track: "", from: track }) : "");
  });
}
