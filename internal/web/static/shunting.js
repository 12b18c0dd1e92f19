// The shunter's page. It changes its address without loading, so moving between its views needs no signal.
import { fill, link, stationTime } from "./field/elements.js";
import { keepPageOnPhone } from "./field/offline.js";
import { queueEvents, startQueue } from "./field/queue.js";
import { showQueue } from "./field/queue-view.js";
import { restoreClock } from "./field/sheets.js";
import { find, on } from "./frame/dom.js";
import { notice } from "./frame/toast.js";
import { t } from "./frame/words.js";
import { copyEvents, currentYard, failure, followStation, openedTrain, refreshCopy } from "./shunting/copy.js";
import { showOverview } from "./shunting/overview.js";
import { buzz } from "./shunting/record.js";
import { showSheet } from "./shunting/sheet.js";

let showings = 0;
let refusals = 0;

async function show() {
  const turn = ++showings;
  const [yard] = await Promise.all([currentYard().catch(() => undefined), showQueue()]);
  if (turn !== showings) return;
  noteRefusals();
  const opened = openedTrain();
  const train = yard?.trains.find(({ id }) => id === opened);
  document.body.classList.toggle("working", opened !== "");
  find("#work-head").hidden = !opened;
  find("#yard").hidden = !yard || opened !== "";
  find("#sheet").hidden = !train;
  const shown = yard && (train || !opened);
  fill("#no-copy", ...(shown ? [] : [absence(yard?.asked === opened)]));
  fill("#staleness", ...(shown ? staleness(yard.now) : []));
  if (!yard) return;
  showSheet(yard, train);
  if (!opened) showOverview(yard);
}

function noteRefusals() {
  const count = document.querySelectorAll("#queue-refused .card").length;
  if (count > refusals) {
    scrollTo(0, 0);
    buzz([400, 100, 400]);
  }
  refusals = count;
}

/** @param {boolean} asked whether the station has been asked for the opened train */
function absence(asked) {
  if (failure) return notice(failure.message, "warn");
  return asked ? notice(t("This train has no sorting sheet now. Ask the technical office."), "warn") : notice(t("Fetching the yard…"), "info");
}

/** @param {string} copiedAt */
function staleness(copiedAt) {
  if (!failure) return [];
  if (failure.status === 401) return [link("button primary", `/sign-in?next=${encodeURIComponent(location.pathname)}`, t("Sign in again"))];
  return [notice(failure.status === 0 ? t("No signal. The office's changes are as of %s.", stationTime(copiedAt)) : failure.message, "warn")];
}

function navigate() {
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  scrollTo(0, 0);
  void show();
  void refreshCopy();
}

on("click", "a[data-view]", (pressed, event) => {
  event.preventDefault();
  history.pushState(null, "", pressed.getAttribute("href"));
  navigate();
});
addEventListener("popstate", navigate);
queueEvents.addEventListener("change", show);
copyEvents.addEventListener("change", show);
restoreClock();
startQueue();
followStation();
void show();
void keepPageOnPhone();
