import { find, make } from "./dom.js";

const lifeMs = { ok: 4000, info: 6000, warn: 10000, bad: 15000 };

/**
 * Makes a notice of one sentence.
 * @param {string} text
 * @param {keyof lifeMs} tone
 */
export function notice(text, tone) {
  return make("p", `notice ${tone}`, text.charAt(0).toUpperCase() + text.slice(1));
}

/**
 * Shows a short message, which screen readers also speak.
 * @param {string} text
 * @param {keyof lifeMs} [tone]
 */
export function toast(text, tone = "ok") {
  const region = find("#toasts");
  const shown = notice(text, tone);
  shown.addEventListener("click", () => shown.remove());
  region.append(shown);
  if (region.children.length > 3) region.firstElementChild?.remove();
  setTimeout(() => shown.remove(), lifeMs[tone]);
}
