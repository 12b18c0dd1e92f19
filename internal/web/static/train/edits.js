// Every edit names the version on the screen, and that version never changes unannounced.
import { api, ApiError, goToSignIn } from "../frame/api.js";
import { find, on } from "../frame/dom.js";
import { hold, refresh } from "../frame/refresh.js";
import { notice, toast } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { all, idsAfterSelected, openIDs, panel, select, selectOpen, train } from "./selection.js";

/** @typedef {{action: string, vehicle?: string, number?: string, findings?: string[], list_id?: string, train?: string, index?: string, reason?: string}} Change */

let known = { version: Number(train().version), edits: Number(train().edits) };

/**
 * Makes a change and moves on to whatever needs a person next.
 * @param {Change} change
 * @returns {Promise<boolean>} whether it was made
 */
export async function edit(change) {
  if (find("#inspector").ariaBusy) return false;
  find("#inspector").ariaBusy = "true";
  const release = hold();
  try {
    const body = { version: Number(train().version), ...change };
    const { review, edits } = await api("POST", `/api/v1/trains/${train().id}/edits`, body, { quiet: true });
    known = { version: review.version, edits: edits.length };
    tell("");
    closeDialogs();
    await (change.action === "close" ? goToNextTrain() : moveOn(change));
    return true;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    await explain(error);
    return false;
  } finally {
    find("#inspector").ariaBusy = null;
    release();
  }
}

/** @param {Change} change */
async function moveOn(change) {
  const [here, wasOpen, ahead] = [panel().dataset.panel ?? "", openIDs(), idsAfterSelected()];
  await refresh();
  const opened = openIDs().filter((id) => !wasOpen.includes(id));
  if (change.action === "undo" && opened.length === 0) select(here);
  else selectOpen(change.action === "undo" ? opened : [here, ...opened, ...ahead]);
}

async function goToNextTrain() {
  sessionStorage.setItem("closed", t("%s is closed.", find("h1").innerText));
  const board = await api("GET", "/api/v1/board", undefined, { quiet: true }).catch(() => ({ review: [] }));
  if (board.review.length === 0) sessionStorage.removeItem("closed");
  location.assign(board.review.length ? `/trains/${board.review[0].id}` : "/");
}

/** @param {ApiError} error */
async function explain(error) {
  if (error.status === 401) return goToSignIn();
  if (error.status === 409) {
    closeDialogs();
    tell("");
    await refresh();
    return tell(find("#news").hidden ? notice(error.message, "warn").textContent : `${t("Your change was not made.")} ${find("#news").textContent}`);
  }
  const form = document.querySelector("dialog:modal form");
  if (!form) return toast(error.message, "bad");
  const shown = notice(error.message, "bad");
  shown.setAttribute("role", "alert");
  shown.dataset.local = "";
  form.querySelector(".notice")?.remove();
  form.append(shown);
}

function closeDialogs() {
  for (const dialog of /** @type {HTMLDialogElement[]} */ (all("dialog:modal"))) dialog.close();
}

/** @param {string | null} text */
function tell(text) {
  const news = find("#news");
  news.textContent = text;
  news.hidden = !text;
}

/** Opens a form over the version that is on the screen, which stays until it closes. @param {HTMLDialogElement} dialog */
export function openForm(dialog) {
  dialog.querySelector(".notice")?.remove();
  dialog.addEventListener("close", hold(), { once: true });
  dialog.showModal();
}

on("keydown", "dialog", (dialog, event) => {
  const typing = event.target instanceof HTMLInputElement && event.target.type === "text";
  if (event instanceof KeyboardEvent && /^Numpad\d$/.test(event.code) && !event.repeat && !typing) {
    all(`[data-key="${event.code.replace("Numpad", "Digit")}"]`, dialog)[0]?.click();
  }
});

document.addEventListener("page:refreshed", () => {
  const now = { version: Number(train().version), edits: Number(train().edits) };
  if (now.edits > known.edits) tell(t("Someone else has just changed this train. %s", train().lastEdit ?? ""));
  else if (now.version > known.version && known.version > 0) tell(t("A natural list or an entry from the track has just changed this train."));
  known = now;
});

const closed = sessionStorage.getItem("closed");
sessionStorage.removeItem("closed");
if (closed) toast(closed);
