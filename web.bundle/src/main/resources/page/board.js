// Keeps the state of every light, and shows one page of lights as cards.

import { Bench } from "./bench.js";
import { Card } from "./card.js";
import { whenCommandsChange } from "./commands.js";
import { openDeviceForm } from "./device-form.js";
import { clear, outcomes } from "./outcomes.js";
import { byId, COMPACT, count, Notice, setChildren, setText } from "./widgets.js";

const CARDS_PER_PAGE = 12;
const order = new Intl.Collator("en", { numeric: true }).compare;

/** A light that is fading out reports OFF from the start, but counts as on until it is dark. */
const isOn = (state) => state.state === "ON" || state.milliamps > 0;
const isTroubled = (state) => state.status !== "ready";
/** The words that the header counts by. The filter takes them, and a light's status. */
const FILTER_WORDS = new Map([
  ["on", isOn],
  ["off", (state) => !isOn(state)],
  ["not ready", isTroubled],
]);

/** The states of the lights, by name. */
let states = new Map();
/** Made-up states for the devices that have no light because they cannot have their name, by the device's id. */
let nameless = new Map();
/** The sorted keys of both maps, or null if they must be sorted again. */
let sorted = null;
let cards = new Map();
/** The cards that have matched the present filter. They stay, so that no card slips away under the user's finger. */
const matched = new Set();
let page = 0;
/** The name of a light that the user has just added or renamed. Its card is shown as soon as its state is there. */
let awaited = null;
/** The card that had the focus last, with its position, or null if the focus has left the cards since. */
let focused = null;
/**
 * The name of the light whose simulated chip is shown, or null for none. While it is undefined, the first simulated light
 * is chosen. A phone starts with none.
 */
let benchLight = COMPACT.matches ? null : undefined;
let bench = null;
let frame = 0;
let onCardsChange = () => {};

const hiddenOutcomes = new Notice(byId("lights-notice"), () => {
  for (const name of namesWithHiddenOutcomes()) clear("card", name);
});

export function whenCardsChange(listener) {
  onCardsChange = listener;
}

export function shownLights() {
  return [...cards.keys()];
}

/** Takes an event of the server's stream. */
export function receive(event, data) {
  if (event === "lights") {
    states = new Map(data.map((state) => [state.name, state]));
    sorted = null;
  } else if (event === "light") {
    if (!states.has(data.name)) sorted = null;
    states.set(data.name, data);
  } else if (event === "gone") {
    states.delete(data.name);
    sorted = null;
  } else if (event === "nameless") {
    const dark = { state: "OFF", milliamps: 0, effect: "off", status: "misconfigured" };
    nameless = new Map(data.map((device) => [device.id, { ...dark, ...device }]));
    sorted = null;
  } else if (event === "details" && cards.has(data.name)) {
    const card = cards.get(data.name);
    card.details = { ...card.details, ...data };
  }
  renderSoon();
}

function stateOf(key) {
  return states.get(key) ?? nameless.get(key);
}

function renderSoon() {
  if (frame === 0) frame = requestAnimationFrame(render);
}

function render() {
  frame = 0;
  sorted ??= [...new Set([...states.keys(), ...nameless.keys()])].sort((a, b) =>
    order(stateOf(a).name, stateOf(b).name),
  );
  const wanted = byId("filter").value.trim().toLowerCase().replace(/\s+/g, " ");
  const matching = wanted ? sorted.filter((key) => matched.has(key) || matches(stateOf(key), wanted)) : sorted;
  const found = matching.indexOf(awaited);
  if (found >= 0) page = Math.floor(found / CARDS_PER_PAGE);
  page = Math.max(0, Math.min(page, Math.ceil(matching.length / CARDS_PER_PAGE) - 1));
  renderCards(matching.slice(page * CARDS_PER_PAGE, (page + 1) * CARDS_PER_PAGE));
  renderFrame(matching.length);
  renderHiddenOutcomes();
  if (found >= 0) {
    cards.get(awaited).reveal();
    awaited = null;
  } else if (focused?.card.element.isConnected === false && document.activeElement === document.body) {
    focusCard(focused.position);
  }
}

function matches(state, wanted) {
  const name = state.name.toLowerCase();
  if (FILTER_WORDS.has(wanted)) return name === wanted || FILTER_WORDS.get(wanted)(state);
  return name.includes(wanted) || state.status === wanted;
}

function renderCards(keys) {
  const changed = keys.join("/") !== shownLights().join("/");
  cards = new Map(keys.map((key) => [key, cards.get(key) ?? new Card(key, { onWire, onEdit, onDrag: renderSoon })]));
  if (benchLight === undefined) benchLight = keys.find((key) => cards.get(key).details?.simulator);
  const benchCard = cards.get(benchLight)?.details?.simulator ? cards.get(benchLight) : undefined;
  if (bench?.card !== benchCard) bench = benchCard ? new Bench(benchCard, renderSoon) : null;
  const children = [];
  for (const [key, card] of cards) {
    matched.add(key);
    card.state = stateOf(key);
    card.render(card === benchCard);
    children.push(card.element, ...(card === benchCard ? [bench.element] : []));
  }
  setChildren(byId("cards"), children);
  bench?.render();
  if (changed) onCardsChange();
}

function renderFrame(matches) {
  const all = sorted.map(stateOf);
  const troubled = all.filter(isTroubled).length;
  const summary = [count(all.length, "light"), `${all.filter(isOn).length} on`];
  setText(byId("summary"), [...summary, ...(troubled > 0 ? [`${troubled} not ready`] : [])].join(" · "));
  byId("filter").hidden = all.length <= CARDS_PER_PAGE && byId("filter").value === "";
  byId("empty").hidden = matches > 0;
  setText(byId("empty"), all.length > 0 ? "No light matches." : "There are no lights yet. Add a device.");
  const last = Math.min(matches, (page + 1) * CARDS_PER_PAGE);
  byId("pager").hidden = matches <= CARDS_PER_PAGE;
  byId("previous").disabled = page === 0;
  byId("next").disabled = last === matches;
  setText(byId("range"), `${page * CARDS_PER_PAGE + 1} to ${last} of ${count(matches, "light")}`);
}

/** A command may fail after its card has left the screen, or because its light has been renamed or removed. */
function renderHiddenOutcomes() {
  const texts = namesWithHiddenOutcomes().map((name) => `${name}: ${outcomes.card.get(name).text}`);
  hiddenOutcomes.show(texts.join(" "));
}

function namesWithHiddenOutcomes() {
  return [...outcomes.card.keys()].filter((name) => !cards.has(name));
}

/** Focuses the card at this position on the page, or the last card if there are fewer. */
function focusCard(position) {
  const shown = [...cards.values()];
  ((shown[position] ?? shown.at(-1))?.element ?? byId("add")).focus({ preventScroll: true });
}

function onWire(name) {
  benchLight = benchLight === name ? null : name;
  render();
  bench?.element.scrollIntoView({ block: "nearest" });
}

/** Opens the form for the device with this id, or for a new device if the id is null. */
async function onEdit(id) {
  awaited = await openDeviceForm(id);
  if (awaited) byId("filter").value = "";
  render();
}

function turnTo(next) {
  page = next;
  awaited = null;
  render();
  scrollTo(0, 0);
}

byId("add").addEventListener("click", () => onEdit(null));
byId("filter").addEventListener("input", () => {
  matched.clear();
  turnTo(0);
});
for (const [id, step] of Object.entries({ previous: -1, next: 1 })) {
  byId(id).addEventListener("click", () => {
    turnTo(page + step);
    focusCard(0);
  });
}
document.addEventListener("focusin", ({ target }) => {
  if (target.closest("dialog")) return;
  const shown = [...cards.values()];
  const position = shown.findIndex((card) => card.element.contains(target));
  focused = position < 0 ? null : { card: shown[position], position };
});
whenCommandsChange(renderSoon);
