import "./case-moves.js";
import { find, on } from "./frame/dom.js";
import { refresh } from "./frame/refresh.js";

// The tab that the station chose goes into the address, or a live change could turn the page to another.
const tab = document.getElementById("case")?.dataset.tab;
if (tab) setParameter("tab", tab);

/** @param {string} name @param {string} value */
function setParameter(name, value) {
  const address = new URL(location.href);
  address.searchParams.set(name, value);
  history.replaceState(null, "", address);
}

/** Opens a consignment without leaving the page, which keeps the ticks. @param {HTMLElement} row */
function show(row) {
  const key = row.id.slice("consignment-".length);
  if (new URLSearchParams(location.search).get("waybill") === key) return;
  setParameter("waybill", key);
  // Until the refresh, a key must not decide on the consignment that the user has left.
  find(".case-shown").dataset.leaving = "";
  void refresh();
}

on("click", "#case-lines [data-row]", (row, event) => {
  if (event.target instanceof HTMLInputElement || (event instanceof MouseEvent && (event.ctrlKey || event.metaKey))) return;
  event.preventDefault();
  show(row);
});
on("focusin", "#case-lines [data-row]", (row, event) => event.target === row && show(row));
document.querySelector("#case-lines [aria-current]")?.scrollIntoView({ block: "nearest" });

on("click", "a.case-picture", (link, event) => {
  event.preventDefault();
  const large = find("#case-zoom img", HTMLImageElement);
  large.src = link.getAttribute("href") ?? "";
  large.alt = find("#case-zoom h2").textContent = link.querySelector("img")?.alt ?? "";
  find("#case-zoom", HTMLDialogElement).showModal();
});
