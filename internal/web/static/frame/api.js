import { toast } from "./toast.js";
import { t } from "./words.js";

/** A refusal, in the user's language. Its status is 0 if the station was not reached. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function goToSignIn() {
  location.assign(`/sign-in?next=${encodeURIComponent(location.pathname + location.search)}`);
}

/**
 * Calls the API and returns its answer. A failure is shown as a toast and thrown as an ApiError, which need not be caught.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body] sent as JSON, or as it is if a Blob or File
 * @param {{quiet?: boolean, signal?: AbortSignal}} [options] quiet leaves every failure to the caller, even a lost session
 * @returns {Promise<any>}
 */
export async function api(method, path, body, { quiet = false, signal } = {}) {
  try {
    return await send(method, path, body, signal);
  } catch (cause) {
    const error = cause instanceof ApiError ? cause : new ApiError(0, t("The station did not answer. Check the connection and try again."));
    if (!quiet && error.status === 401) goToSignIn();
    else if (!quiet) toast(error.message, "bad");
    throw error;
  }
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} body
 * @param {AbortSignal | undefined} signal
 */
async function send(method, path, body, signal) {
  const raw = body instanceof Blob;
  const response = await fetch(path, {
    method,
    signal: signal ?? AbortSignal.timeout(raw ? 300_000 : 60_000),
    headers: body === undefined ? {} : { "Content-Type": raw ? "application/octet-stream" : "application/json" },
    body: raw ? body : JSON.stringify(body),
  });
  if (response.ok) return response.status === 204 ? {} : response.json();
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? t("The station answered with error %d.", response.status));
}

addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof ApiError) event.preventDefault();
});
