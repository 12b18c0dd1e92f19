// What the long forms share: the correction, the paper note and the tariff.
import { find, on } from "../frame/dom.js";
import { notice } from "../frame/toast.js";

/**
 * Asks before the page is left with work unsaved, except by the form's own Cancel.
 * @param {() => boolean} hasWork
 * @returns {(address: string) => void} leaves without asking
 */
export function guardUnsaved(hasWork) {
  let leaving = false;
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
