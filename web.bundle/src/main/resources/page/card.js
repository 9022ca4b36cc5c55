import { commandUnderWay, sendCommand } from "./commands.js";
import { chooseFade, fadeOf } from "./fades.js";
import { clear, outcomes } from "./outcomes.js";
import { Slider } from "./slider.js";
import {
  COMPACT,
  count,
  formatCurrent,
  formatTime,
  fromTemplate,
  Notice,
  partsOf,
  setBadge,
  setLines,
  setText,
} from "./widgets.js";

/** An LED is drawn at its brightest at this current, which is the most that any of the five chips delivers. */
const BRIGHTEST_MILLIAMPS = 31;

/**
 * The card of one light. It is drawn from the server's state and details, and from the drag or the command that is under
 * way. On a phone it is a compact row, until the user opens its details.
 */
export class Card {
  element = fromTemplate("card");
  state = null;
  /** The light's details, or null until the event stream has sent them. */
  details = null;

  #name;
  #parts = partsOf(this.element);
  #failure;
  #slider;

  /** The name is a light's name, or the id of a device that has no light. */
  constructor(name, { onWire, onEdit, onDrag }) {
    this.#name = name;
    const { header, power, slider, fade, pattern, wire, edit, expand, failure } = this.#parts;
    this.element.setAttribute("aria-label", name);
    power.setAttribute("aria-label", `${name} on`);
    slider.setAttribute("aria-label", `Level of ${name}`);
    expand.setAttribute("aria-label", `Details of ${name}`);
    this.#failure = new Notice(failure, () => clear("card", name));
    this.#slider = new Slider(slider, {
      value: () => this.#nearestLevel(commandUnderWay(name)?.milliamps ?? this.details?.target ?? 0),
      begin: () => this.#beginSlide(),
      isLive: () => this.#transition === 0,
      onDrag,
    });
    power.addEventListener("click", () => {
      const kind = this.state.state === "ON" ? "off" : "on";
      const body = { state: kind.toUpperCase(), transition: this.#transition };
      sendCommand(name, { kind, label: `switch ${kind}`, body });
    });
    fade.addEventListener("change", () => chooseFade(name, this.details, Number(fade.value)));
    pattern.addEventListener("change", () => {
      const effect = pattern.value;
      const [kind, label] = effect === "off" ? ["other", "end the pattern"] : ["on", effect];
      sendCommand(name, { kind, label, body: { effect } });
    });
    header.addEventListener("click", () => COMPACT.matches && expand.click());
    expand.addEventListener("click", () => {
      const open = this.element.classList.toggle("open");
      expand.setAttribute("aria-expanded", open);
      if (!open && wire.getAttribute("aria-expanded") === "true") onWire(name);
    });
    wire.addEventListener("click", () => onWire(name));
    edit.addEventListener("click", () => onEdit(this.state.id ?? this.details.device));
  }

  get #transition() {
    return fadeOf(this.#name, this.details);
  }

  /** Scrolls to the card, and gives it the focus. */
  reveal() {
    this.element.scrollIntoView({ block: "center" });
    this.element.focus({ preventScroll: true });
  }

  render(wireShown) {
    const { state, details } = this;
    const { name, status, activity, reason, warnings, power, slider, pattern, edit, wire, current } = this.#parts;
    const milliamps = details?.milliamps ?? state.milliamps ?? 0;
    setText(name, state.name);
    setBadge(status, state.status);
    setText(activity, this.#activity());
    setText(reason, state.reason ?? "");
    setLines(warnings, details?.warnings ?? []);
    this.#failure.show(outcomes.card.get(this.#name)?.text ?? "");
    setText(current, formatCurrent(milliamps));
    power.setAttribute("aria-checked", state.state === "ON");
    this.#renderPattern();
    showChoice(this.#parts.fade, String(this.#transition));
    power.disabled = pattern.disabled = state.id !== undefined;
    slider.disabled = !details?.levels.length;
    edit.disabled = !details && state.id === undefined;
    wire.hidden = !details?.simulator;
    wire.setAttribute("aria-expanded", wireShown);
    if (details) {
      this.#renderFacts(details);
      this.#renderLevel(details, milliamps);
      this.#renderLeds(details.leds.map((current, i) => (details.working[i] ? current : 0)));
    }
  }

  #activity() {
    const dragged = this.details?.levels[this.#slider.dragged];
    if (dragged !== undefined) return `to ${formatCurrent(dragged)}`;
    if (this.state.effect !== "off") return this.state.effect;
    if (!this.details?.fading) return "";
    return this.state.state === "ON" ? "fading" : "fading out";
  }

  #renderPattern() {
    const { pattern, other } = this.#parts;
    const effect = commandUnderWay(this.#name)?.body.effect ?? this.state.effect;
    if (![...pattern.options].some((option) => option.value === effect)) setText(other, effect);
    showChoice(pattern, effect);
  }

  #renderFacts({ chip, transport, lines, driver, recoveries, passages, longest_passage }) {
    const place = transport === "sim" ? "simulated" : lines.join(", ") || transport;
    setText(this.#parts.wiring, [chip, place].filter(Boolean).join(" · "));
    setText(this.#parts.driver, driver || "no driver");
    const peaks =
      passages > 0 ? ` · ${count(passages, "peak")} above the limit, ≤\u00a0${formatTime(longest_passage)}` : "";
    setText(this.#parts.counts, count(recoveries, "recovery", "recoveries") + peaks);
  }

  #renderLevel({ levels }, milliamps) {
    const { slider, level: label, current } = this.#parts;
    const level = this.#nearestLevel(milliamps);
    const top = Math.max(0, levels.length - 1);
    slider.max = top;
    slider.setAttribute("aria-valuetext", current.textContent);
    this.#slider.render();
    setText(label, level === 0 || this.#activity() ? "" : `level ${level} of ${top}`);
  }

  #nearestLevel(milliamps) {
    const distances = (this.details?.levels ?? []).map((level) => Math.abs(level - milliamps));
    return Math.max(0, distances.indexOf(Math.min(...distances)));
  }

  #renderLeds(currents) {
    const { leds } = this.#parts;
    if (leds.children.length !== currents.length) {
      leds.replaceChildren(...currents.map(() => document.createElement("i")));
    }
    currents.forEach((milliamps, i) => {
      leds.children[i].style.setProperty("--glow", Math.min(1, milliamps / BRIGHTEST_MILLIAMPS) ** (1 / 2.2));
    });
    const lit = currents.filter((milliamps) => milliamps > 0).length;
    leds.setAttribute("aria-label", `${lit} of ${count(currents.length, "LED")} lit`);
  }

  /**
   * Returns the function that sends the levels of one gesture. On its way to zero a drag or a run of key presses sets the
   * lowest level, which "on" would later return to. So its command to switch off names the brightness from before it.
   */
  #beginSlide() {
    let resume = commandUnderWay(this.#name)?.resume;
    return (level) => {
      const transition = this.#transition;
      const milliamps = this.details.levels[level];
      const off = transition > 0 ? { state: "OFF", transition } : { state: "OFF", resume };
      const command =
        level > 0
          ? { kind: "on", label: `set to ${formatCurrent(milliamps)}`, body: { milliamps, transition } }
          : { kind: "off", label: "switch off", body: off };
      resume ??= this.details.resume;
      sendCommand(this.#name, { ...command, milliamps, resume });
    };
  }
}

/** Setting a list to the value that it has would move the highlight while the user has the list open. */
function showChoice(list, value) {
  if (list.value !== value) list.value = value;
}
