// The enlarged pictures and the video.
import { find, on } from "../frame/dom.js";
import { notice } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { all, panel } from "./selection.js";

const frameSeconds = 1 / 25;
const video = find("#video", HTMLVideoElement);

/** @type {{address: string, title: string}[]} */
let views = [];
let asking = new AbortController();
let codec = "";

on("click", "[data-act=zoom], .evidence img", () => {
  find("#zoom-pictures").replaceChildren(...all(".evidence figure", panel()).map((figure) => figure.cloneNode(true)));
  find("#zoom-numbers").replaceChildren(...all(".numbers", panel()).map((numbers) => numbers.cloneNode(true)));
  find("#zoom", HTMLDialogElement).showModal();
});

/** @param {string} text @param {"info" | "bad"} tone */
function say(text, tone) {
  find("#player-state").replaceChildren(notice(text, tone));
}

function stop() {
  asking.abort();
  video.removeAttribute("src");
  video.load();
}

/** Asks for one byte first, because a video element shows neither the offset nor the cause of a refusal. */
async function play() {
  stop();
  const { address, title } = views[0];
  const { signal } = (asking = new AbortController());
  find("#player-title").textContent = title;
  find("#save-video").setAttribute("href", `${address}&original=true`);
  say(t("Fetching the video from the post…"), "info");
  try {
    const answer = await fetch(address, { headers: { Range: "bytes=0-0" }, signal });
    if (!answer.ok) return say((await answer.json()).detail, "bad");
    codec = answer.headers.get("Wagongate-Codec") ?? "";
    video.src = `${address}#t=${answer.headers.get("Wagongate-Offset")}`;
    find("#player-state").replaceChildren();
  } catch {
    if (!signal.aborted) say(t("The station did not answer. Check the connection and try again."), "bad");
    return;
  }
  // What cannot be played also raises the element's own error.
  await video.play().catch(() => {});
}

function explainUnplayable() {
  say(t("This browser cannot play the camera's video (%s), and the station could not convert it: that takes ffmpeg. Download it to watch in a video player.", codec), "bad");
}

on("click", "[data-act=video]", () => {
  const subject = panel().querySelector("h2")?.innerText;
  views = all("[data-video]", panel()).map((side) => ({ address: side.dataset.video ?? "", title: `${subject} · ${side.dataset.name}` }));
  find("#next-camera").hidden = views.length < 2;
  find("#player", HTMLDialogElement).showModal();
  void play();
});

on("click", "#next-camera", () => {
  views.push(...views.splice(0, 1));
  void play();
});

on("click", "#frame-back, #frame-on", (button) => {
  video.pause();
  video.currentTime += button.id === "frame-on" ? frameSeconds : -frameSeconds;
});

video.addEventListener("error", explainUnplayable);
find("#player").addEventListener("close", stop);
