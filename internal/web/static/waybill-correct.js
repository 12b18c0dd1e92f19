// The clerk's form. Only what was changed is sent, against the revision that was loaded.
import { api, ApiError } from "./frame/api.js";
import { find } from "./frame/dom.js";
import { refresh } from "./frame/refresh.js";
import { t } from "./frame/words.js";
import { guardUnsaved, onSave, showProblem } from "./waybill/saving.js";

const form = find("#correction", HTMLFormElement);
const inputs = () => /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("input[name]")]);
const changed = () => inputs().filter(isChanged);
const leave = guardUnsaved(() => changed().length > 0);

/** @param {HTMLInputElement} input */
function isChanged(input) {
  // A field drops the line breaks of its first value.
  return input.value !== input.defaultValue.replace(/[\r\n]/g, "");
}

/** @param {HTMLInputElement} input */
function isEverywhere(input) {
  return Boolean(input.closest(".waybill-field")?.querySelector(":checked"));
}

function showChanges() {
  for (const input of inputs()) input.closest(".waybill-field")?.classList.toggle("changed", isChanged(input));
  const count = changed().reduce((sum, input) => sum + (isEverywhere(input) ? Number(input.dataset.alike) : 1), 0);
  find("#changes").textContent = count ? t("Fields to change: %d", count) : t("Nothing is changed yet");
}

async function save() {
  const amendments = changed().map((input) => ({ field: input.name, value: input.value, everywhere: isEverywhere(input) }));
  if (amendments.length === 0) return showProblem(t("Nothing is changed yet"));
  // A wagon's own value goes in first, so that a change everywhere passes it by.
  amendments.sort((a, b) => Number(a.everywhere) - Number(b.everywhere));
  const body = { revision: Number(form.dataset.revision), amendments, reason: find("#reason", HTMLInputElement).value };
  try {
    await api("POST", `/api/v1/waybills/${encodeURIComponent(form.dataset.waybill ?? "")}/corrections`, body, { quiet: true });
    leave(form.dataset.back ?? "/");
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    await explain(error);
  }
}

/** @param {ApiError} error */
async function explain(error) {
  if (error.status === 409) {
    // A field that was typed in and put back would keep its old value, and so undo the other's change.
    const untouched = inputs().filter((one) => !isChanged(one));
    await refresh();
    for (const one of untouched) one.value = one.defaultValue;
    showChanges();
    return showProblem(t("The waybill changed while you were editing, so nothing was saved. Your changes now stand beside its new values: check them and save again."));
  }
  const input = changed().find((one) => error.message.startsWith(`${one.name}: `));
  showProblem(input ? `${input.labels?.[0].textContent}${error.message.slice(input.name.length)}` : error.message);
  if (input) reveal(input);
}

/** @param {HTMLInputElement} input */
function reveal(input) {
  input.closest("details")?.setAttribute("open", "");
  input.focus();
  input.select();
  input.scrollIntoView({ block: "center" });
}

form.addEventListener("input", showChanges);
onSave(form, save);

const asked = inputs().find((input) => input.hasAttribute("data-focus"));
if (asked) reveal(asked);
