// The form for a paper note. It makes the same JSON that any sender could.
import { api } from "./frame/api.js";
import { find, on } from "./frame/dom.js";
import { plural, t } from "./frame/words.js";
import { validContainer, validMRN, validSixDigits, validWagon } from "./waybill/digits.js";
import { addItem, own, readItem, valueOf } from "./waybill/items.js";
import { pageOf, sendWaybills } from "./waybill/receipts.js";
import { guardUnsaved, onSave, showProblem } from "./waybill/saving.js";

const form = find("#paper", HTMLFormElement);
const wagons = find("[data-list=wagons]");
const fields = (/** @type {string} */ selector) => /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll(selector)]);
const codeIn = (/** @type {HTMLInputElement} */ field) => field.value.replace(/[\s.-]/g, "").toUpperCase();
let typed = false;
const leave = guardUnsaved(() => typed);

/** @type {Record<string, [number, (code: string) => boolean]>} each code's usual length, and its check */
const checks = { wagon: [8, validWagon], station: [6, validSixDigits], cargo: [6, validSixDigits], container: [11, validContainer], mrn: [18, validMRN] };

/** Other railways number their stations by other rules. @param {HTMLInputElement} field */
function canCheck(field) {
  const country = field.closest(".waybill-fields")?.querySelector("[name$=country]");
  return field.dataset.check !== "station" || (country instanceof HTMLInputElement && form.dataset.checkedCountries?.split(" ").includes(codeIn(country)));
}

/** Only a wagon's number stops the form: by it the waybill finds its train. @param {HTMLInputElement} field @param {Set<string>} seen */
function judge(field, seen) {
  const [length, valid] = checks[field.dataset.check ?? ""];
  const code = codeIn(field);
  const isWagon = field.dataset.check === "wagon";
  const fault = !valid(code) ? t("The check digit is wrong") : isWagon && seen.has(code) ? t("This wagon is entered twice") : "";
  if (isWagon) seen.add(code);
  field.setCustomValidity(isWagon && code ? fault : "");
  const silent = !code || !canCheck(field) || (field === document.activeElement && code.length < length);
  const verdict = /** @type {HTMLElement} */ (field.closest(".waybill-field")?.querySelector("output"));
  verdict.className = silent ? "" : `badge ${!fault ? "ok" : isWagon ? "bad" : "warn"}`;
  verdict.textContent = silent ? "" : fault || t("The check digit is right");
}

function review() {
  const seen = new Set();
  for (const field of fields("[data-check]")) judge(field, seen);
  const mass = fields("[name=net_kg]").reduce((sum, field) => sum + (Number(valueOf(field)) || 0), 0);
  find("#totals").textContent = `${plural(t("%d wagon|%d wagons"), wagons.children.length)} · ${t("%d kg", mass)}`;
}

/** Takes a wagon a line, perhaps with its mass after a tab, as two columns of a spreadsheet are copied. */
function addColumn() {
  const column = find("#wagon-column", HTMLTextAreaElement);
  const lines = column.value.split(/[\n,;]/).filter((line) => line.trim() !== "");
  for (const [number, mass = ""] of lines.map((line) => line.trim().split("\t"))) {
    const wagon = [...wagons.children].find((item) => own(item, "[name=number]")[0].value === "") ?? addItem(wagons);
    own(wagon, "[name=number]")[0].value = number;
    const load = wagon.querySelector("[name=net_kg]");
    if (load instanceof HTMLInputElement && mass) load.value = mass;
  }
  column.value = "";
  review();
}

/** Copies what describes the goods, and never a mass or a number. @param {Element} from @param {Element} to */
function repeat(from, to) {
  own(from, "[data-repeat]").forEach((field, i) => (own(to, "[data-repeat]")[i].value = field.value));
  own(from, "[data-list]").forEach((list, i) => {
    const twin = own(to, "[data-list]")[i];
    [...list.children].forEach((item, j) => repeat(item, twin.children[j] ?? addItem(twin)));
  });
}

/** A note with a known number, year and station would replace that waybill. @param {Record<string, any>} note */
async function mayReplace(note) {
  const { waybills } = await api("GET", `/api/v1/waybills?${new URLSearchParams({ q: note.number })}`, undefined, { quiet: true });
  const twin = waybills.find((/** @type {{key: string}} */ { key }) => key.startsWith(`${note.date.slice(0, 4)}-${note.from.code.slice(0, 4)}-`));
  return !twin || confirm(t("The station already has waybill %s, with wagons: %d. Replace it with this one?", note.number, twin.waybill.wagons.length));
}

onSave(form, async () => {
  if (find("#wagon-column", HTMLTextAreaElement).value.trim()) return showProblem(t("The pasted wagons are not added yet."));
  const note = { kind: "smgs", stage: "accepted", ...readItem(form) };
  if (!(await mayReplace(note))) return;
  const answer = await sendWaybills(new Blob([JSON.stringify(note, null, 1)]), "smgs.json");
  if (typeof answer === "string") return showProblem(answer);
  const needsLook = answer[0].outdated || answer[0].warnings.length > 0;
  const back = form.dataset.back;
  leave(back && !needsLook ? back : `${pageOf(answer[0])}${back ? `?${new URLSearchParams({ back })}` : ""}`);
});

on("click", "#add-column", addColumn);
on("click", "#repeat-goods", () => {
  const [first, ...others] = wagons.children;
  for (const wagon of others) repeat(first, wagon);
  review();
});
form.addEventListener("input", () => (typed = true));
for (const type of ["input", "focusin"]) form.addEventListener(type, review);

addItem(find("[data-list=borders]"));
addItem(wagons);
addColumn();
