import { on } from "./frame/dom.js";
import { notice } from "./frame/toast.js";

on("api:done", "form[id^=import-]", (form, event) => {
  /** @type {string[]} */
  const warnings = event instanceof CustomEvent ? event.detail.warnings : [];
  form.nextElementSibling?.replaceChildren(...warnings.map((warning) => notice(warning, "warn")));
});
