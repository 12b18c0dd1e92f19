// Stock-taking: books in pasted wagons one by one. It stops at the first that is refused, so that
// their order is kept, and leaves that one and the rest in the field.
import { api, ApiError } from "./frame/api.js";
import { find, on } from "./frame/dom.js";
import { hold, refresh } from "./frame/refresh.js";
import { notice, toast } from "./frame/toast.js";
import { t } from "./frame/words.js";

const number = String.raw`\d{12}|\d\d ?\d\d ?\d{4} ?\d{3}-\d|\d{4}[ -]?\d{4}`;
const gap = String.raw`[\s,;]+`;
// A number, then perhaps a station code that does not begin the next number, then perhaps a load.
const entry = new RegExp(
  String.raw`^(${number})(?!\d)(?:[ \t,;]+(?!(?:${number})(?!\d))(\d{4,6})(?!\d)(?:[ \t,;]+(?!(?:${number})(?!\d))(\d{1,3}(?:[.,]\d{1,3})?)(?!\d))?)?(?:${gap}|$)`,
);

on("submit", "#find-form", (form, event) => {
  event.preventDefault();
  if (!form.hasAttribute("aria-busy")) void bookIn(form);
});

/** @param {HTMLElement} form */
async function bookIn(form) {
  const field = find("#find-wagons", HTMLTextAreaElement);
  const reason = find("#find-reason", HTMLInputElement).value;
  const release = hold();
  let booked = 0;
  form.querySelector(".form-error")?.remove();
  form.setAttribute("aria-busy", "true");
  field.readOnly = true;
  field.value = field.value.replace(/[^\S\t\n]+/g, " ").replace(/^[\s,;]+/, "");
  try {
    for (; field.value; booked++) {
      const { text, wagon } = firstEntry(field.value);
      await api("POST", "/api/v1/yard/finds", { ...wagon, track: form.dataset.track, reason }, { quiet: true });
      field.value = field.value.slice(text.length);
    }
    form.closest("dialog")?.close();
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const shown = notice(`${error.message} ${t("Booked in before it: %d. The rest are still in the field.", booked)}`, "bad");
    shown.classList.add("form-error");
    shown.setAttribute("role", "alert");
    form.append(shown);
  } finally {
    field.readOnly = false;
    form.removeAttribute("aria-busy");
    release();
  }
  if (booked > 0) toast(t("Wagons booked in: %d", booked));
  await refresh();
}

/** Reads the first wagon, but only from a line that is understood to its end. @param {string} pasted */
function firstEntry(pasted) {
  const line = pasted.split("\n")[0];
  let rest = line;
  while (entry.test(rest)) rest = rest.replace(entry, "");
  const [text, digits, destination, load] = entry.exec(pasted) ?? [];
  if (rest || !text) throw new ApiError(0, t("“%s” is not a wagon number, with perhaps a station code and a load after it.", line.slice(0, 80)));
  return { text, wagon: { number: digits, destination, load_t: load ? Number(load.replace(",", ".")) : undefined } };
}
