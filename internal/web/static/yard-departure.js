import { startComposing } from "./yard-compose.js";

startComposing();
