import { api, ApiError, goToSignIn } from "./frame/api.js";
import { find, make, on } from "./frame/dom.js";
import { refresh } from "./frame/refresh.js";
import { notice } from "./frame/toast.js";
import { plural, t } from "./frame/words.js";

/** @typedef {{id: string, outcome: string, train: string, wagons: number, supersedes?: string, superseded_by?: string, warnings: string[]}} Receipt */

const picker = document.querySelector("#list-files");

/** @param {Receipt} list */
function outcomeOf(list) {
  if (list.outcome === "duplicate") return t("the station has it already");
  if (list.superseded_by) return t("stored, but a later version stays in force");
  return list.supersedes ? t("stored in place of the earlier version") : t("stored");
}

/** @param {string} name @param {Receipt} list */
function receipt(name, list) {
  const link = make("a", "", `${t("Natural list")} ${list.train}`.trim());
  link.setAttribute("href", `/lists/${list.id}`);
  const warnings = list.warnings.length ? `; ${plural(t("%d warning|%d warnings"), list.warnings.length)}` : "";
  const text = `, ${plural(t("%d wagon|%d wagons"), list.wagons)}: ${outcomeOf(list)}${warnings}`;
  return make("p", `notice ${warnings || list.superseded_by ? "warn" : "ok"}`, make("b", "", name), link, text);
}

/**
 * Sends one file and shows what became of each list in it.
 * @param {Blob} file
 * @param {string} name
 * @returns {Promise<HTMLElement | null>} a notice of why it was refused
 */
async function send(file, name) {
  const maxSize = Number(find("#list-files").dataset.maxSize);
  // A browser that is refused half-way through an upload sees only a broken connection.
  if (file.size > maxSize) return notice(t("the file is larger than %d MB", maxSize >> 20), "bad");
  if (file.size === 0) return notice(t("the file is empty"), "bad");
  try {
    /** @type {{lists: Receipt[]}} */
    const { lists } = await api("POST", `/api/v1/lists?${new URLSearchParams({ name })}`, file, { quiet: true });
    find("#receipts").append(...lists.map((list) => receipt(name, list)));
    return null;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (error.status === 401) goToSignIn();
    return notice(error.message, "bad");
  }
}

/** A refused file does not stop those after it. @param {File[]} files */
async function upload(files) {
  find("#receipts").replaceChildren();
  for (const file of files) {
    const refusal = await send(file, file.name);
    refusal?.prepend(make("b", "", file.name));
    if (refusal) find("#receipts").append(refusal);
  }
  await refresh();
}

on("click", "#choose-files", () => find("#list-files").click());

on("change", "#list-files", () => {
  const input = find("#list-files", HTMLInputElement);
  void upload([...(input.files ?? [])]);
  input.value = "";
});

on("submit", "#paste-form", async (form, event) => {
  event.preventDefault();
  const text = find("#pasted", HTMLTextAreaElement);
  form.querySelector(".notice")?.remove();
  find("#receipts").replaceChildren();
  const refusal = await send(new Blob([text.value]), "");
  refusal?.setAttribute("role", "alert");
  if (refusal) return form.prepend(refusal);
  text.value = "";
  find("#paste", HTMLDialogElement).close();
  await refresh();
});

on("keydown", "#pasted", (_, event) => {
  if (event instanceof KeyboardEvent && event.ctrlKey && event.key === "Enter") find("#paste-form", HTMLFormElement).requestSubmit();
});

for (const type of /** @type {const} */ (["dragover", "drop"])) {
  addEventListener(type, (event) => {
    if (!picker || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") void upload([...event.dataTransfer.files]);
  });
}
