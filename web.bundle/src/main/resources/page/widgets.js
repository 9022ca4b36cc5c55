// Small pieces that the cards, the bench and the form share. Text reaches the page only as text, never as markup.

/** The elements below a root, by their data-part. */
export function partsOf(root) {
  return Object.fromEntries([...root.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part]));
}

export function fromTemplate(id) {
  return document.importNode(document.getElementById(id).content.firstElementChild, true);
}

/** Leaves equal text alone, so that a screen reader does not repeat it and a selection survives. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function setBadge(element, status) {
  setText(element, status);
  element.dataset.status = status;
}

/** Gives a parent these children, and moves none that is in its place, as a move would cost it the focus. */
export function setChildren(parent, children) {
  for (const child of [...parent.children]) {
    if (!children.includes(child)) child.remove();
  }
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
}

export function count(number, one, many = `${one}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

export function formatCurrent(milliamps) {
  return `${milliamps.toFixed(milliamps > 0 && milliamps < 0.25 ? 3 : 2)} mA`;
}

export function formatTime(seconds) {
  const units = [
    [3600, "h"],
    [60, "min"],
    [1, "s"],
    [1e-3, "ms"],
    [1e-6, "µs"],
  ];
  const [size, unit] = units.find(([least]) => seconds >= least * 0.9995) ?? [1e-9, "ns"];
  return `${Number((seconds / size).toPrecision(3))} ${unit}`;
}

/** Runs one job at a time, and of those that come meanwhile only the last. Jobs handle their own failures. */
export class Latest {
  #next = null;
  #running = null;

  get busy() {
    return this.#running !== null;
  }

  /** Gives a promise for when no job is left. */
  run(job) {
    this.#next = job;
    this.#running ??= this.#drain();
    return this.#running;
  }

  async #drain() {
    while (this.#next) {
      const now = this.#next;
      this.#next = null;
      await now();
    }
    this.#running = null;
  }
}

/** A range input that follows the server, except while its user has it. */
export class Slider {
  /** Long enough for the event that follows an answer. */
  static #SETTLE_MS = 300;

  #input;
  #truth = 0;
  #pressed = false;
  #unsettled = 0;

  /** send gives a promise that settles when the server has answered. */
  constructor(input, send) {
    this.#input = input;
    input.addEventListener("pointerdown", () => {
      this.#pressed = true;
    });
    for (const type of ["pointerup", "pointercancel", "blur"]) {
      input.addEventListener(type, () => {
        this.#pressed = false;
        this.#paint();
      });
    }
    input.addEventListener("input", () => this.#holdFor(send(input.valueAsNumber)));
  }

  /** Keeps the user's value until a while after this promise has settled. */
  async #holdFor(promise) {
    this.#unsettled++;
    this.#fill();
    await promise;
    setTimeout(() => {
      this.#unsettled--;
      this.#paint();
    }, Slider.#SETTLE_MS);
  }

  show(value) {
    this.#truth = value;
    this.#paint();
  }

  #paint() {
    if (!this.#pressed && this.#unsettled === 0) this.#input.value = this.#truth;
    this.#fill();
  }

  #fill() {
    const { min, max, value } = this.#input;
    this.#input.style.setProperty("--filled", `${(100 * (value - min)) / (max - min || 1)}%`);
  }
}
