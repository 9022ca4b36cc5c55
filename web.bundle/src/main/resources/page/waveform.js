// Draws a chip's latest edges. A pulse lasts under a microsecond and a pause may last hours, so the drawing is not
// to scale: every short span between two edges has one width, and every long span is folded to another fixed width.

import { formatTime } from "./widgets.js";

const LEFT = 60;
const RIGHT = 8;
const TOP = 12;
const WIRE_HEIGHT = 26;
const LIGHT_HEIGHT = 46;
const GAP = 12;
const AXIS_HEIGHT = 10;
/** A span that is longer than this is a pause, not a part of a run of pulses, and is folded. */
const LONGEST_BRIEF_SECONDS = 50e-6;
/** A folded span is this many times as wide as a short span. */
const FOLD_UNITS = 10;
const RECOVERY_SECONDS = 0.5;
const LABEL_WIDTH = 38;

/** Fills the svg with as many edges as fit. Returns their number, and the timing violations among them. */
export function drawWaveform(svg, { wires, moments, end, violations, lights }) {
  const width = svg.getBoundingClientRect().width - LEFT - RIGHT;
  const spans = place(spansOf(moments, end), width, violations.at(-1));
  const shown = violations.filter(({ time }) => time >= spans[0].from);
  const parts = spans.flatMap((span) => span.moments);
  const groups = parts[0].milliamps.map((_, group) => parts.map((part) => part.milliamps[group]));
  const bottom = TOP + wires.length * (WIRE_HEIGHT + GAP) + groups.length * (LIGHT_HEIGHT + GAP);
  const shapes = spans.flatMap((span) => backdrop(span, shown, wires, bottom));

  let base = TOP;
  wires.forEach((wire, i) => {
    base += WIRE_HEIGHT;
    const steps = spans.map((span) => `V${base - span.levels[i] * WIRE_HEIGHT}H${span.right}`);
    const start = `M${LEFT} ${base - spans[0].levels[i] * WIRE_HEIGHT}`;
    shapes.push(shape("path", { class: "wire", d: start + steps.join("") }));
    shapes.push(shape("text", { x: 6, y: base - 9 }, wire.toUpperCase()));
    base += GAP;
  });
  for (const [group, currents] of groups.entries()) {
    base += LIGHT_HEIGHT;
    const most = Math.max(...currents);
    const steps = parts.map((part, i) => `V${base - (currents[i] / (most || 1)) * LIGHT_HEIGHT}H${part.right}`);
    const outline = `M${LEFT} ${base}${steps.join("")}`;
    shapes.push(
      shape("path", { class: "lit", d: `${outline}V${base}` }),
      shape("path", { class: "light", d: outline }),
    );
    shapes.push(shape("text", { x: 6, y: base - LIGHT_HEIGHT + 8 }, "selected"));
    shapes.push(
      shape("text", { x: 6, y: base - LIGHT_HEIGHT + 21 }, most > 0 ? `0–${Number(most.toPrecision(3))}` : "0"),
    );
    shapes.push(shape("text", { x: 6, y: base - LIGHT_HEIGHT + 34 }, "mA"));
    if (groups.length > 1) {
      shapes.push(shape("text", { class: "group", x: LEFT + 6, y: base - LIGHT_HEIGHT + 12 }, lights[group]));
    }
    base += GAP;
  }
  svg.setAttribute("height", bottom + AXIS_HEIGHT);
  svg.replaceChildren(...shapes);
  return { edges: spans.length - 1, violations: shown };
}

/** Groups the waveform's moments into spans. A span lasts from one edge to the next. */
function spansOf(moments, end) {
  const spans = [];
  moments.forEach((moment, i) => {
    if (String(spans.at(-1)?.levels) !== String(moment.levels)) {
      spans.push({ from: moment.time, levels: moment.levels, moments: [] });
    }
    const span = spans.at(-1);
    span.to = moments[i + 1]?.time ?? end;
    span.moments.push({ milliamps: moment.milliamps });
    span.folded = span.to - span.from > LONGEST_BRIEF_SECONDS;
  });
  Object.assign(spans.at(-1), { folded: true, last: true });
  return spans;
}

/**
 * Chooses the latest spans that fit the width, and gives each its left and right coordinate. The moments of a span share
 * its width evenly. If the last edge came less than RECOVERY_SECONDS after a timing violation, all spans back to that
 * violation are included, even if they become very narrow.
 */
function place(spans, width, violation) {
  const room = Math.max(140, width / 5);
  const unitsOf = (span) => (span.folded ? FOLD_UNITS : 1);
  let first = spans.length;
  let units = 0;
  const needed = violation && spans.at(-1).from - violation.time < RECOVERY_SECONDS ? violation.time : Infinity;
  while (first > 0 && (units + unitsOf(spans[first - 1]) <= room || spans[first - 1].to >= needed)) {
    units += unitsOf(spans[--first]);
  }
  let x = LEFT;
  return spans.slice(first).map((span) => {
    const left = x;
    x += (unitsOf(span) * width) / units;
    const step = (x - left) / span.moments.length;
    const moments = span.moments.map((moment, i) => ({ ...moment, right: left + (i + 1) * step }));
    return { ...span, moments, left, right: x };
  });
}

function backdrop(span, violations, wires, bottom) {
  const broken = violations.some(({ time, wire }) => time === span.from && span.levels[wires.indexOf(wire)] === 0);
  if (!span.folded && !broken) return [];
  const width = span.right - span.left;
  const band = {
    class: broken ? "broken" : "fold",
    x: span.left + 1,
    y: 0,
    width: Math.max(1, width - 2),
    height: "100%",
  };
  const label = span.last ? "now" : formatTime(span.to - span.from);
  const text = shape("text", { class: "middle", x: span.left + width / 2, y: bottom + 2 }, label);
  return width >= LABEL_WIDTH || broken ? [shape("rect", band), text] : [shape("rect", band)];
}

function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}
