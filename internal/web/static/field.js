// The page for staff on the tracks. Its views are told apart by the address's fragment, so moving between them needs no signal.
import { showChoices } from "./field/choose.js";
import { keepPageOnPhone } from "./field/offline.js";
import { queueEvents, startQueue } from "./field/queue.js";
import { showQueue } from "./field/queue-view.js";
import { fetchChoices, fetchSheet, restoreClock, sheetEvents } from "./field/sheets.js";
import { openWork, showWork } from "./field/work.js";
import { find } from "./frame/dom.js";

const refreshMs = 30_000;

function route() {
  const [, job, path] = location.hash.match(/^#(walk|weigh)\/((?:trains|lists)\/[\w-]+)$/) ?? [];
  return path ? { job, path } : null;
}

function show() {
  return Promise.all([route() ? showWork() : showChoices(), showQueue()]);
}

function refresh() {
  if (document.hidden) return;
  const path = route()?.path;
  if (path) void fetchSheet(path);
  void fetchChoices();
}

async function navigate() {
  const chosen = route();
  document.body.classList.toggle("working", chosen !== null);
  find("#choose").hidden = chosen !== null;
  openWork(chosen);
  scrollTo(0, 0);
  await show();
  refresh();
}

queueEvents.addEventListener("change", show);
sheetEvents.addEventListener("change", show);
addEventListener("hashchange", navigate);
addEventListener("online", refresh);
document.addEventListener("visibilitychange", refresh);
setInterval(refresh, refreshMs);
restoreClock();
startQueue();
void navigate();
void keepPageOnPhone();
