// Which item is on show. The server sends a panel for each, so moving between them asks it nothing.
import { find, on } from "../frame/dom.js";
import { bindKey } from "../frame/keys.js";
import { t } from "../frame/words.js";

const summary = "summary";
let selected = summary;
// A passing train is followed until the user looks at something of their own choice.
let following = false;
let stripMoved = false;

/** @param {string} selector @param {ParentNode} [within] */
export const all = (selector, within = document) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

export const train = () => find("#train").dataset;
export const panel = () => find(`#panel-${selected}`);
export const itemIDs = () => all("[data-panel]").map((each) => each.dataset.panel ?? "");
export const openIDs = () => all("[data-open-findings]").map((each) => each.dataset.panel ?? "");

/** Shows an item. The document then gets the event "train:selected". @param {string} id */
export function select(id) {
  selected = itemIDs().includes(id) ? id : summary;
  stripMoved = false;
  paint();
  find("#spoken").textContent = following ? "" : (panel().querySelector("header, h2")?.textContent ?? "");
  revealSelected();
  if (!following) history.replaceState(null, "", selected === summary ? location.pathname : `#${selected}`);
  if (!document.querySelector("dialog:modal") && document.activeElement instanceof HTMLElement) document.activeElement.blur();
  document.dispatchEvent(new Event("train:selected"));
}

function paint() {
  for (const each of all("[data-panel]")) each.hidden = each.dataset.panel !== selected;
  for (const mark of all("[data-item]")) mark.ariaCurrent = mark.dataset.item === selected ? "true" : null;
}

const revealSelected = () => all(`[data-item="${selected}"]`).forEach(reveal);

/** Scrolls only the mark's own pane, never the page. @param {HTMLElement} mark */
function reveal(mark) {
  const pane = mark.closest(".rows, .strip");
  if (!pane) return;
  const [inner, outer] = [mark.getBoundingClientRect(), pane.getBoundingClientRect()];
  pane.scrollBy((inner.left + inner.right - outer.left - outer.right) / 2, (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
}

/**
 * Selects the first open item among some, or else the train's first, or else its summary.
 * @param {string[]} [preferred]
 */
export function selectOpen(preferred = []) {
  const open = openIDs();
  select(preferred.find((id) => open.includes(id)) ?? open[0] ?? summary);
}

export const idsAfterSelected = () => itemIDs().slice(itemIDs().indexOf(selected) + 1);

/** @param {string} id */
function choose(id) {
  following = false;
  select(id);
}

/** @param {number} by */
function step(by) {
  const ids = itemIDs();
  choose(ids.at((ids.indexOf(selected) + by) % ids.length) ?? summary);
}

function keepSelection() {
  if (following && train().state === "passing") return select(itemIDs().at(-2) ?? summary);
  if (following || !itemIDs().includes(selected)) {
    following = false;
    return selectOpen();
  }
  paint();
}

export function startSelection() {
  const asked = location.hash.slice(1);
  following = !asked && train().state === "passing";
  if (itemIDs().includes(asked)) select(asked);
  else if (following) keepSelection();
  else selectOpen();
  document.addEventListener("page:refreshed", keepSelection);
  addEventListener("hashchange", () => itemIDs().includes(location.hash.slice(1)) && choose(location.hash.slice(1)));
}

const rightwards = () => (find("#consist").classList.contains("rightwards") ? -1 : 1);

// Each picture that loads changes the strip's length.
for (const type of ["wheel", "pointerdown"]) on(type, "#strip", () => (stripMoved = true));
find("#strip").addEventListener("load", () => stripMoved || all("#strip [aria-current]").forEach(reveal), true);
addEventListener("resize", revealSelected);
on("click", "[data-item]", (mark) => choose(mark.dataset.item ?? ""));
on("click", "#next-open", () => selectOpen(idsAfterSelected()));
bindKey("KeyJ", t("Next wagon"), () => step(1));
bindKey("KeyK", t("Previous wagon"), () => step(-1));
bindKey("ArrowDown", "", () => step(1));
bindKey("ArrowUp", "", () => step(-1));
bindKey("ArrowRight", "", () => step(rightwards()));
bindKey("ArrowLeft", "", () => step(-rightwards()));
bindKey("Shift+KeyN", t("Previous open one"), () => selectOpen([...itemIDs().slice(0, itemIDs().indexOf(selected)).reverse(), ...openIDs().reverse()]));
bindKey("Home", "", () => choose(itemIDs()[0]));
bindKey("End", t("The train's summary"), () => choose(summary));
