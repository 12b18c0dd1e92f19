// What the long forms share: the correction, the paper note and the tariff.
import { ApiError } from "../frame/api.js";
import { find, on } from "../frame/dom.js";
import { notice } from "../frame/toast.js";

let leaving = false;
// The Back button can bring the form back just as it was left.
addEventListener("pageshow", () => (leaving = false));

/**
 * Asks before the page is left with work unsaved, except by the form's own Cancel.
 * @param {() => boolean} hasWork
 * @returns {(address: string) => void} leaves without asking
 */
export function guardUnsaved(hasWork) {
  on("click", ".waybill-save a", () => (leaving = true));
  addEventListener("beforeunload", (event) => {
    if (!leaving && hasWork()) event.preventDefault();
  });
  return (address) => {
    leaving = true;
    location.assign(address);
  };
}

/**
 * Saves once, however often it is pressed. A refusal stays on the page with all that was typed, even that of a lost session.
 * @param {HTMLFormElement} form
 * @param {() => Promise<void>} save
 */
export function onSave(form, save) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.hasAttribute("aria-busy")) return;
    form.setAttribute("aria-busy", "true");
    try {
      await save();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      showProblem(error.message);
    } finally {
      if (!leaving) form.removeAttribute("aria-busy");
    }
  });
}

/**
 * Says beside the Save button why nothing was saved.
 * @param {string} text
 */
export function showProblem(text) {
  document.querySelector(".form-error")?.remove();
  const shown = notice(text, "bad");
  shown.classList.add("form-error");
  shown.setAttribute("role", "alert");
  find(".waybill-save").append(shown);
}
