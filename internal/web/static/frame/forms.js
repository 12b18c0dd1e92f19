// Forms and buttons with data-api call the API by themselves; docs/development.md lists their attributes.
import { api, ApiError, goToSignIn } from "./api.js";
import { find, on } from "./dom.js";
import { readFields } from "./fields.js";
import { hold, refresh } from "./refresh.js";
import { notice, toast } from "./toast.js";

on("submit", "form[data-api]", (form, event) => {
  if (event.defaultPrevented) return;
  event.preventDefault();
  void act(form, event instanceof SubmitEvent ? event.submitter : null);
});

on("click", "button[data-api]", (button, event) => {
  const submits = button instanceof HTMLButtonElement && button.type === "submit" && button.form?.dataset.api;
  if (submits || event.defaultPrevented) return;
  event.preventDefault();
  // The second click of a double one may land on a button that a refresh has just put there.
  if (!(event instanceof MouseEvent && event.detail > 1)) void act(button, null);
});

on("click", "[data-open]", (button) => find(`#${CSS.escape(button.dataset.open ?? "")}`, HTMLDialogElement).showModal());
on("click", "[data-close]", (button) => button.closest("dialog")?.close());

/** @param {HTMLElement} source @param {HTMLElement | null} submitter whose attributes overrule the form's */
async function act(source, submitter) {
  const settings = { ...source.dataset, ...submitter?.dataset };
  if (source.hasAttribute("aria-busy") || (settings.confirm && !confirm(settings.confirm))) return;
  const form = source instanceof HTMLFormElement ? source : null;
  const values = { ...JSON.parse(settings.body ?? "{}"), ...(form && readFields(form, submitter)) };
  const release = hold();
  source.setAttribute("aria-busy", "true");
  form?.querySelector(".form-error")?.remove();
  let answer;
  try {
    answer = await call(settings.api ?? "", values, form);
  } catch (error) {
    source.removeAttribute("aria-busy");
    if (!(error instanceof ApiError)) throw error;
    if (announce(source, "api:failed", error)) showError(form, error);
    return;
  } finally {
    release();
  }
  if (announce(source, "api:done", answer)) await follow(settings, answer, form);
  // A page that is being left stays busy.
  if (!settings.then) source.removeAttribute("aria-busy");
}

/** @param {string} pattern @param {Record<string, any>} values @param {HTMLFormElement | null} form */
async function call(pattern, values, form) {
  const [method, template] = pattern.split(" ");
  const path = fill(template, values);
  for (const [, name] of template.matchAll(/\{(\w+)\}/g)) delete values[name];
  const picker = form?.querySelector("input[type=file]");
  if (!(picker instanceof HTMLInputElement && picker.files?.length)) {
    const bare = method === "DELETE" && Object.keys(values).length === 0;
    return api(method, path, bare ? undefined : values, { quiet: true });
  }
  const answers = [];
  for (const file of picker.files) {
    const query = new URLSearchParams({ name: file.name, ...values });
    answers.push(await api(method, `${path}${path.includes("?") ? "&" : "?"}${query}`, file, { quiet: true }));
  }
  return picker.multiple ? answers : answers[0];
}

/** @param {string} template @param {Record<string, any>} values */
function fill(template, values) {
  return template.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(values[name]));
}

/**
 * Reports whether no listener took over, with preventDefault.
 * @param {HTMLElement} source @param {string} type @param {unknown} detail
 */
function announce(source, type, detail) {
  return source.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, cancelable: true }));
}

/** @param {Record<string, string | undefined>} settings @param {any} answer @param {HTMLFormElement | null} form */
async function follow(settings, answer, form) {
  if (settings.then === "reload") return location.reload();
  if (settings.then) return location.assign(fill(settings.then, answer));
  if (settings.done) toast(settings.done);
  form?.closest("dialog")?.close();
  // Before the refresh, so that the next entry is not wiped half typed. A field can shadow form.reset.
  if (form) HTMLFormElement.prototype.reset.call(form);
  await refresh();
}

/** @param {HTMLFormElement | null} form @param {ApiError} error */
function showError(form, error) {
  if (error.status === 401 && document.body.dataset.login) return goToSignIn();
  if (!form?.getClientRects().length) return toast(error.message, "bad");
  const shown = notice(error.message, "bad");
  shown.classList.add("form-error");
  shown.setAttribute("role", "alert");
  shown.dataset.local = "";
  form.append(shown);
  shown.scrollIntoView({ block: "nearest" });
}

// The Back button can bring a page back just as it was left.
addEventListener("pageshow", (event) => {
  if (event.persisted) for (const busy of document.querySelectorAll("[aria-busy]")) busy.removeAttribute("aria-busy");
});
