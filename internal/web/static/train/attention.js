// A key may settle only what has been on the screen long enough to be looked at. Every press that
// comes too soon starts the wait again, so a key that is held down or hammered settles nothing.
import { all, panel, train } from "./selection.js";

const glanceMs = 600;

let timer = 0;
let version = train().version;

const pictures = () => /** @type {HTMLImageElement[]} */ (all(".evidence img", panel()));

/** The panel is marked data-seen when the wait is over. */
export function waitAgain() {
  clearTimeout(timer);
  for (const each of all("[data-seen]")) delete each.dataset.seen;
  if (document.hidden || document.querySelector("dialog:modal")) return;
  // The wait begins with a frame, so that time in which the browser drew nothing does not count.
  const mine = (timer = setTimeout(() => requestAnimationFrame(() => {
    if (timer === mine) timer = setTimeout(markSeen, glanceMs);
  })));
}

function markSeen() {
  timer = 0;
  panel().dataset.seen = "";
}

/** Reports whether a press may act, and makes the next one wait either way. */
export function hasLooked() {
  const seen = "seen" in panel().dataset;
  waitAgain();
  return seen;
}

/** Reports whether every picture has come or failed, and one of them is in the window. */
export function picturesShown() {
  const inWindow = (/** @type {HTMLImageElement} */ picture) => {
    const box = picture.getBoundingClientRect();
    return picture.naturalWidth > 0 && box.height > 0 && box.top >= 0 && box.bottom <= innerHeight;
  };
  return pictures().every((picture) => picture.complete) && pictures().some(inWindow);
}

document.addEventListener("train:selected", waitAgain);
document.addEventListener("visibilitychange", waitAgain);
new MutationObserver(waitAgain).observe(document.body, { subtree: true, attributeFilter: ["open"] });
document.addEventListener("load", (event) => pictures().some((picture) => picture === event.target) && waitAgain(), true);
document.addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && waitAgain(), true);

// A refresh wipes the mark. It is put back only if the review is still the one that was looked at.
document.addEventListener("page:refreshed", () => {
  if (version !== train().version) waitAgain();
  else if (timer === 0) queueMicrotask(() => timer === 0 && markSeen());
  version = train().version;
});
