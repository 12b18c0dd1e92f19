// Shows the queue in #queue-status and #queue-refused.
import { find, make } from "../frame/dom.js";
import { notice } from "../frame/toast.js";
import { t } from "../frame/words.js";
import { button, fill, link } from "./elements.js";
import { bulkOf, discard, login, obstacle, queued, retry } from "./queue.js";

/** @import { Item } from "./queue.js" */

export async function showQueue() {
  const unsent = await queued().then((items) => items.filter((item) => item.state !== "sent"), () => null);
  if (!unsent) return fill("#queue-status", notice(t("This browser lets the page store nothing, so it cannot take entries."), "bad"));
  const mine = unsent.filter((item) => item.fields.by === login);
  const refused = mine.filter((item) => item.state === "refused");
  const others = [...new Set(unsent.map((item) => item.fields.by))].filter((by) => by !== login);
  fill("#queue-status", status(mine.length - refused.length, refused.length));
  find("#sign-out").dataset.confirm = mine.length > 0 ? t("Your unsent entries stay on this phone until you sign in here again. Sign out?") : "";
  fill("#queue-refused",
    ...(await Promise.all(refused.map(refusal))),
    ...others.map((by) => notice(t("This phone holds unsent entries of %s, who must sign in here to send them.", by), "info")));
}

/** @param {number} waiting @param {number} refused */
function status(waiting, refused) {
  if (waiting > 0 && (obstacle?.status === 401 || obstacle?.status === 403)) {
    const signIn = link("button", `/sign-in?next=${encodeURIComponent(location.pathname + location.hash)}`, t("Sign in again"));
    return make("p", "notice bad", t("Waiting to be sent: %d", waiting), signIn, obstacle.status === 403 ? make("small", "", obstacle.message) : "");
  }
  if (refused > 0) return notice(waiting > 0 ? t("Refused: %d, waiting: %d", refused, waiting) : t("Refused: %d. See below", refused), "bad");
  if (waiting === 0) return notice(t("Nothing is waiting to be sent"), "ok");
  if (!obstacle) return notice(t("Waiting to be sent: %d", waiting), "info");
  return notice(obstacle.status === 0 ? t("No signal. Waiting: %d", waiting) : t("Station error %d. Waiting: %d", obstacle.status, waiting), "warn");
}

/** @param {Item} item */
async function refusal(item) {
  const photo = (await bulkOf(item))?.photo;
  const card = make("div", "card",
    make("h2", "", item.label),
    notice(t("The station refused it: %s", item.cause ?? ""), "bad"),
    photo ? Object.assign(new Image(), { src: `data:image/jpeg;base64,${photo}`, alt: t("photo") }) : "",
    make("div", "row",
      button("retry", () => retry(item), t("Send again")),
      button("danger", () => confirm(t("Delete this entry from the phone for good?")) && discard(item), t("Delete the entry"))));
  card.dataset.id = item.fields.id;
  return card;
}
