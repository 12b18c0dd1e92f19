import { find, make, on } from "./frame/dom.js";
import { refresh } from "./frame/refresh.js";
import { notice } from "./frame/toast.js";
import { t } from "./frame/words.js";
import { receiptNotice, sendWaybills } from "./waybill/receipts.js";

/** @param {File} file */
async function noticesFor(file) {
  const limit = Number(find("#waybill-files").dataset.maxSize);
  // Refused half-way, a browser would report only a broken connection.
  if (file.size > limit) return [notice(t("the file is larger than %d MB", limit >> 20), "bad")];
  const answer = file.size ? await sendWaybills(file, file.name) : t("the file is empty");
  return typeof answer === "string" ? [notice(answer, "bad")] : answer.map(receiptNotice);
}

/** A refused file does not stop the rest, and is shown above them. @param {File[]} files */
async function upload(files) {
  const receipts = find("#receipts");
  receipts.replaceChildren();
  for (const file of files) {
    for (const shown of await noticesFor(file)) {
      shown.prepend(make("b", "", file.name));
      receipts.insertBefore(shown, shown.matches(".bad") ? receipts.firstChild : null);
    }
  }
  await refresh();
}

on("click", "#choose-files", () => find("#waybill-files").click());

on("change", "#waybill-files", () => {
  const picker = find("#waybill-files", HTMLInputElement);
  void upload([...(picker.files ?? [])]);
  picker.value = "";
});

on("submit", "#paste-form", async (form, event) => {
  event.preventDefault();
  const pasted = find("#pasted", HTMLTextAreaElement);
  const answer = await sendWaybills(new Blob([pasted.value]), "");
  form.querySelector(".notice")?.remove();
  if (typeof answer === "string") return form.prepend(Object.assign(notice(answer, "bad"), { role: "alert" }));
  pasted.value = "";
  find("#paste", HTMLDialogElement).close();
  find("#receipts").replaceChildren(...answer.map(receiptNotice));
  await refresh();
});

/** @param {DragEvent} event */
function takeDrop(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  if (event.type === "drop") void upload([...event.dataTransfer.files]);
}

if (document.querySelector("#waybill-files")) {
  addEventListener("dragover", takeDrop);
  addEventListener("drop", takeDrop);
}
