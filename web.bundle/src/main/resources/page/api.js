// Calls the JSON API.

import { currentToken } from "./token.js";

/** A call may rightly take five seconds, because the server waits that long for a driver. */
export const TIMEOUT_MS = 8000;
const SLOW_MS = 2000;
/** fetch refuses a relative address if the page's own address contains a user name, so the base is spelled out. */
const BASE = new URL("api/", location.origin + location.pathname);

/** The server has answered with an error. */
export class Refusal extends Error {
  /** The body is empty if the answer is not Dimwire's own, as when a proxy refuses the call. */
  constructor({ status, headers }, { error, key, problem }) {
    super(error ?? `The server answered with the error ${status}.`);
    this.fromDimwire = error !== undefined;
    const is = (...statuses) => this.fromDimwire && statuses.includes(status);
    this.wrongToken = is(401, 403);
    this.notFound = is(404);
    this.outOfDate = is(412);
    this.unavailable = is(503);
    this.temporary = this.unavailable && headers.has("Retry-After");
    /** If one of a device's settings is at fault, these are its key and what is wrong with it. */
    this.key = key;
    this.problem = problem;
  }
}

let onSlowCall = () => {};

/** Sets the function that is called whenever a call has had no answer for two seconds. */
export function whenCallIsSlow(listener) {
  onSlowCall = listener;
}

/**
 * Sends a request, and throws a Refusal if the answer is an error. The token has a header of its own, so that a proxy
 * can use the Authorization header for its own login, or to add the token for a page that has none.
 */
export async function request(path, options) {
  const headers = { ...options.headers, "X-Dimwire-Token": currentToken() || "none" };
  const response = await fetch(new URL(path, BASE), { ...options, headers });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(response, body);
  }
  return response;
}

/** Calls the path that consists of these parts, and returns the answer. Throws if no answer comes in time. */
export async function call(method, parts, body, { headers, signal } = {}) {
  const slow = setTimeout(onSlowCall, SLOW_MS);
  try {
    const options = { method, headers, body: JSON.stringify(body), signal: signal ?? AbortSignal.timeout(TIMEOUT_MS) };
    const response = await request(parts.map(encodeURIComponent).join("/"), options);
    return response.status === 204 ? null : await response.json();
  } finally {
    clearTimeout(slow);
  }
}

/** Returns the message that tells the user why a call failed. */
export function reasonOf(failure) {
  if (failure instanceof Refusal) return failure.message;
  return failure.name === "TimeoutError"
    ? `Dimwire did not answer within ${TIMEOUT_MS / 1000} seconds.`
    : "Dimwire could not be reached.";
}
