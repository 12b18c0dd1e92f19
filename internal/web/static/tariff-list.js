import { api, ApiError } from "./frame/api.js";
import { find, on } from "./frame/dom.js";
import { notice } from "./frame/toast.js";
import { t } from "./frame/words.js";

/** @param {File} file @param {boolean} overwrite */
async function upload(file, overwrite) {
  try {
    const { id } = await api("POST", `/api/v1/tariffs?overwrite=${overwrite}`, file, { quiet: true });
    location.assign(`/tariffs/${id}`);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const refusal = notice(error.message, "bad");
    if (error.status === 409 && confirm(`${refusal.textContent}. ${t("Replace it?")}`)) await upload(file, true);
    else find("#refusal").replaceChildren(refusal);
  }
}

on("click", "#choose-file", () => find("#tariff-file").click());

on("change", "#tariff-file", () => {
  const picker = find("#tariff-file", HTMLInputElement);
  if (picker.files?.length) void upload(picker.files[0], false);
  picker.value = "";
});
