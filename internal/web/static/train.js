import "./train/accept.js";
import "./train/actions.js";
import "./train/number.js";
import "./train/pick.js";
import "./train/viewers.js";
import { startSelection } from "./train/selection.js";

startSelection();
