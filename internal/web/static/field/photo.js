// The photo that goes with the next entry, and the station's reading of it.
import { api, ApiError } from "../frame/api.js";
import { find, make, on } from "../frame/dom.js";
import { toast } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { button } from "./elements.js";
import { setFields } from "./keypad.js";
import { spaced } from "./numbers.js";

const longSide = 1600;
const patienceMs = 30_000;
const camera = find("#camera", HTMLInputElement);

/** A JPEG in base64, or empty. */
export let photo = "";
// Ends the work on a photo that was recorded, dropped or replaced, so that its number is not offered for the next wagon.
let work = new AbortController();

/** @param {string} jpeg in base64, or empty for none */
export function setPhoto(jpeg) {
  work.abort();
  work = new AbortController();
  photo = jpeg;
  find("#photo").hidden = !jpeg;
  if (jpeg) find("#photo-preview", HTMLImageElement).src = `data:image/jpeg;base64,${jpeg}`;
  find("#photo-note").replaceChildren();
}

function announce() {
  find("#pad").dispatchEvent(new Event("input"));
}

on("click", "#take-photo", () => camera.click());
on("click", "#drop-photo", () => {
  setPhoto("");
  announce();
});

camera.addEventListener("change", async () => {
  const file = camera.files?.[0];
  if (!file) return;
  const { signal } = work;
  const jpeg = await shrink(file).catch(() => "");
  camera.value = "";
  if (!jpeg || signal.aborted) return toast(t("The photo could not be used. Take it again."), "bad");
  setPhoto(jpeg);
  announce();
  await offerReading(jpeg, work.signal);
});

/** Turns a picture upright, and leaves out its place and other metadata. @param {Blob} file */
async function shrink(file) {
  const picture = await createImageBitmap(file);
  const scale = Math.min(1, longSide / Math.max(picture.width, picture.height));
  const canvas = Object.assign(document.createElement("canvas"), { width: Math.ceil(picture.width * scale), height: Math.ceil(picture.height * scale) });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  return canvas.toDataURL("image/jpeg", 0.85).split(",")[1];
}

/** @param {string} jpeg @param {AbortSignal} outdated */
async function offerReading(jpeg, outdated) {
  find("#photo-note").replaceChildren(t("The station is reading the photo…"));
  const body = new Blob([Uint8Array.from(atob(jpeg), (character) => character.charCodeAt(0))]);
  const note = await api("POST", "/api/v1/field/readings", body, { quiet: true, signal: AbortSignal.timeout(patienceMs) }).then(offer, excuse);
  if (!outdated.aborted) find("#photo-note").replaceChildren(note);
}

/** The number gets into the field only by a press on it. @param {{status: string, number?: string}} reading */
function offer({ status, number }) {
  if (!number) return keptUnread(t("no number was read"));
  const take = () => {
    setFields(number, "");
    announce();
  };
  return button("offer", take, make("span", "num", spaced(number)), status === "read" ? t("Press if it is right") : t("Unsure: check each digit"));
}

/** @param {ApiError} error */
function excuse(error) {
  return keptUnread(error.status === 0 ? t("no signal") : error.message);
}

/** @param {string} cause */
function keptUnread(cause) {
  return t("%s. Type the number; the photo is kept with it.", cause.charAt(0).toUpperCase() + cause.slice(1));
}
