// Keeps every light's state, and shows one page of them as cards.

import { follow, hasToken, Refusal, useToken } from "./api.js";
import { Bench } from "./bench.js";
import { Card } from "./card.js";
import { addDevice, editDevice } from "./device-form.js";
import { count, setBadge, setChildren, setText } from "./widgets.js";

const CARDS_A_PAGE = 12;
/** Typing in the filter, or a host that starts, changes the cards many times in a row. */
const FOLLOW_DELAY_MS = 100;

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const signIn = byId("sign-in");
const order = new Intl.Collator("en", { numeric: true }).compare;

let states = new Map();
/** The names in their order, or null when lights have come or gone. */
let sorted = null;
let cards = new Map();
let page = 0;
/** A device that has been added here, whose page is shown once it appears. */
let sought = null;
/** The light whose chip is on the bench: null for none, and undefined until anyone has chosen. */
let benched = matchMedia("(min-width: 44rem)").matches ? undefined : null;
let bench = null;
let followed = "";
let stopFollowing = () => {};
let followTimer;
let frame = 0;

function receive(event, data) {
  if (event === "lights") {
    states = new Map(data.map((state) => [state.name, state]));
    sorted = null;
    showConnection("live");
  } else if (event === "light") {
    if (!states.has(data.name)) sorted = null;
    states.set(data.name, data);
  } else if (event === "gone") {
    states.delete(data.name);
    sorted = null;
  } else if (event === "details" && cards.has(data.name)) {
    const card = cards.get(data.name);
    card.details = { ...card.details, ...data };
  }
  if (frame === 0) frame = requestAnimationFrame(render);
}

function lose(failure) {
  if (failure?.status === 401) {
    stopFollowing();
    askForToken("Dimwire has refused that token.");
  } else {
    showConnection(failure instanceof Refusal && failure.status === 503 ? "too many viewers" : "reconnecting");
  }
}

function showConnection(status) {
  setBadge(byId("connection"), status);
  main.classList.toggle("stale", status !== "live");
  main.hidden = byId("add").hidden = status === "";
  signIn.hidden = status !== "";
}

function askForToken(problem) {
  showConnection("");
  setText(byId("summary"), "");
  setText(signIn.querySelector(".problem"), problem);
}

/** A tab that is out of sight holds no stream, as a browser allows a server only six connections in all. */
function connect() {
  clearTimeout(followTimer);
  stopFollowing();
  if (!hasToken()) {
    askForToken("");
  } else if (!document.hidden) {
    stopFollowing = follow([...cards.keys()], receive, lose);
  }
}

function render() {
  frame = 0;
  sorted ??= [...states.keys()].sort(order);
  const wanted = byId("filter").value.trim().toLowerCase();
  const matching = sorted.filter((name) => name.toLowerCase().includes(wanted) || states.get(name).status === wanted);
  const found = sought ? matching.findIndex((name) => name === sought || name.startsWith(`${sought}.`)) : -1;
  if (found >= 0) {
    page = Math.floor(found / CARDS_A_PAGE);
    sought = null;
  }
  page = Math.max(0, Math.min(page, Math.ceil(matching.length / CARDS_A_PAGE) - 1));
  renderCards(matching.slice(page * CARDS_A_PAGE, (page + 1) * CARDS_A_PAGE));
  renderFrame(matching.length);
}

function renderCards(names) {
  cards = new Map(names.map((name) => [name, cards.get(name) ?? new Card(name, { onWire, onEdit: editDevice })]));
  if (benched === undefined) benched = names.find((name) => cards.get(name).details?.simulator);
  const behind = cards.get(benched)?.details?.simulator ? cards.get(benched) : undefined;
  if (bench?.card !== behind) bench = behind ? new Bench(behind) : null;
  const children = [];
  for (const [name, card] of cards) {
    card.state = states.get(name);
    card.render(card === behind);
    children.push(card.element, ...(card === behind ? [bench.element] : []));
  }
  setChildren(byId("cards"), children);
  bench?.render();
  // New cards need a new stream, as the old one sends only what changes.
  if (names.join("/") !== followed) {
    followed = names.join("/");
    clearTimeout(followTimer);
    stopFollowing();
    followTimer = setTimeout(connect, FOLLOW_DELAY_MS);
  }
}

function renderFrame(matches) {
  const all = [...states.values()];
  const troubled = all.filter((state) => state.status !== "ready").length;
  const summary = [count(all.length, "light"), `${all.filter((state) => state.state === "ON").length} on`];
  setText(byId("summary"), [...summary, ...(troubled > 0 ? [`${troubled} not ready`] : [])].join(" · "));
  byId("filter").hidden = all.length <= CARDS_A_PAGE && byId("filter").value === "";
  byId("empty").hidden = matches > 0;
  setText(byId("empty"), all.length > 0 ? "No light matches." : "There are no lights yet. Add a device.");
  const last = Math.min(matches, (page + 1) * CARDS_A_PAGE);
  byId("pager").hidden = matches <= CARDS_A_PAGE;
  byId("previous").disabled = page === 0;
  byId("next").disabled = last === matches;
  setText(byId("range"), `${page * CARDS_A_PAGE + 1} to ${last} of ${count(matches, "light")}`);
}

function onWire(name) {
  benched = benched === name ? null : name;
  render();
  bench?.element.scrollIntoView({ block: "nearest" });
}

function turnTo(next) {
  page = next;
  render();
  scrollTo(0, 0);
}

/**
 * A fragment is never sent to a server, and leaves the address at once. Chromium lists an address in its history after
 * replaceState, but not after a redirect.
 */
function start() {
  if (location.hash.startsWith("#token=")) {
    if (useToken(location.hash)) {
      location.replace(location.pathname);
      return;
    }
    history.replaceState(null, "", location.pathname);
  }
  connect();
}

signIn.addEventListener("submit", (event) => {
  event.preventDefault();
  useToken(signIn.elements.token.value);
  signIn.reset();
  connect();
});
byId("add").addEventListener("click", () =>
  addDevice((name) => {
    sought = name;
    byId("filter").value = "";
    render();
  }),
);
byId("filter").addEventListener("input", () => turnTo(0));
byId("previous").addEventListener("click", () => turnTo(page - 1));
byId("next").addEventListener("click", () => turnTo(page + 1));
document.addEventListener("visibilitychange", connect);
addEventListener("hashchange", start);
start();
