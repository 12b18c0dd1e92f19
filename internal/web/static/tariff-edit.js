// The tariff's editor. Its rates are a grid: a row for each band, a column for each unit and class.
import { api } from "./frame/api.js";
import { find, on } from "./frame/dom.js";
import { toast } from "./frame/toast.js";
import { t } from "./frame/words.js";
import { readItem, valueOf } from "./waybill/items.js";
import { guardUnsaved, onSave } from "./waybill/saving.js";

const form = find("#tariff", HTMLFormElement);
const grid = find("#rates table", HTMLTableElement);
const bands = grid.tBodies[0];
const inputsOf = (/** @type {Element} */ within) => [...within.querySelectorAll("input")];
// Kept apart, so that a band can be added after the last has been removed.
const blankBand = blankCopy(bands.rows[0]);
let typed = false;
const leave = guardUnsaved(() => typed);

/** @template {Element} T @param {T} element */
function blankCopy(element) {
  const copy = /** @type {T} */ (element.cloneNode(true));
  for (const input of inputsOf(copy)) input.value = "";
  return copy;
}

/** It begins where the last one ends. */
function addBand() {
  const last = bands.lastElementChild;
  const band = bands.appendChild(blankCopy(blankBand));
  inputsOf(band)[0].value = String(1 + ((last && Number(valueOf(inputsOf(last)[1]))) || 0));
  return band;
}

function addColumn() {
  for (const row of [...grid.rows, blankBand]) {
    const last = row.cells[row.cells.length - 2];
    last.after(blankCopy(last));
  }
  inputsOf(grid.rows[0]).at(-1)?.focus();
}

function readRates() {
  const columns = [...grid.querySelectorAll("th[data-item]")].map(readItem);
  return [...bands.rows].flatMap((band) => {
    const [from_km, to_km, ...rates] = inputsOf(band).map(valueOf);
    return rates.map((rate, i) => ({ ...columns[i], from_km, to_km, rate })).filter(({ rate }) => rate !== "");
  });
}

/** Fills the grid to the right and down from a cell, adding bands as need be. @param {HTMLElement} first @param {string[][]} rows */
function pasteCells(first, rows) {
  /** @type {Element | null} */
  let band = first.closest("tr");
  const start = inputsOf(band ?? first).findIndex((input) => input === first);
  if (rows.some((cells) => start + cells.length > inputsOf(blankBand).length)) return toast(t("What was copied has more columns than fit here."), "bad");
  for (const cells of rows) {
    const inputs = inputsOf((band ??= addBand()));
    cells.forEach((cell, i) => (inputs[start + i].value = cell));
    band = band.nextElementSibling;
  }
  typed = true;
}

on("paste", "#rates tbody input", (input, event) => {
  const text = event instanceof ClipboardEvent ? (event.clipboardData?.getData("text").replace(/\r?\n$/, "") ?? "") : "";
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  pasteCells(input, text.split(/\r?\n/).map((line) => line.split("\t")));
});

on("click", "#add-band", () => inputsOf(addBand())[1].focus());
on("click", "#add-column", addColumn);
form.addEventListener("input", () => (typed = true));

onSave(form, async () => {
  const tariff = new Blob([JSON.stringify({ ...readItem(form), rates: readRates() })]);
  const { id } = await api("POST", `/api/v1/tariffs?replace=${form.dataset.replace}`, tariff, { quiet: true });
  leave(`/tariffs/${id}`);
});
