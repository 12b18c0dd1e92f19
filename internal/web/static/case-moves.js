// Buttons with data-move act on the case, at once or after their dialog.
import { anyTicked, eligible, forgetSeen, seen, tickAll } from "./case-ticks.js";
import { api, ApiError, goToSignIn } from "./frame/api.js";
import { find, on } from "./frame/dom.js";
import { readFields } from "./frame/fields.js";
import { hold, refresh } from "./frame/refresh.js";
import { notice, toast } from "./frame/toast.js";
import { t } from "./frame/words.js";

/** @typedef {{request: Record<string, any>, version: string, subject: string, fromTicks: boolean}} Move */

/** The move whose dialog is open. @type {Move | null} */
let asked = null;
let busy = false;
/** The same request on the same version keeps its ID, so that trying again after a lost answer acts once. */
const requestIDs = new Map();

on("click", "button[data-move]", (button, event) => {
  // The second click of a double one may land on the button of the next step.
  if (busy || button.closest("[data-leaving]") || (event instanceof MouseEvent && event.detail > 1)) return;
  if (button.hasAttribute("aria-disabled")) return toast(button.title, "warn");
  const move = begin(button);
  if (!move || (button.dataset.sure && !confirm(button.dataset.sure))) return;
  if (button.dataset.dialog) ask(find(`#${button.dataset.dialog}`, HTMLDialogElement), button, move);
  else void send(move, button, (message) => toast(message, "bad"));
});

/** @param {HTMLElement} button @returns {Move | void} */
function begin(button) {
  const { request = "{}", move: verb = "", takes, all, subject = "" } = button.dataset;
  const { version = "", seen: shown } = find("#case").dataset;
  const move = { request: { ...JSON.parse(request), seen: takes ? seen() : shown }, version, subject, fromTicks: Boolean(takes) };
  if (!takes) return move;
  if (!anyTicked() && !all) return toast(t("Tick the rows first."), "warn");
  const rows = eligible(verb);
  if (rows.length === 0) return toast(t("That cannot be done to any of the ticked rows."), "warn");
  // With no wagons or waybills named, the station takes all that are eligible at that moment.
  if (anyTicked() || takes === "checks" || takes === "holds") move.request[takes] = rows.map((box) => (takes === "holds" ? Number(box.value) : box.value));
  const names = rows.map((box) => box.closest("tr")?.querySelector("th, a.num")?.textContent).filter(Boolean);
  move.subject = t("Chosen: %d", rows.length) + (names.length > 0 ? ` · ${names.join(", ")}` : "");
  return move;
}

/** @param {HTMLDialogElement} dialog @param {HTMLElement} button @param {Move} move */
function ask(dialog, button, move) {
  const form = find(`#${dialog.id} form`, HTMLFormElement);
  const asks = button.dataset.asks?.split(" ") ?? [];
  const reason = form.querySelector("textarea");
  // What was typed outlives closing the dialog to look at the page, but not a change of subject.
  if (reason && (asked?.request.action !== move.request.action || asked?.subject !== move.subject)) {
    form.reset();
    reason.value = move.request.reason ?? "";
  }
  asked = move;
  form.querySelector(".form-error")?.remove();
  for (const part of /** @type {NodeListOf<HTMLFieldSetElement>} */ (form.querySelectorAll("[data-ask]"))) {
    part.hidden = part.disabled = !asks.includes(part.dataset.ask ?? "");
  }
  for (const slot of form.querySelectorAll("[data-says=label]")) slot.textContent = button.dataset.label ?? "";
  for (const slot of form.querySelectorAll("[data-says=subject]")) slot.textContent = move.subject;
  dialog.showModal();
  if (asks.includes("reason")) reason?.focus();
}

on("submit", "form.case-form", async (form, event) => {
  event.preventDefault();
  if (busy || !asked || !(form instanceof HTMLFormElement)) return;
  form.querySelector(".form-error")?.remove();
  await send({ ...asked, request: { ...asked.request, ...readFields(form) } }, form, (message) => {
    const shown = notice(message, "bad");
    shown.classList.add("form-error");
    shown.setAttribute("role", "alert");
    shown.dataset.local = "";
    form.append(shown);
    shown.scrollIntoView({ block: "nearest" });
  });
});

on("keydown", "form.case-form", (form, event) => {
  if (!(event instanceof KeyboardEvent && event.key === "Enter" && event.ctrlKey && form instanceof HTMLFormElement)) return;
  event.preventDefault();
  form.requestSubmit();
});

/** @param {Move} move @param {HTMLElement} source @param {(message: string) => void} complain */
async function send(move, source, complain) {
  const sameness = move.version + JSON.stringify(move.request);
  // randomUUID is missing on a station's plain-HTTP network.
  if (!requestIDs.has(sameness)) requestIDs.set(sameness, crypto.getRandomValues(new Uint32Array(4)).join("-"));
  busy = true;
  // A live change must not show the next step's button while it cannot be pressed yet.
  const release = hold();
  source.setAttribute("aria-busy", "true");
  try {
    const body = { ...move.request, request_id: requestIDs.get(sameness) };
    await api("POST", `/api/v1/border/cases/${find("#case").dataset.case}/actions`, body, { quiet: true });
    source.closest("dialog")?.close();
    asked = null;
    if (move.fromTicks) tickAll(false);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (error.status === 401) return goToSignIn();
    if (error.status === 409) forgetSeen();
    complain(error.message);
  } finally {
    await refresh();
    release();
    source.removeAttribute("aria-busy");
    busy = false;
  }
}
