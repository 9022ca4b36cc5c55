import { call } from "./api.js";
import { clear, failureText, outcomes, report } from "./outcomes.js";
import { Slider } from "./slider.js";
import { drawWaveform } from "./waveform.js";
import {
  count,
  formatCurrent,
  fromTemplate,
  LatestJob,
  Notice,
  partsOf,
  pause,
  SETTLE_MS,
  setChildren,
  setText,
} from "./widgets.js";

const REDRAW_MS = 100;

/** The panel for one card's simulated chip. It shows the waveform and the charge pump, and can disturb the chip. */
export class Bench {
  element = fromTemplate("bench");
  card;

  #parts = partsOf(this.element);
  #failure = new Notice(this.#parts.failure, () => clear("wire", this.card.details.name));
  #onChange;
  #supply;
  /** The change of the supply that is under way, or null. */
  #newSupply = null;
  #supplies = new LatestJob();
  #fetches = new LatestJob();
  #faultButtons = new Map();
  #drawnFor = "";
  #waveform = null;

  /** onChange() is called when a command has ended. */
  constructor(card, onChange) {
    this.card = card;
    this.#onChange = onChange;
    const { supply, stall, brownOut, resync, waveform } = this.#parts;
    this.#supply = new Slider(supply, {
      value: () => (this.#newSupply ?? card.details.simulator).vin,
      begin: () => (vin) => this.#setSupply({ vin }),
    });
    stall.addEventListener("click", () => this.#post("Stall a pulse", ["lights", card.details.name, "stall"]));
    brownOut.addEventListener("click", () => this.#disturb("Brown-out", { fault: "brown-out" }));
    resync.addEventListener("click", () => this.#post("Resync", ["lights", card.details.name, "resync"]));
    new ResizeObserver(() => requestAnimationFrame(() => this.#draw())).observe(waveform);
  }

  render() {
    const { name, device, chip, leds, milliamps, simulator } = this.card.details;
    const { pump, vin } = simulator;
    const parts = this.#parts;
    const running = pump && pump.mode !== "off";
    setText(parts.title, `${device}: the simulated ${chip}`);
    setText(parts.state, simulator.state);
    setText(parts.flowing, leds.length > 0 ? formatCurrent(this.#flowing()) : "no LED");
    setText(parts.mode, pump?.mode ?? "–");
    setText(parts.efficiency, running ? `${(100 * pump.efficiency).toFixed(1)} %` : "–");
    setText(parts.input, pump ? formatCurrent(pump.input_milliamps) : "–");
    setText(parts.volts, `${vin.toFixed(2)} V`);
    parts.supply.setAttribute("aria-valuetext", parts.volts.textContent);
    this.#supply.render();
    this.#failure.show(outcomes.wire.get(name)?.text ?? "");
    setText(parts.warning, this.#warning());
    this.#renderFaults();
    const version = JSON.stringify([simulator, leds, milliamps]);
    if (version !== this.#drawnFor) {
      this.#drawnFor = version;
      this.#fetches.run(() => this.#fetch());
    }
  }

  /** The highest current in a working LED. The current of a shorted LED's channel gives no light. */
  #flowing() {
    const { leds, working } = this.card.details;
    return Math.max(0, ...leds.filter((_, i) => working[i]));
  }

  /** Says why the working LEDs do not carry the current that Dimwire has set, if they do not. */
  #warning() {
    const { milliamps, mismatch, simulator } = this.card.details;
    if (!mismatch) return "";
    const { faults, pump } = simulator;
    // The output also reaches its highest voltage on a high supply. That costs no current, unless "dropout" says so.
    const limits = (pump?.limits ?? []).filter((limit) => limit !== "overvoltage" || faults.includes(limit));
    const flowing = this.#flowing();
    const difference = `The LEDs carry ${formatCurrent(flowing)} instead of ${formatCurrent(milliamps)}`;
    if (flowing < milliamps && limits.length > 0) return `${difference}, because of ${limits.join(" and ")}.`;
    if (simulator.state === "undefined") return "";
    return `${difference}, and the chip has no way to tell Dimwire. Resync sets the level again.`;
  }

  #renderFaults() {
    const { channels, simulator } = this.card.details;
    const ofLeds = channels.length > 0 ? [`open-led ${channels[0]}`, `shorted-led ${channels.at(-1)}`] : [];
    const faults = new Set([...ofLeds, "output-short", "overvoltage", "undervoltage", "thermal", ...simulator.faults]);
    setChildren(
      this.#parts.faults,
      [...faults].map((fault) => this.#faultButton(fault)),
    );
  }

  #faultButton(fault) {
    const present = () => this.card.details.simulator.faults.includes(fault);
    if (!this.#faultButtons.has(fault)) {
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: fault });
      button.addEventListener("click", () =>
        present() ? this.#disturb(`clear ${fault}`, { clear: fault }) : this.#disturb(fault, { fault }),
      );
      this.#faultButtons.set(fault, button);
    }
    const button = this.#faultButtons.get(fault);
    button.setAttribute("aria-pressed", present());
    return button;
  }

  async #setSupply(change) {
    this.#newSupply = change;
    await this.#supplies.run(() => this.#disturb(`set the supply to ${change.vin} V`, change));
    await pause(SETTLE_MS);
    if (this.#newSupply === change) this.#newSupply = null;
    this.#onChange();
  }

  #disturb(label, change) {
    return this.#post(label, ["simulator", this.card.details.device], change);
  }

  async #post(label, path, body) {
    const { name } = this.card.details;
    try {
      await call("POST", path, body);
      clear("wire", name);
    } catch (failure) {
      report("wire", name, failureText(label, failure));
    }
    this.#onChange();
  }

  async #fetch() {
    try {
      this.#waveform = await call("GET", ["simulator", this.card.details.device, "waveform"]);
      this.#draw();
    } catch {
      // The header already shows a lost connection. The next event fetches the waveform again.
      this.#drawnFor = "";
    }
    await pause(REDRAW_MS);
  }

  #draw() {
    if (!this.#waveform || !this.element.isConnected) return;
    const { waveform, caption, violation } = this.#parts;
    const { edges, violations } = drawWaveform(waveform, this.#waveform);
    setText(
      caption,
      edges > 0
        ? `The last ${count(edges, "edge")}, not to scale. Below them is the current that they select, which a fault can keep from flowing.`
        : "No edges yet. Move the slider above.",
    );
    setText(violation, violations.at(-1)?.message ?? "");
  }
}
