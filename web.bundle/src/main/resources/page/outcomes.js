// What went wrong with past commands. An outcome belongs to a light's name, so it lasts while the card is out of sight.

import { reasonOf } from "./api.js";

/** For each light's name, the outcome of its latest command from the card, and of its latest from the Wire panel. */
export const outcomes = { card: new Map(), wire: new Map() };

/** Says which command has failed, and when. The label names the command in the user's terms. */
export function failureText(label, failure) {
  const doubt = failure.fromDimwire ? "" : " It may not have been carried out.";
  return `${commandAt(label)} failed: ${reasonOf(failure)}${doubt}`;
}

/** Returns the warnings in a command's answer as a text, which is empty if there are none. */
export function warningText(label, answer) {
  return answer?.warnings ? `${commandAt(label)} gave a warning: ${answer.warnings.join("; ")}` : "";
}

/** Notes the outcome of a light's latest command. An empty text means that all went well. */
export function report(place, name, text) {
  if (text) outcomes[place].set(name, { text });
  else clear(place, name);
}

export function clear(place, name) {
  outcomes[place].delete(name);
}

/** Returns a function that drops the outcomes that there are now, and keeps those that come later. */
export function prepareToDropOutcomes() {
  const present = new Set(Object.values(outcomes).flatMap((place) => [...place.values()]));
  return () => {
    for (const place of Object.values(outcomes)) {
      for (const [name, outcome] of place) if (present.has(outcome)) place.delete(name);
    }
  };
}

/** Returns the words that begin a sentence about a command which has just ended. */
export function commandAt(label) {
  return `At ${new Date().toLocaleTimeString()} the command “${label}”`;
}
