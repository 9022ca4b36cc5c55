// Every command for a light is sent from here, and so is All off.
//
// A command has the "body" to send and a "label" that names it in an error. Its "kind" is "off" if it switches the light
// off, "on" if it may light it, and "other" if it does neither.

import { call, reasonOf, TIMEOUT_MS } from "./api.js";
import { clear, commandAt, failureText, prepareToDropOutcomes, report, warningText } from "./outcomes.js";
import { byId, Notice, pause, SETTLE_MS } from "./widgets.js";

/** All off is tried for this long. A later try could switch off a lamp that somebody else has lit meanwhile. */
const ALL_OFF_MS = 15000;
const RETRY_MS = 1000;
/** All off says that it is under way if it takes longer than this. */
const QUIET_MS = 1000;
const SENDER = crypto.getRandomValues(new Uint32Array(2)).join("-");

/** For each light's name, the user's latest command, until it fails, or until the new state has had time to arrive. */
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
  const lost = command.kind === "off" ? undefined : await awaitEarlier(name);
  if (!isLatest()) return;
  // If an earlier request has got no answer, this command fails with it. Sent now, it would act long after it was given.
  const { answer, failure } = lost ?? (await post(name, command));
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
  // Unlike a timer, the clock also runs while the computer sleeps.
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
    // After such a refusal another try is needless: Dimwire knows of the off, and carries it out when the fault ends.
    if (failure.fromDimwire && !failure.temporary) return say(failureText("All off", failure));
    // The last try may have had no time to be answered, so it does not replace an earlier reason.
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
 * command. If one of the light's own requests has got no answer, returns its result.
 */
async function awaitEarlier(name) {
  const earlier = [...unanswered].filter((request) => request.name === name || request.name === null);
  const results = await Promise.all(earlier.map((request) => request.result));
  return results.find(({ failure }, i) => earlier[i].name === name && failure && !failure.fromDimwire);
}

/**
 * Sends a command to the named light, or to all lights if the name is null. Returns the answer or the failure. The
 * requests are numbered, so that Dimwire can drop a request that the network has delayed until after a newer one.
 */
async function post(name, { kind, body }, signal) {
  // This request has a higher number, so earlier requests cannot undo it unless they switch off. Nothing need wait for them.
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
