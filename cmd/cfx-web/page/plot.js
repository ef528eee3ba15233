// Draws the panels that the engine lays out.

/** @import {Axis, Panel, Series} from "./types.js" */

import {html, svg} from "./dom.js";

const HEIGHT = 300;
const MARGIN = {left: 62, right: 14, top: 10, bottom: 42};

/** Returns how wide to draw, so that text keeps about its size when that is scaled to fit. */
export function drawingWidth() {
  return Math.min(Math.max(innerWidth - 64, 280), 500);
}

/**
 * @param {Axis} axis
 * @param {number} from
 * @param {number} to
 */
function scale({min, max}, from, to) {
  return (/** @type {number} */ value) => Number((from + (to - from) * (value - min) / (max - min)).toFixed(2));
}

/** @param {Panel} panel */
export function plot(panel) {
  const width = drawingWidth();
  const height = panel.isSquare ? width - MARGIN.left - MARGIN.right + MARGIN.top + MARGIN.bottom : HEIGHT;
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const x = scale(panel.x, left, right);
  const y = scale(panel.y, bottom, top);
  const image = svg("svg", {"viewBox": `0 0 ${width} ${height}`, "role": "img", "aria-label": panel.title});
  for (const {at, label} of panel.x.ticks ?? []) {
    image.append(
      svg("line", {class: "grid", x1: x(at), x2: x(at), y1: top, y2: bottom}),
      svg("text", {"x": x(at), "y": bottom + 16, "text-anchor": "middle"}, label));
  }
  for (const {at, label} of panel.y.ticks ?? []) {
    image.append(
      svg("line", {class: "grid", x1: left, x2: right, y1: y(at), y2: y(at)}),
      svg("text", {"x": left - 6, "y": y(at) + 4, "text-anchor": "end"}, label));
  }
  image.append(
    svg("text", {"x": (left + right) / 2, "y": height - 5, "text-anchor": "middle"}, panel.x.label),
    svg("text", {"transform": `translate(11 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle"}, panel.y.label));
  for (const series of panel.series) {
    const tags = Object.entries(series.tags ?? {}).map(([place, text]) =>
      svg("text", {"x": x(series.x[Number(place)]) - 5, "y": y(series.y[Number(place)]) - 5, "text-anchor": "end"}, text));
    image.append(svg("g", {class: `series-${series.colour}`}, mark(series, x, y), ...tags));
  }
  const keys = panel.series.filter((series) => series.label !== "")
    .map((series) => html("span", {class: `key ${series.style} series-${series.colour}`}, series.label));
  return html("figure", {}, image, html("figcaption", {}, ...keys));
}

/**
 * One path for all the points, however many.
 * @param {Series} series
 * @param {(value: number) => number} x
 * @param {(value: number) => number} y
 */
function mark(series, x, y) {
  const each = (/** @type {(a: number, b: number) => string} */ draw) => series.x.map((a, i) => draw(a, series.y[i])).join("");
  if (series.style === "dots") {
    const r = series.x.length > 100 ? 1.5 : 3.5;
    return svg("path", {class: "solid", d: each((a, b) => `M${x(a) - r} ${y(b)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`)});
  }
  if (series.style === "bars") {
    return svg("path", {class: "solid", d: each((a, b) => `M${x(a - 0.35)} ${y(0)}V${y(b)}H${x(a + 0.35)}V${y(0)}Z`)});
  }
  return svg("path", {class: `line ${series.style}`, d: `M${each((a, b) => `L${x(a)} ${y(b)}`).slice(1)}`});
}
