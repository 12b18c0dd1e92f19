import { goToSignIn } from "./api.js";
import { find } from "./dom.js";
import { morph } from "./morph.js";

let holds = 0;
let owed = false;
let running = Promise.resolve();
/** @type {Promise<void> | null} */
let waiting = null;
let forced = false;

/**
 * Keeps live changes off the page until the function that it returns is called.
 * @returns {() => void}
 */
export function hold() {
  let held = true;
  holds++;
  return () => {
    if (held) holds--;
    held = false;
    if (holds === 0 && owed) refreshUnlessHeld();
  };
}

/** Brings the page up to date, held or not. The document then gets the event "page:refreshed". */
export function refresh() {
  forced = true;
  return enqueue();
}

/** A held page is fetched all the same, which is how a lost session or connection shows. */
export function refreshUnlessHeld() {
  void enqueue();
}

/** One fetch runs at a time, so an older page never overwrites a newer one. */
function enqueue() {
  waiting ??= running = running.then(() => {
    const despiteHolds = forced;
    waiting = null;
    forced = false;
    return load(despiteHolds).catch(reportError);
  });
  return waiting;
}

/** @param {boolean} despiteHolds */
async function load(despiteHolds) {
  const address = location.pathname + location.search;
  const fresh = await fetchPage(address);
  const main = fresh?.querySelector("main");
  document.dispatchEvent(new CustomEvent("page:fetched", { detail: Boolean(main) }));
  if (!fresh || !main) return;
  if (document.body.dataset.login && !fresh.body.dataset.login) return goToSignIn();
  if (fresh.body.dataset.login !== document.body.dataset.login) return location.reload();
  if (address !== location.pathname + location.search) return void enqueue();
  owed = holds > 0 && !despiteHolds;
  if (owed) return;
  morph(find("main"), main);
  document.title = fresh.title;
  document.dispatchEvent(new Event("page:refreshed"));
}

/** @param {string} address */
async function fetchPage(address) {
  try {
    const response = await fetch(address, { headers: { Accept: "text/html" }, signal: AbortSignal.timeout(30_000) });
    return response.status >= 500 ? null : new DOMParser().parseFromString(await response.text(), "text/html");
  } catch {
    return null;
  }
}
