// Formulas, which the engine has typeset.

/** @import {Cell, MathNode, Reading} from "./types.js" */

import {html, mathml, scrolling} from "./dom.js";

/**
 * @param {MathNode} node
 * @returns {MathMLElement}
 */
function element({tag, text = "", children = []}) {
  return mathml(tag, {}, text, ...children.map(element));
}

/**
 * @param {MathNode} node
 * @param {string} label for the box in which it scrolls, if it is too wide
 */
export function formula(node, label) {
  return scrolling(label, mathml("math", {displaystyle: "true"}, element(node)));
}

/** @param {Cell} cell */
export function textOf(cell) {
  return typeof cell === "string" ? cell : cell.text;
}

/** @param {Reading} reading */
export function readAs({typed, value}) {
  const sides = [typed, value].filter((side) => side !== null);
  const children = sides.flatMap((side) => [{tag: "mo", text: "="}, side]).slice(1);
  return html("div", {class: "reading"}, html("span", {}, "Read as"), formula({tag: "mrow", children}, "As it was read"));
}
