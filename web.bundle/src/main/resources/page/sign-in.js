// The form that asks for the token, and the footer in which the user can have it remembered or forgotten.

import { currentToken, forgetToken, isRemembered, setRemembered, useToken } from "./token.js";
import { byId, setText } from "./widgets.js";

const form = byId("sign-in");
const footer = byId("token");
const remember = byId("remember");

/** The token that the user has entered and asked to have remembered, until the server has judged it. */
let toRemember = null;

/** Calls the listener whenever the user has entered a token, or has had it remembered in another tab while this tab asks. */
export function whenTokenIsEntered(listener) {
  addEventListener("storage", () => !form.hidden && currentToken() && listener());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    useToken(form.elements.token.value);
    toRemember = form.elements.remember.checked ? currentToken() : null;
    form.elements.token.value = "";
    listener();
  });
}

export function askForToken() {
  setText(form.querySelector(".problem"), currentToken() ? "Dimwire has refused that token." : "");
  if (form.hidden) form.elements.remember.checked = isRemembered();
  form.hidden = false;
  footer.hidden = true;
}

/**
 * Hides the form once the server has accepted the token, and stores the token if the user has asked for that. Storing
 * waits until now so that a wrong token never replaces a good token.
 */
export function tokenAccepted() {
  if (toRemember === currentToken()) setRemembered(true);
  toRemember = null;
  remember.checked = isRemembered();
  form.hidden = true;
  footer.hidden = !currentToken();
}

remember.addEventListener("change", () => {
  setRemembered(remember.checked);
  remember.checked = isRemembered();
});
addEventListener("storage", () => {
  remember.checked = isRemembered();
});
byId("forget").addEventListener("click", forgetToken);
