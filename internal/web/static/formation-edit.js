// The formation plan's editor. The station checks the plan; a refusal leaves all that was typed in place.
import { takeImport } from "./formation.js";
import { api, ApiError } from "./frame/api.js";
import { find, make, on } from "./frame/dom.js";
import { t } from "./frame/words.js";
import { addItem, own, readItem } from "./waybill/items.js";
import { guardUnsaved, onSave } from "./waybill/saving.js";

/** @typedef {{from: string, to: string}} Range */
/** @typedef {Record<string, any>} Item */

const form = find("#plan", HTMLFormElement);
const inForce = JSON.parse(form.dataset.plan ?? "{}");
const lists = { tracks: find("[data-list=tracks]"), destinations: find("[data-list=destinations]") };
let { version } = inForce;
let theirVersion = version;
let typed = false;
const leave = guardUnsaved(() => typed);

/** @param {Range[]} ranges */
const writeRanges = (ranges) => ranges.map(({ from, to }) => (from === to ? from : `${from}-${to}`)).join(", ");

/** What is no code is sent as it is, for the station to refuse by name. @param {string} text @returns {Range[]} */
function readRanges(text) {
  const parts = text.replace(/\s*(?:[\p{Pd}−÷…]+|\.{2,3})\s*/gu, "-").split(/[\s,;]+/).filter(Boolean);
  return parts.map((part) => {
    const [, from = part, to = part] = part.match(/^([^-]+)-([^-]+)$/) ?? [];
    return { from, to };
  });
}

/** @param {Element} element @param {Item} item */
function fill(element, item) {
  for (const field of own(element, "[name]")) {
    const [name, inner] = field.name.split(".");
    const value = inner ? item[name]?.[inner] : item[name];
    field.value = name === "ranges" ? writeRanges(value) : String(value ?? "");
    field.dataset.was = field.value;
  }
}

/** @param {Item} plan */
function show(plan) {
  fill(form, plan);
  for (const [name, list] of Object.entries(lists)) {
    list.replaceChildren();
    for (const item of plan[name]) fill(addItem(list), item);
    if (plan[name].length === 0) addItem(list);
  }
  offerTracks();
}

function read() {
  const { tracks = [], destinations = [], ...codes } = readItem(form);
  const figure = (/** @type {string | undefined} */ text) => Number(text ?? 0);
  // A row in which only the kind stands was added and left empty.
  const filled = destinations.filter((/** @type {Item} */ d) => Object.keys(d).length > 1);
  return {
    ...codes,
    tracks: tracks.map((/** @type {Item} */ track) => ({ name: track.name ?? "", capacity: figure(track.capacity) })),
    destinations: filled.map((/** @type {Item} */ d) => ({
      name: "", track: "", ...d, ranges: readRanges(d.ranges ?? ""), delivery_min: figure(d.delivery_min),
      norm: { length: figure(d.norm?.length), gross_t: figure(d.norm?.gross_t) },
    })),
  };
}

/** @param {Element} list @param {string} name */
const fieldsOf = (list, name) => [...list.children].flatMap((row) => own(row, `[name="${name}"]`));

function offerTracks() {
  find("#track-names").replaceChildren(...fieldsOf(lists.tracks, "name").map((field) => new Option("", field.value.trim())));
}

/** Says what a file would take away, which is easily missed in a table of what it has. @param {Item} plan */
function losses(plan) {
  const lacking = (/** @type {string} */ list) => {
    const kept = new Set(plan[list].map((/** @type {Item} */ item) => item.name));
    return inForce[list].map((/** @type {Item} */ item) => item.name).filter((/** @type {string} */ name) => !kept.has(name)).join(", ");
  };
  return [
    lacking("tracks") && t("Tracks that it would remove: %s.", lacking("tracks")),
    lacking("destinations") && t("Destinations that it would remove: %s.", lacking("destinations")),
  ].filter(Boolean);
}

function showImport() {
  const file = takeImport();
  if (!file || (typed && !confirm(t("Put the file in place of what is in the editor?")))) return;
  show(file.plan);
  typed = true;
  const summary = t("Read from %s. Tracks: %d, destinations: %d. Check them below: nothing is replaced until you save.", file.name, file.plan.tracks.length, file.plan.destinations.length);
  find("#imported").replaceChildren(make("strong", "", summary), ...losses(file.plan).map((loss) => make("p", "", loss)));
  find("#imported").hidden = false;
}

/** Marks the rows that a refusal names. @param {string} message */
function markQuoted(message) {
  for (const row of form.querySelectorAll("tr[data-item]")) {
    const [name] = own(row, "[name=name]");
    const blank = Object.keys(readItem(row)).every((key) => key === "kind");
    const quoted = !blank && message.includes(JSON.stringify(name.value.trim()));
    row.classList.toggle("formation-faulty", quoted);
  }
  form.querySelector(".formation-faulty")?.scrollIntoView({ block: "nearest" });
}

// A track's destinations follow it when it is renamed.
on("change", "#tracks [name=name]", (field) => {
  if (!(field instanceof HTMLInputElement)) return;
  const [was, name] = [field.dataset.was, field.value.trim()];
  const others = fieldsOf(lists.tracks, "name").filter((other) => other !== field).map((other) => other.value.trim());
  if (name && !others.includes(name)) {
    for (const track of fieldsOf(lists.destinations, "track")) if (was && !others.includes(was) && track.value.trim() === was) track.value = name;
    field.dataset.was = name;
  }
  offerTracks();
});

on("click", "#see-other-plan", () => open("/yard/plan"));
on("click", "#overwrite", () => {
  version = theirVersion;
  form.requestSubmit();
});

onSave(form, async () => {
  try {
    await api("PUT", "/api/v1/yard/plan", { version, ...read() }, { quiet: true });
  } catch (error) {
    if (error instanceof ApiError) markQuoted(error.message);
    if (error instanceof ApiError && error.status === 409) theirVersion = (await api("GET", "/api/v1/yard/plan", undefined, { quiet: true })).version;
    find("#conflict").hidden = theirVersion === version;
    throw error;
  }
  leave("/yard/plan");
});

form.addEventListener("input", () => (typed = true));
document.addEventListener("formation:read", showImport);
show(inForce);
showImport();
