import { call, reasonOf } from "./api.js";
import {
  count,
  formatCurrent,
  formatTime,
  fromTemplate,
  Latest,
  partsOf,
  Slider,
  setBadge,
  setText,
} from "./widgets.js";

/** The most that any of the five chips gives an LED. */
const BRIGHTEST_MILLIAMPS = 31;

/** One light. */
export class Card {
  element = fromTemplate("card");
  state = null;
  /** Null until the stream has told them. */
  details = null;

  #name;
  #parts = partsOf(this.element);
  #commands = new Latest();
  #slider;
  #shownEffect;
  /** Where the slider stays while a fade that it began is on its way. */
  #fadeTarget = null;

  constructor(name, { onWire, onEdit }) {
    this.#name = name;
    const { power, slider, pattern, wire, edit } = this.#parts;
    setText(this.#parts.name, name);
    this.element.setAttribute("aria-label", name);
    power.setAttribute("aria-label", `${name} on`);
    slider.setAttribute("aria-label", `Level of ${name}`);
    this.#slider = new Slider(slider, (level) => {
      this.#fadeTarget = level;
      return this.#go({ milliamps: this.details.levels[level] });
    });
    power.addEventListener("click", () => {
      this.#fadeTarget = null;
      this.#go({ state: this.state.state === "ON" ? "OFF" : "ON" });
    });
    pattern.addEventListener("change", () => this.#send({ effect: pattern.value }));
    wire.addEventListener("click", () => onWire(name));
    edit.addEventListener("click", () => onEdit(this.details));
  }

  /** The index of the present level. */
  get level() {
    const milliamps = this.state.milliamps ?? this.details.milliamps;
    const distances = this.details.levels.map((level) => Math.abs(level - milliamps));
    return Math.max(0, distances.indexOf(Math.min(...distances)));
  }

  render(wireShown) {
    const { state, details } = this;
    const { status, reason, power, slider, edit, wire, current } = this.#parts;
    if (state.status === "ready" && status.textContent !== "ready") setText(this.#parts.problem, "");
    setBadge(status, state.status);
    setText(reason, state.reason ?? "");
    setText(current, formatCurrent(state.milliamps ?? details?.milliamps ?? 0));
    power.setAttribute("aria-checked", state.state === "ON");
    this.#renderPattern();
    slider.disabled = !details?.levels.length;
    edit.disabled = !details;
    wire.hidden = !details?.simulator;
    wire.setAttribute("aria-expanded", wireShown);
    if (details) {
      this.#renderFacts(details);
      this.#renderLevel(details);
      this.#renderLeds(details.leds);
    }
  }

  #renderPattern() {
    const { pattern, other } = this.#parts;
    const { effect } = this.state;
    if (effect === this.#shownEffect) return;
    this.#shownEffect = effect;
    if (![...pattern.options].some((option) => option.value === effect)) setText(other, effect);
    pattern.value = effect;
  }

  #renderFacts({ chip, transport, lines, driver, recoveries, passages, longest_passage }) {
    const place = transport === "sim" ? "simulated" : lines.join(", ") || transport;
    setText(this.#parts.wiring, [chip, place].filter(Boolean).join(" · "));
    setText(this.#parts.driver, driver || "no driver");
    const longest = passages > 0 ? ` above the limit, ≤\u00a0${formatTime(longest_passage)}` : "";
    setText(
      this.#parts.counts,
      `${count(recoveries, "recovery", "recoveries")} · ${count(passages, "passage")}${longest}`,
    );
  }

  #renderLevel({ levels, fading }) {
    const { slider, level: label, current } = this.#parts;
    const level = this.level;
    const top = Math.max(0, levels.length - 1);
    if (!fading && !this.#commands.busy) this.#fadeTarget = null;
    slider.max = top;
    slider.setAttribute("aria-valuetext", current.textContent);
    if (this.state.effect === "off") this.#slider.show(fading ? (this.#fadeTarget ?? level) : level);
    setText(label, level === 0 ? "" : `level ${level} of ${top}`);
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

  #go(target) {
    const command = { ...target, transition: Number(this.#parts.fade.value) };
    // Off ends a command that is waiting for its driver, so it goes at once too, and not only after that one.
    if (this.#commands.busy && (target.state === "OFF" || target.milliamps === 0)) this.#send(command);
    return this.#commands.run(() => this.#send(command));
  }

  async #send(command) {
    try {
      await call("POST", ["lights", this.#name], command);
      setText(this.#parts.problem, "");
    } catch (failure) {
      setText(this.#parts.problem, reasonOf(failure));
      this.#parts.pattern.value = this.state.effect;
    }
  }
}
