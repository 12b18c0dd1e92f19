// Importing a formation plan. What was read opens in the editor, and replaces nothing until it is saved there.
import { api, ApiError } from "./frame/api.js";
import { find, on } from "./frame/dom.js";

const storageKey = "formation-import";

/**
 * Returns, once, what was last read from a file.
 * @returns {{name: string, plan: any} | null}
 */
export function takeImport() {
  const stored = sessionStorage.getItem(storageKey);
  sessionStorage.removeItem(storageKey);
  return JSON.parse(stored ?? "null");
}

on("click", "#import-plan", () => find("#plan-file").click());

on("change", "#plan-file", async () => {
  const picker = find("#plan-file", HTMLInputElement);
  const [file] = picker.files ?? [];
  if (!file) return;
  const problem = find("#file-problem");
  problem.hidden = true;
  find("#import-plan").setAttribute("aria-busy", "true");
  try {
    const plan = await api("POST", "/api/v1/yard/plan/file?preview=true", file, { quiet: true });
    sessionStorage.setItem(storageKey, JSON.stringify({ name: file.name, plan }));
    if (document.querySelector("form#plan")) document.dispatchEvent(new Event("formation:read"));
    else location.assign("/yard/plan/edit");
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    problem.textContent = `${file.name}: ${error.message}`;
    problem.hidden = false;
  } finally {
    // So that the same file can be chosen again once it is mended.
    picker.value = "";
    find("#import-plan").removeAttribute("aria-busy");
  }
});
