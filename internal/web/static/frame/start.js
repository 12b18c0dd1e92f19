import { startClock } from "./clock.js";
import "./forms.js";
import "./keys.js";
import { startLive } from "./live.js";

startClock();
if ("live" in document.body.dataset) startLive();
