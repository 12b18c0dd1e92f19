// The yard as GET /api/v1/shunting gives it, and what a move does to it.

/**
 * @typedef {object} Wagon
 * @property {string} number
 * @property {number} length
 * @property {number} gross_t
 * @property {string} [bound]
 * @property {string[]} [warnings]
 * @property {string} [track]
 * @property {number} [moves]
 * @property {string} [cut_at]
 * @property {boolean} [gone]
 * @property {boolean} [waiting] its last move is still on the phone
 *
 * @typedef {{number: number, track: string, destinations: string[], warnings: string[], ids: string[]}} Cut
 * @typedef {{id: string, train: string, index: string, at: string, from_tail?: boolean, through?: boolean, uncleared?: boolean, cuts: Cut[]}} Train
 * @typedef {{name: string, capacity?: number, freight_point?: boolean, destinations: string[], ids: string[]}} Track
 * @typedef {{point: string, track: string, minutes: number, ids: string[]}} Delivery
 * @typedef {{wagons: string[], track: string, cut?: boolean, from?: string, ahead?: boolean}} Move
 *
 * @typedef {object} Yard
 * @property {string} now
 * @property {string} asked the train that was open when it was fetched
 * @property {Train[]} trains
 * @property {Track[]} tracks
 * @property {Delivery[]} deliveries
 * @property {Record<string, Wagon>} wagons
 * @property {Record<string, {text: string, grave: boolean}>} warnings
 */

export const movesPath = "/api/v1/yard/moves";

/**
 * Moves only the wagons that are where the move found them, since the copy may have it already.
 * @param {Yard} yard @param {Move & {at: string}} move @param {boolean} waiting
 */
export function applyMove(yard, move, waiting) {
  const ids = move.wagons.filter((id) => yard.wagons[id] && !yard.wagons[id].gone && (yard.wagons[id].track ?? "") === (move.from ?? ""));
  for (const wagon of ids.map((id) => yard.wagons[id])) {
    Object.assign(wagon, { track: move.track, moves: move.track ? (wagon.moves ?? 0) + 1 : 0, waiting }, move.cut && { cut_at: move.at });
  }
  for (const track of yard.tracks) {
    track.ids = track.ids.filter((id) => !ids.includes(id));
    if (track.name === move.track) track.ids.splice(move.ahead ? 0 : track.ids.length, 0, ...ids);
  }
}

/** Returns a cut's wagons that still stand in the train. @param {Yard} yard @param {Cut} cut */
export function remaining(yard, cut) {
  return cut.ids.filter((id) => !yard.wagons[id].track && !yard.wagons[id].gone);
}

/** @param {Yard} yard @param {string[]} ids @param {"length" | "gross_t"} measure */
export function total(yard, ids, measure) {
  // In thousandths, so that a whole sum is not a hair over and then rounded up.
  return ids.reduce((sum, id) => sum + Math.round(yard.wagons[id][measure] * 1000), 0) / 1000;
}

/** @param {Yard} yard @param {string[]} ids */
export function warningsOf(yard, ids) {
  return [...new Set(ids.flatMap((id) => yard.wagons[id].warnings ?? []))];
}

/** Reports whether a track has no room for its wagons and some more. @param {Yard} yard @param {string} name @param {string[]} more */
export function overfills(yard, name, more) {
  const track = yard.tracks.find((each) => each.name === name);
  // Lengths are in hundredths, whose sums are not exact.
  return Boolean(track?.capacity && total(yard, [...track.ids, ...more], "length") > track.capacity + 0.001);
}
