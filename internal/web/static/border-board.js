// Time passes without any event from the station, so the board counts it down itself, as border.Summary.Timing does.
import "./border-gantt.js";
import { stationNow } from "./frame/clock.js";
import { on } from "./frame/dom.js";
import { refresh } from "./frame/refresh.js";

/** A text that is set again is read out again. @param {Element | null} element @param {string} text */
function write(element, text) {
  if (element && element.textContent !== text) element.textContent = text;
}

/** @param {number} count */
const twoDigits = (count) => String(count % 60).padStart(2, "0");

/** @param {HTMLElement} train @param {number} now */
function countDown(train, now) {
  const [arrived, risk, due] = [train.dataset.arrived, train.dataset.risk, train.dataset.due].map(Number);
  const seconds = Math.floor(Math.abs(due - now) / 1000);
  const minutes = Math.floor(seconds / 60);
  train.dataset.timing = now > due ? "late" : now > risk ? "at_risk" : "on_time";
  write(train.querySelector(".countdown"), `${now > due ? "−" : ""}${Math.floor(minutes / 60)}:${twoDigits(minutes)}`);
  write(train.querySelector(".countdown-seconds"), `:${twoDigits(seconds)}`);
  const spent = Math.min(Math.max((now - arrived) / (due - arrived), 0), 1);
  train.querySelector(".spent")?.setAttribute("width", `${(100 * spent).toFixed(1)}%`);
}

function tick() {
  const now = stationNow().getTime();
  for (const train of document.querySelectorAll("[data-due]")) {
    if (train instanceof HTMLElement) countDown(train, now);
  }
  for (const badge of document.querySelectorAll("[data-count]")) {
    const count = document.querySelectorAll(`[data-timing="${badge.getAttribute("data-count")}"]`).length;
    badge.toggleAttribute("hidden", count === 0);
    write(badge.querySelector("b"), String(count));
  }
}

on("click", "[data-chart]", async (button) => {
  const shown = new URLSearchParams(location.search).get("chart") === button.dataset.chart;
  history.replaceState(null, "", shown ? "/border" : `/border?chart=${button.dataset.chart}`);
  await refresh();
  document.querySelector(".gantt")?.scrollIntoView({ block: "nearest" });
});

on("click", "#full-screen", () => void (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()));

document.addEventListener("page:refreshed", tick);
setInterval(tick, 1000);
tick();
