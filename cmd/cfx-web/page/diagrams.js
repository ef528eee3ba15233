// Diagrams of machines: a train of gears, and the chain of a clock.

/** @import {Chain, ClockPlan, Stage, Train} from "./types.js" */

import {html, svg} from "./dom.js";
import {drawingWidth} from "./plot.js";

/**
 * Each driver meshes with its driven gear, whose shaft carries the next driver.
 * @param {Train} train
 */
export function gearTrain({stages, train}) {
  // Lengths are in teeth, as a gear's radius goes with their number.
  const gears = [];
  let shaft = 0;
  for (const [stage, {driver, driven}] of stages.entries()) {
    gears.push({stage, shaft, teeth: Number(driver), isDriver: true});
    shaft += Number(driver) + Number(driven);
    gears.push({stage, shaft, teeth: Number(driven), isDriver: false});
  }
  const left = Math.min(...gears.map((gear) => gear.shaft - gear.teeth));
  const right = Math.max(...gears.map((gear) => gear.shaft + gear.teeth));
  const largest = Math.max(...gears.map((gear) => gear.teeth));
  const [width, margin, tallest, row] = [drawingWidth(), 16, 240, 18];
  const scale = Math.min((width - 2 * margin) / (right - left), tallest / 2 / largest);
  const axis = margin + largest * scale;
  const parts = gears.map(({stage, shaft, teeth, isDriver}) => {
    const x = width / 2 + (shaft - (left + right) / 2) * scale;
    const circle = {cx: x, cy: axis, r: teeth * scale};
    return svg("g", {class: `series-${stage % 3}`},
      svg("circle", {class: "shade", ...circle}),
      svg("circle", {"class": "teeth", ...circle, "pathLength": 2 * teeth, "stroke-width": Math.min(4 * scale, margin)}),
      svg("circle", {class: "solid", ...circle, r: 2.5}),
      svg("text", {"class": "strong", x, "y": 2 * axis + row * (isDriver ? 2 : 1), "text-anchor": "middle"}, String(teeth)));
  });
  const image = svg("svg", {"viewBox": `0 0 ${width} ${2 * axis + 2.5 * row}`, "role": "img", "aria-label": `The train ${train}`}, ...parts);
  return html("figure", {}, image, html("figcaption", {class: "note"}, "The input is on the left. Under each shaft, the driven gear is above the driver."));
}

/**
 * Writes a fraction in decimals, which are cut and not rounded. Dots follow if there are more.
 * @param {string} fraction as p or p/q
 * @param {bigint} unit
 */
function decimal(fraction, unit = 1n) {
  const places = 6;
  const [p, q = 1n] = fraction.split("/").map(BigInt);
  const scaled = p * 10n ** BigInt(places);
  const digits = String(scaled / (q * unit)).padStart(places + 1, "0");
  const text = `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return scaled % (q * unit) === 0n ? text.replace(/\.?0+$/, "") : `${text}…`;
}

/** @param {string} hertz a fraction */
function frequency(hertz) {
  const [p, q = 1n] = hertz.split("/").map(BigInt);
  /** @type {[string, bigint][]} */
  const units = [["MHz", 1_000_000n], ["kHz", 1000n]];
  const [name, unit] = units.find(([, unit]) => p >= q * unit) ?? ["Hz", 1n];
  return `${decimal(hertz, unit)} ${name}`;
}

/** @param {Stage} stage */
function limits({min_hz: least, max_hz: greatest}) {
  if (least !== null && greatest !== null) {
    return least === greatest ? "exactly" : `${frequency(least)} to ${frequency(greatest)}`;
  }
  if (least !== null) {
    return `at least ${frequency(least)}`;
  }
  return greatest === null ? "" : `at most ${frequency(greatest)}`;
}

/**
 * @param {string} name
 * @param {string} hertz
 * @param {string} allowed
 */
function node(name, hertz, allowed = "") {
  return html("div", {class: "node"}, html("small", {}, name), html("strong", {}, frequency(hertz)), html("small", {}, allowed));
}

/**
 * @param {Stage} stage
 * @param {string} [output] its name, if the stage is the last
 */
function link(stage, output = "") {
  const step = html("div", {class: "step"}, html("small", {}, stage.name), `${stage.divides ? "÷" : "×"} ${decimal(stage.value)}`);
  return html("li", {}, step, node(output || stage.node, stage.frequency_hz, limits(stage)));
}

/**
 * Returns a text that is the same for two chains if they share the stage at a place. None shares its last.
 * @param {Chain} chain
 * @param {number} place
 */
function keyAt({name, stages}, place) {
  return place < stages.length - 1 ? JSON.stringify(stages[place]) : name;
}

/**
 * The stages that some chains share from a place on, and then a branch for each way in which they part.
 * @param {Chain[]} chains with different names
 * @param {number} from
 * @param {...HTMLElement} start What comes before
 * @returns {HTMLElement}
 */
function tree(chains, from, ...start) {
  const [first] = chains;
  const links = first.stages.map((stage, place) => link(stage, place === first.stages.length - 1 ? first.name : ""));
  if (chains.length === 1) {
    return html("ol", {}, ...start, ...links.slice(from));
  }
  const fork = first.stages.findIndex((_, place) => chains.some((chain) => keyAt(chain, place) !== keyAt(first, place)));
  const ways = new Set(chains.map((chain) => keyAt(chain, fork)));
  const branches = [...ways].map((way) => tree(chains.filter((chain) => keyAt(chain, fork) === way), fork));
  return html("div", {class: "fork"}, html("ol", {}, ...start, ...links.slice(from, fork)), html("div", {class: "branches"}, ...branches));
}

/** @param {ClockPlan} plan */
export function clockChain({ref_hz: reference, chains}) {
  const named = chains.map(({name, stages}, i) => ({name: name || (chains.length === 1 ? "output" : `output ${i + 1}`), stages}));
  return html("div", {class: "chain"}, tree(named, 0, html("li", {}, node("reference", reference))));
}
