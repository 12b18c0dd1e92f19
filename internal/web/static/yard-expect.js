// The dialog in which an operator says when a train will come.
import { find, on } from "./frame/dom.js";

/** The station's offset from UTC around the train's time, since the browser may be in another zone. */
let offset = "";

on("click", "[data-expect]", ({ dataset }) => {
  offset = dataset.offset ?? "";
  find("#expect-title").textContent = dataset.title ?? "";
  find("#expect [name=id]", HTMLInputElement).value = dataset.expect ?? "";
  find("#expect-time", HTMLInputElement).value = dataset.at ?? "";
  document.querySelector("#expect .form-error")?.remove();
  noteTime();
  find("#expect", HTMLDialogElement).showModal();
});

on("input", "#expect-time", noteTime);

function noteTime() {
  const typed = find("#expect-time", HTMLInputElement).value;
  find("#expect [name=at]", HTMLInputElement).value = typed && `${typed}:00${offset}`;
}
