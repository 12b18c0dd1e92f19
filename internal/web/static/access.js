import { find } from "./frame/dom.js";
import { t } from "./frame/words.js";

document.addEventListener("api:done", (event) => {
  if (event.target instanceof Element && event.target.id === "add-token" && event instanceof CustomEvent) {
    find("#token-secret").textContent = event.detail.secret;
    find("#new-token").hidden = false;
  }
});

document.addEventListener("input", () => {
  const password = document.querySelector("#change-password [name=new]");
  const again = document.querySelector("#password-again");
  if (password instanceof HTMLInputElement && again instanceof HTMLInputElement) {
    again.setCustomValidity(again.value === password.value ? "" : t("The two passwords differ."));
  }
});
