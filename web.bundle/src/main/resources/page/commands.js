// Sends the commands for single lights, and the command of the button "All off".
//
// A command has the "body" to send and a "label" that names it in an error. Its "kind" is "off" if it switches the light
// off, "on" if it may light it, and "other" if it does neither.
//
// Each request carries a rising number. If the network delays a request until after a newer one, Dimwire drops the older
// request, unless that request switches off.
//
// An error is shown in one of two places: "card" is the light's card, and "wire" is the panel of its simulated chip.

import { call, reasonOf, TIMEOUT_MS } from "./api.js";
import { clear, commandAt, failureText, prepareToDropOutcomes, report, warningText } from "./outcomes.js";
import { byId, Notice, pause, SETTLE_MS } from "./widgets.js";

/** All off is tried for this long. A later try could switch off a lamp that somebody else has lit meanwhile. */
const ALL_OFF_MS = 15000;
const RETRY_MS = 1000;
/** All off says that it is under way if it takes longer than this. */
const QUIET_MS = 1000;
const SENDER = crypto.getRandomValues(new Uint32Array(2)).join("-");

/**
 * The user's latest command for each light, by the light's name. The card shows the command in place of the server's state.
 * An entry is removed when its command fails, or when the event stream has had time to bring the new state.
 */
const underWay = new Map();
/** The requests that later commands wait for. Each has the name of its light, or null for All off. */
const unanswered = new Set();
const allOffNotice = new Notice(byId("all-off-notice"), () => {
  allOff = null;
});

/** The latest All off, unless the user has dismissed it. A command of the kind "on" marks it as "overtaken". */
let allOff = null;
let requestCount = 0;
let onChange = () => {};

/** Sets the function that is called when a command begins or ends. */
export function whenCommandsChange(listener) {
  onChange = listener;
}

export function commandUnderWay(name) {
  return underWay.get(name);
}

/** Sends a command, unless a newer command for the light replaces it while it waits. A command to switch off never waits. */
export async function sendCommand(name, command) {
  const isLatest = () => underWay.get(name) === command;
  underWay.set(name, command);
  onChange();
  if (command.kind === "on" && allOff) allOff.overtaken = true;
  const earlierFailure = command.kind === "off" ? undefined : await awaitEarlier(name);
  if (!isLatest()) return;
  // If an earlier request was lost or timed out, this command is not sent, and gets the same error. Otherwise the light
  // could change many seconds after the user's gesture.
  const { answer, failure } = earlierFailure ?? (await post(name, command));
  if (!isLatest()) return;
  report("card", name, failure ? failureText(command.label, failure) : warningText(command.label, answer));
  if (!failure) {
    clear("wire", name);
    onChange();
    await pause(SETTLE_MS);
  }
  if (isLatest()) underWay.delete(name);
  onChange();
}

/** Sends All off until Dimwire has recorded it, the time is up, or the user lights a lamp or dismisses the notice. */
export async function switchAllOff() {
  const attempt = { overtaken: false };
  allOff = attempt;
  underWay.clear();
  onChange();
  const say = (text) => allOff === attempt && allOffNotice.show(text);
  const slow = setTimeout(say, QUIET_MS, "Switching all lights off…");
  // A timer would pause while the computer sleeps, and the tries could then switch lamps off hours later.
  const deadline = Date.now() + ALL_OFF_MS;
  let reason;
  for (;;) {
    // A success clears the errors that are on the page now, but not those that appear while the request is under way.
    const dropOutcomes = prepareToDropOutcomes();
    const signal = AbortSignal.timeout(Math.max(0, Math.min(TIMEOUT_MS, deadline - Date.now())));
    const { answer, failure } = await post(null, { kind: "off" }, signal);
    clearTimeout(slow);
    if (!failure) {
      dropOutcomes();
      onChange();
      return say(warningText("All off", answer));
    }
    // A lasting error from Dimwire usually means that a light has a fault. Dimwire has still recorded the off, and
    // switches that light off when the fault ends, so another try would not help.
    if (failure.fromDimwire && !failure.temporary) return say(failureText("All off", failure));
    // A try that the deadline has cut short says nothing about Dimwire, so the reason of the try before it is kept.
    if (!reason || Date.now() < deadline) reason = failure.fromDimwire ? reasonOf(failure) : "Dimwire does not answer";
    const time = `${ALL_OFF_MS / 1000} seconds`;
    say(`All off has not worked yet: ${reason}. Trying again, for ${time} in all…`);
    await pause(RETRY_MS);
    if (allOff !== attempt) return;
    if (attempt.overtaken || Date.now() >= deadline) {
      const why = attempt.overtaken ? "because you have switched a light on" : `after ${time}`;
      return say(`${commandAt("All off")} was given up ${why}: ${reason}. Lights may still be on.`);
    }
  }
}

/**
 * Waits for the light's requests and for All off, because Dimwire carries out an off even if it arrives after a newer
 * command. If one of the light's own requests was lost or timed out, returns that request's result.
 */
async function awaitEarlier(name) {
  const earlier = [...unanswered].filter((request) => request.name === name || request.name === null);
  const results = await Promise.all(earlier.map((request) => request.result));
  return results.find(({ failure }, i) => earlier[i].name === name && failure && !failure.fromDimwire);
}

/** Sends a command to the named light, or to all lights if the name is null. Returns the answer or the failure. */
async function post(name, { kind, body }, signal) {
  // Later commands need not wait for an earlier request that Dimwire would drop if it arrived after this request.
  for (const earlier of unanswered) {
    if (earlier.kind !== "off" && (name === null || earlier.name === name)) unanswered.delete(earlier);
  }
  const headers = { "X-Dimwire-Order": `${SENDER} ${++requestCount}` };
  const result = call("POST", name === null ? ["off"] : ["lights", name], body, { headers, signal }).then(
    (answer) => ({ answer }),
    (failure) => ({ failure }),
  );
  const request = { name, kind, result };
  unanswered.add(request);
  await result;
  unanswered.delete(request);
  return result;
}
