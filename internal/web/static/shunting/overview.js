// The first view: the trains to sort, the local deliveries and the tracks.
import { button, fill, link, stationTime, trainName } from "../field/elements.js";
import { find, make } from "../frame/dom.js";
import { t } from "../frame/words.js";
import { openMove } from "./move.js";
import { placeName, wagonCount } from "./names.js";
import { overfills, remaining, total } from "./yard.js";

/** @import { Delivery, Track, Train, Yard } from "./yard.js" */

/** @type {Yard} The latest, since a button outlives the copy that it was made from. */
let yard;

/** @param {Yard} latest */
export function showOverview(latest) {
  yard = latest;
  const trains = yard.trains.filter((train) => !train.through).flatMap(trainCard);
  fill("#trains", ...(trains.length > 0 ? trains : [make("p", "empty", t("No train is waiting to be sorted."))]));
  const deliveries = yard.deliveries.filter((delivery) => ready(delivery.point, delivery.track).length > 0);
  find("#local").hidden = deliveries.length === 0;
  fill("#deliveries", ...deliveries.map(deliveryRow));
  const none = make("p", "empty", t("There are no tracks yet. The technical office enters them in the formation plan."));
  fill("#tracks", ...(yard.tracks.length > 0 ? yard.tracks.map(trackButton) : [none]));
}

/** @param {Train} train */
function trainCard(train) {
  const left = train.cuts.filter((cut) => remaining(yard, cut).length > 0);
  const unsent = train.cuts.some((cut) => cut.ids.some((id) => yard.wagons[id].waiting));
  if (left.length === 0 && !unsent) return [];
  const undecided = left.filter((cut) => !cut.track).length;
  const card = link("choice", `/shunting/${train.id}`,
    make("strong", "", trainName(train)),
    make("span", "", t("Cuts left: %d of %d", left.length, train.cuts.length)),
    make("small", "", [train.index, stationTime(train.at)].filter(Boolean).join(" · ")),
    undecided > 0 ? make("span", "badge warn", t("Cuts with no track: %d", undecided)) : "",
    train.uncleared ? make("span", "badge bad", t("Customs has not released this train.")) : "");
  card.dataset.view = "";
  return [card];
}

/** Returns the wagons for a freight point that still stand where they gathered. @param {string} point @param {string} track */
function ready(point, track) {
  const delivery = yard.deliveries.find((each) => each.point === point && each.track === track);
  return delivery?.ids.filter((id) => yard.wagons[id].track === track) ?? [];
}

/** @param {Delivery} delivery @param {number} i */
function deliveryRow({ point, track, minutes }, i) {
  const facts = [wagonCount(ready(point, track).length), placeName(yard, track), minutes > 0 && t("%d min", Math.round(minutes))];
  return make("li", "", button("choice", () => moveFrom(track, ready(point, track), point),
    make("strong", "", `${i + 1}. ${point}`), make("span", "", facts.filter(Boolean).join(" · "))));
}

/** @param {Track} track */
function trackButton({ name, ids, destinations, freight_point }) {
  const tile = button("choice", () => moveFrom(name, []),
    make("strong", "", name),
    make("small", "", freight_point ? t("Freight point") : destinations.join(", ")),
    make("span", "", ids.length > 0 ? `${wagonCount(ids.length)} · ${t("%s t", Math.ceil(total(yard, ids, "gross_t")))}` : t("No wagons")),
    overfills(yard, name, []) ? make("span", "badge warn", t("Overfilled")) : "");
  tile.dataset.track = name;
  tile.toggleAttribute("disabled", ids.length === 0);
  return tile;
}

/** @param {string} from @param {string[]} picked @param {string} [target] */
function moveFrom(from, picked, target) {
  const ids = yard.tracks.find((track) => track.name === from)?.ids ?? [];
  const source = placeName(yard, from);
  openMove(yard, { source: source === from ? from : t("Track %s", from), from, ids, picked: ids.filter((id) => picked.includes(id)), target });
}
