// Open bars grow with the clock, of which the station sends no events.
import { refreshUnlessHeld } from "./frame/refresh.js";

setInterval(() => {
  if (!document.hidden && document.querySelector(".gantt")?.checkVisibility()) refreshUnlessHeld();
}, 30_000);
