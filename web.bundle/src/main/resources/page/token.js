// Keeps the API's token. A tab keeps the token that it was given until it is closed. If the user asks, the browser
// remembers it for good. Nothing but the user's own choice changes what the browser remembers.

/** The key ends in the page's path, because a proxy may serve several Dimwires from one origin. */
const KEY = `dimwire.token.v1 ${location.pathname}`;
/**
 * Under this key the browser notes when the user last chose to forget the token. A tab notes the value that it found when
 * it was given its token. So a tab that was showing another site at the time still learns that it must forget.
 */
const FORGOTTEN = `dimwire.forgotten.v1 ${location.pathname}`;

/** This tab's own token, which is also kept here in case the browser blocks storage. */
let own = { token: read("sessionStorage", KEY), forgotten: read("sessionStorage", FORGOTTEN) };
let onForgotten = () => {};

/** Returns an empty string if there is no such entry. A browser that blocks storage throws when a store is used. */
function read(store, key) {
  try {
    return window[store].getItem(key) ?? "";
  } catch {
    return "";
  }
}

/** Stores the value, or removes the entry if the value is empty. */
function write(store, key, value) {
  try {
    if (value) window[store].setItem(key, value);
    else window[store].removeItem(key);
  } catch {
    // Storage is blocked. A caller that needs to know whether the value was stored reads it back.
  }
}

function keepInTab(token) {
  own = { token, forgotten: read("localStorage", FORGOTTEN) };
  write("sessionStorage", KEY, own.token);
  write("sessionStorage", FORGOTTEN, own.forgotten);
}

/** Returns the token, or an empty string if the page has none. */
export function currentToken() {
  return own.token || read("localStorage", KEY);
}

/** Takes a token, or an address that contains a token. Returns whether this tab will still have it after a reload. */
export function useToken(text) {
  keepInTab(text.replace(/^.*#token=/, "").replace(/[^!-~]/g, ""));
  return read("sessionStorage", KEY) === own.token;
}

/** Goes back to the remembered token, as after a link with an old token. Returns false if there is no other to try. */
export function useRememberedToken() {
  if (read("localStorage", KEY) === "" || isRemembered()) return false;
  keepInTab("");
  return true;
}

/** Whether the token that this tab uses is the one that the browser remembers. */
export function isRemembered() {
  return currentToken() !== "" && currentToken() === read("localStorage", KEY);
}

/** Stores the token for later visits, or removes it from that store. This tab keeps the token either way. */
export function setRemembered(wanted) {
  keepInTab(currentToken());
  write("localStorage", KEY, wanted ? own.token : "");
}

/** Forgets the token in every tab of this browser. */
export function forgetToken() {
  write("localStorage", KEY, "");
  write("localStorage", FORGOTTEN, String(Date.now()));
  keepInTab("");
  onForgotten();
}

export function whenTokenIsForgotten(listener) {
  onForgotten = listener;
}

function followOtherTabs() {
  if (own.forgotten === read("localStorage", FORGOTTEN)) return;
  keepInTab("");
  if (!currentToken()) onForgotten();
}

addEventListener("storage", followOtherTabs);
// A page that Back brings out of the browser's cache has missed the events of the time in between.
addEventListener("pageshow", followOtherTabs);
followOtherTabs();
