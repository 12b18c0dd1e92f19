import { bindKey, currentRow } from "./frame/keys.js";
import { t } from "./frame/words.js";

/** @returns {HTMLElement | null} */
const target = () => currentRow()?.querySelector("a[href]") ?? document.querySelector("#open-first");

bindKey("Enter", t("Open the row, or else the train that has waited longest"), (event) => event.repeat || target()?.click(), () => target() !== null);
