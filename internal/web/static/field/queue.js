// Keeps requests on the phone until the station has answered them, and sends each user's in order.
// It knows nothing of their meaning. Their operation takes an ID, `by` and `at` in its body, changes nothing for an ID
// that it has had, answers with that ID, and answers 403 if `by` is not who is signed in.
import { api, ApiError } from "../frame/api.js";
import { stationNow } from "../frame/clock.js";
import { transact } from "./store.js";

/**
 * @typedef {object} Item
 * @property {number} order
 * @property {string} path where it is posted
 * @property {string} label names it to its user
 * @property {{id: string, by: string, at: string} & Record<string, any>} fields its body, but for what is bulky
 * @property {string} [idName] what the operation calls the ID, if not `id`
 * @property {string[]} bulky the names of the other fields
 * @property {"waiting" | "sent" | "refused"} state
 * @property {string} [cause] of the refusal
 */

const retryMs = 5000;
const patienceMs = { plain: 15_000, bulky: 120_000 };
// Sent items fill in for a copy of the station's record that is older than they are.
const keepSentMs = 3 * 24 * 3600_000;

export const login = document.body.dataset.login ?? "";
/** Raises "change". */
export const queueEvents = new EventTarget();
/** @type {ApiError | null} Why the waiting items cannot go now. */
export let obstacle = null;
let sending = false;
let askedAgain = false;

/** @returns {Promise<Item[]>} every user's, the oldest first */
export function queued() {
  return transact("readonly", ({ items }) => items.getAll());
}

/** @param {Item} item @returns {Promise<Record<string, any> | undefined>} */
export function bulkOf(item) {
  return transact("readonly", ({ bodies }) => bodies.get(item.fields.id));
}

/**
 * Returns once the request is safe on the phone, and throws if it is not.
 * @param {string} path @param {string} label @param {Record<string, any>} fields
 * @param {Record<string, string>} [bulk] fields, such as photos, that are dropped once sent
 * @param {string} [idName] what the operation calls the ID, if not `id`
 */
export async function enqueue(path, label, fields, bulk = {}, idName) {
  // Plain HTTP has no crypto.randomUUID.
  const id = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const signed = { ...fields, id, by: login, at: stationNow().toISOString() };
  await change(({ items, bodies }) => {
    items.add({ path, label, fields: signed, idName, bulky: Object.keys(bulk), state: "waiting" });
    bodies.add(bulk, id);
  });
  void flush();
}

/** @param {Item} item one that was refused */
export async function retry(item) {
  await change(({ items }) => items.put({ ...item, state: "waiting" }));
  void flush();
}

/** @param {Item} item */
export function discard(item) {
  return change(({ items, bodies }) => {
    items.delete(item.order);
    bodies.delete(item.fields.id);
  });
}

export function startQueue() {
  addEventListener("online", flush);
  document.addEventListener("visibilitychange", flush);
  setInterval(flush, retryMs);
  void flush().then(forgetOld);
}

async function forgetOld() {
  for (const item of await queued()) {
    if (item.state === "sent" && stationNow().getTime() - Date.parse(item.fields.at) > keepSentMs) await discard(item);
  }
}

/** @param {Parameters<typeof transact>[1]} work */
async function change(work) {
  await transact("readwrite", work);
  queueEvents.dispatchEvent(new Event("change"));
}

// Two tabs may both be at this. Each waits for an answer before its next item, so the order holds.
async function flush() {
  askedAgain = true;
  if (sending) return;
  sending = true;
  try {
    while (askedAgain) {
      askedAgain = false;
      const next = (await queued()).find((item) => item.state === "waiting" && item.fields.by === login);
      if (next && (await send(next))) askedAgain = true;
    }
  } finally {
    sending = false;
  }
}

/** Reports whether the item was settled, one way or the other. @param {Item} item */
async function send(item) {
  const failure = await post(item);
  const refused = failure !== null && [400, 404, 409, 413, 415, 422].includes(failure.status);
  obstacle = refused ? null : failure;
  if (obstacle) {
    queueEvents.dispatchEvent(new Event("change"));
    return false;
  }
  await change(({ items, bodies }) => {
    items.put({ ...item, state: refused ? "refused" : "sent", cause: failure?.message });
    if (!refused) bodies.delete(item.fields.id);
  });
  return true;
}

/** @param {Item} item */
async function post(item) {
  const { idName = "id", fields: { id, ...fields } } = item;
  const body = { [idName]: id, ...fields, ...(await bulkOf(item)) };
  const signal = AbortSignal.timeout(item.bulky.length > 0 ? patienceMs.bulky : patienceMs.plain);
  try {
    const receipt = await api("POST", item.path, body, { quiet: true, signal });
    // Anything else came from a network's own gateway.
    return receipt?.[idName] === id ? null : new ApiError(0, "");
  } catch (error) {
    if (error instanceof ApiError) return error;
    throw error;
  }
}
