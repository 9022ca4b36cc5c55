// Small helpers that the other modules share. They insert text only as text, never as markup.

/** Matches where the CSS shows each card as a compact row. */
export const COMPACT = matchMedia("(max-width: 44rem), (max-height: 30rem)");

/** After the answer to a command, the event with the new state arrives within this time. */
export const SETTLE_MS = 300;

export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function byId(id) {
  return document.getElementById(id);
}

/** Returns the elements below the root that have a data-part attribute, keyed by its value. */
export function partsOf(root) {
  return Object.fromEntries([...root.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part]));
}

export function fromTemplate(id) {
  return document.importNode(document.getElementById(id).content.firstElementChild, true);
}

/** Sets the text only if it differs, so that a screen reader does not repeat it and a selection survives. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Shows each of the server's remarks as an item of the list. */
export function setLines(list, lines) {
  if (list.textContent === lines.join("")) return;
  list.replaceChildren(...lines.map((line) => Object.assign(document.createElement("li"), { textContent: line })));
}

export function setBadge(element, status) {
  setText(element, status);
  element.dataset.status = status;
}

/** Sets the children of an element. A child that is already in place is not moved, because it would lose the focus. */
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

/** Rounds as the shell does. toFixed alone would round 5.175 down, because the nearest binary number is a little less. */
export function formatCurrent(milliamps) {
  const decimals = milliamps > 0 && milliamps < 0.25 ? 3 : 2;
  const nanoamps = Math.round(milliamps * 1e6);
  return `${(Math.round(nanoamps / 10 ** (6 - decimals)) / 10 ** decimals).toFixed(decimals)} mA`;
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

/** An error message with a button that dismisses it. It is invisible while it has no text. */
export class Notice {
  #text;

  constructor(parent, onDismiss = () => {}) {
    const element = fromTemplate("notice");
    const { text, dismiss } = partsOf(element);
    this.#text = text;
    dismiss.addEventListener("click", () => {
      parent.closest("[tabindex]")?.focus({ preventScroll: true });
      this.show("");
      onDismiss();
    });
    parent.append(element);
  }

  show(text) {
    setText(this.#text, text);
  }
}

/** Runs one job at a time. Of the jobs that arrive meanwhile, only the last is run. A job must not throw. */
export class LatestJob {
  #next = null;
  #running = null;

  /** Returns a promise that resolves when no job is left. */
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
