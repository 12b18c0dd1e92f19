// How wagons, places and warnings are put into words.
import { spaced } from "../field/numbers.js";
import { make } from "../frame/dom.js";
import { plural, t } from "../frame/words.js";
import { overfills } from "./yard.js";

/** @import { Yard } from "./yard.js" */

/** @param {number} count */
export function wagonCount(count) {
  return plural(t("%d wagon|%d wagons"), count);
}

/** @param {Yard} yard @param {string} id */
export function wagonName(yard, id) {
  return spaced(yard.wagons[id].number) || t("no number");
}

/** Names some wagons by the first and the last. @param {Yard} yard @param {string[]} ids */
export function wagonSpan(yard, ids) {
  return ids.filter((_, i) => i === 0 || i === ids.length - 1).map((id) => wagonName(yard, id).replaceAll(" ", "\u00a0")).join(ids.length > 2 ? " … " : ", ");
}

/** @param {Yard} yard @param {string} name */
export function placeName(yard, name) {
  return yard.tracks.find((track) => track.name === name)?.freight_point ? name : t("track %s", name);
}

/** @param {Yard} yard @param {string[]} warnings */
export function warningBadges(yard, warnings) {
  return warnings.map((code) => make("span", `badge warning ${yard.warnings[code].grave ? "bad" : "warn"}`, yard.warnings[code].text));
}

/** @param {Yard} yard @param {string} track @param {string[]} coming */
export function roomBadges(yard, track, coming) {
  return overfills(yard, track, coming) ? [make("span", "badge warning warn", t("No room on the track"))] : [];
}
