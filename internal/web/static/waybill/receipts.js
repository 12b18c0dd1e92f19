// Sending a file of waybills, and wording what became of each.
import { api, ApiError } from "../frame/api.js";
import { make } from "../frame/dom.js";
import { plural, t } from "../frame/words.js";

/** @typedef {{key: string, outcome: string, number: string, wagons: number, outdated?: boolean, warnings: string[]}} Receipt */

/**
 * @param {Blob} file
 * @param {string} name
 * @returns {Promise<Receipt[] | string>} or why it was refused
 */
export async function sendWaybills(file, name) {
  try {
    return (await api("POST", `/api/v1/waybills?${new URLSearchParams({ name })}`, file, { quiet: true })).waybills;
  } catch (error) {
    if (error instanceof ApiError) return error.message;
    throw error;
  }
}

/** @param {{key: string}} waybill */
export const pageOf = ({ key }) => `/waybills/${encodeURIComponent(key)}`;

/** @param {Receipt} receipt */
function outcomeOf({ outcome, outdated }) {
  if (outcome === "duplicate") return t("already received, so nothing has changed");
  return outdated ? t("kept, but a later version stays in force") : t("received");
}

/** @param {Receipt} receipt */
export function receiptNotice(receipt) {
  const link = make("a", "", t("Waybill No. %s", receipt.number));
  link.setAttribute("href", pageOf(receipt));
  const text = `, ${plural(t("%d wagon|%d wagons"), receipt.wagons)}: ${outcomeOf(receipt)}`;
  const shown = make("div", `notice ${receipt.outdated || receipt.warnings.length ? "warn" : "ok"}`, link, text);
  if (receipt.warnings.length) shown.append(make("ul", "", ...receipt.warnings.map((warning) => make("li", "", warning))));
  return shown;
}
