import { find, make } from "../frame/dom.js";
import { t } from "../frame/words.js";

/**
 * Replaces an element's children unless they look the same, since a press on a button that is swapped meanwhile is lost.
 * @param {string} selector @param {...Node} children
 */
export function fill(selector, ...children) {
  const parent = find(selector);
  const same = parent.childNodes.length === children.length && children.every((child, i) => child.isEqualNode(parent.childNodes[i]));
  if (!same) parent.replaceChildren(...children);
}

/** @param {string} className @param {() => unknown} onclick @param {...(Node | string)} children */
export function button(className, onclick, ...children) {
  return Object.assign(make("button", className, ...children), { type: "button", onclick });
}

/** @param {string} className @param {string} href @param {...(Node | string)} children */
export function link(className, href, ...children) {
  return Object.assign(make("a", className, ...children), { href });
}

/** Gives the day, month and time in the station's zone. @param {string} moment */
export function stationTime(moment) {
  const local = new Date(Date.parse(moment) + Number(document.body.dataset.zoneOffset) * 1000).toISOString();
  return `${local.slice(8, 10)}.${local.slice(5, 7)} ${local.slice(11, 16)}`;
}

/** @param {{train: string}} named */
export function trainName({ train }) {
  return train ? t("Train %s", train) : t("Train with no number");
}
