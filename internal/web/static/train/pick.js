// Giving a train another natural list, or none.
import { api } from "../frame/api.js";
import { find, make, on } from "../frame/dom.js";
import { plural, t } from "../frame/words.js";
import { edit, openForm } from "./edits.js";
import { train } from "./selection.js";

/** @typedef {{id: string, train: string, index: string, wagons: number, shared: number, train_id?: string}} Choice */

/** @param {number} rank @param {string} listID @param {...(Node | string)} label */
function option(rank, listID, ...label) {
  const button = make("button", "", make("kbd", "", rank <= 9 ? String(rank) : " "), make("span", "", ...label));
  button.setAttribute("type", "button");
  button.dataset.list = listID;
  if (rank <= 9) button.dataset.key = `Digit${rank}`;
  return button;
}

/** @param {Choice} list @param {number} i */
function listOption(list, i) {
  const holder = list.train_id === train().id ? t("this train has it") : list.train_id && t("another train has it");
  const facts = [plural(t("%d wagon|%d wagons"), list.wagons), t("in common: %d", list.shared), holder].filter(Boolean);
  return option(i + 1, list.id, make("b", "", `${list.train || t("No number")} ${list.index}`), make("small", "", facts.join(" · ")));
}

on("click", "#pick-list", async () => {
  /** @type {{lists: Choice[]}} */
  const { lists } = await api("GET", `/api/v1/trains/${train().id}/list-choices`);
  if (document.querySelector("dialog:modal")) return;
  find("#list-choices").replaceChildren(...lists.map(listOption), option(0, "", t("No natural list")));
  openForm(find("#pick", HTMLDialogElement));
});

on("click", "[data-list]", (button) => edit({ action: "pick_list", list_id: button.dataset.list, reason: find("#pick-reason", HTMLInputElement).value }));
on("submit", "#pick form", (_, event) => event.preventDefault());
