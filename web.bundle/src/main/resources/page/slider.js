import { elementUnder, TAP_PX } from "./clicks.js";

/** The thumb follows a finger once it has moved this far sideways. A scroll may well begin with a shorter move. */
const TOUCH_DRAG_PX = 32;
const MOUSE_DRAG_PX = 3;
/** A finger that moves at least this far up or down, and further than it has moved sideways, was meant to scroll. */
const SCROLL_PX = 40;
/** The width of the thumb in page.css. */
const THUMB_PX = 20;

/**
 * A range input that shows its owner's value, except while the user drags it.
 *
 * A browser moves a range input as soon as a finger touches it, even if the finger is only starting to scroll. So the
 * input ignores pointers, and its parent element turns taps and sideways drags into values. A finger's drag may turn
 * into a scroll until the finger lifts, so it sends nothing before that.
 */
export class Slider {
  #input;
  #owner;
  /** The latest press of a pointer. It outlasts the pointer, because the click that follows a drag is not a tap. */
  #gesture = null;

  /**
   * value() returns the value to show. begin() is called for each tap, drag or key press, and returns the function that
   * sends its values. While isLive() is true, a mouse sends each value that it passes. onDrag() is called when
   * the property "dragged" changes.
   */
  constructor(input, { value, begin, isLive = () => true, onDrag = () => {} }) {
    this.#input = input;
    this.#owner = { value, begin, isLive, onDrag };
    const area = input.parentElement;
    area.addEventListener("pointerdown", (event) => this.#pressed(event));
    area.addEventListener("pointermove", (event) => this.#moved(event));
    area.addEventListener("pointerup", (event) => this.#lifted(event));
    area.addEventListener("lostpointercapture", () => this.#released());
    area.addEventListener("touchmove", (event) => this.#preventFling(event), { passive: false });
    // A browser sends no click for a touch that scrolls the page, or that stops it from scrolling.
    area.addEventListener("click", (event) => {
      if (event.target !== area || this.#gesture?.isDrag || input.disabled) return;
      this.#pointAt(event.clientX);
      this.#send(begin());
    });
    input.addEventListener("input", () => this.#send(begin()));
    // The input reports no key that leaves its value as it is, although that key would end a fade or a pattern.
    input.addEventListener("keydown", ({ key, repeat }) => {
      if (!repeat && input.value === { Home: input.min, End: input.max }[key]) this.#send(begin());
    });
  }

  /** The value to which the user is dragging the thumb, or undefined. */
  get dragged() {
    return this.#gesture?.down && this.#gesture.isDrag ? this.#input.valueAsNumber : undefined;
  }

  render() {
    const input = this.#input;
    if (this.dragged === undefined) input.value = this.#owner.value();
    input.style.setProperty("--filled", `${(100 * (input.value - input.min)) / (input.max - input.min || 1)}%`);
  }

  #pressed(event) {
    const area = event.currentTarget;
    if (!event.isPrimary) return;
    this.#gesture = null;
    if (event.button !== 0 || this.#input.disabled || !area.contains(elementUnder(event))) return;
    this.#gesture = { start: event, down: true, isDrag: false, reach: 0, send: this.#owner.begin() };
    area.setPointerCapture(event.pointerId);
  }

  #moved(event) {
    if (!this.#follows(event)) return;
    const gesture = this.#gesture;
    const mouse = event.pointerType === "mouse";
    const { sideways, vertical } = this.#travel(event);
    gesture.reach = Math.max(gesture.reach, sideways);
    if (!mouse && vertical > Math.max(SCROLL_PX, gesture.reach)) return this.#released();
    gesture.isDrag ||= sideways > (mouse ? MOUSE_DRAG_PX : Math.max(TOUCH_DRAG_PX, 2 * vertical));
    if (!gesture.isDrag) return;
    const before = this.#input.value;
    this.#pointAt(event.clientX);
    if (mouse && this.#owner.isLive() && this.#input.value !== before) this.#send(gesture.send);
    this.render();
    this.#owner.onDrag();
  }

  /** A drag that was too short to be followed counts now, because it can no longer turn into a scroll. */
  #lifted(event) {
    if (!this.#follows(event)) return;
    const { sideways, vertical } = this.#travel(event);
    this.#gesture.isDrag ||= sideways > Math.max(TAP_PX, 2 * vertical);
    if (this.#gesture.isDrag) {
      this.#pointAt(event.clientX);
      this.#send(this.#gesture.send);
    }
  }

  #released() {
    if (this.#gesture) this.#gesture.down = false;
    this.render();
    this.#owner.onDrag();
  }

  /**
   * Chromium starts a fling if a finger lifts while it moves sideways, although nothing can scroll that way. The next tap
   * would only stop that fling, even a tap on All off.
   */
  #preventFling(event) {
    if (!this.#gesture || !event.cancelable || event.touches.length > 1) return;
    const { sideways, vertical } = this.#travel(event.touches[0]);
    if (this.#gesture.isDrag || sideways > vertical) event.preventDefault();
  }

  #follows({ pointerId }) {
    return this.#gesture?.down && pointerId === this.#gesture.start.pointerId;
  }

  #travel({ clientX, clientY }) {
    const { start } = this.#gesture;
    return { sideways: Math.abs(clientX - start.clientX), vertical: Math.abs(clientY - start.clientY) };
  }

  #pointAt(x) {
    const input = this.#input;
    const { left, width } = input.getBoundingClientRect();
    // The input itself rounds the value to its step, and keeps it within its range.
    input.value = Number(input.min) + ((x - left - THUMB_PX / 2) / (width - THUMB_PX)) * (input.max - input.min);
    input.focus({ preventScroll: true, focusVisible: false });
  }

  #send(send) {
    if (!this.#input.disabled) send(this.#input.valueAsNumber);
    this.render();
  }
}
