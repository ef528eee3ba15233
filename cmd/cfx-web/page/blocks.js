// The parts of a document, as elements.

/** @import {Block, Reply, TableBlock} from "./types.js" */

import {html} from "./dom.js";
import {termList} from "./fraction.js";
import {pagedTable, pagedValue} from "./pager.js";

/** A value of more characters than these is not set large. */
const LONG_HEADLINE = 200;

/**
 * @param {Reply} reply to a request for blocks
 * @returns {Block[]}
 */
export function blocksOf({output}) {
  return output === "" ? [] : JSON.parse(output);
}

/** @param {Block[]} blocks */
export function laidOut(blocks) {
  return html("div", {class: "document"}, ...blocks.map(element));
}

/**
 * @param {Block} block
 * @returns {HTMLElement}
 */
function element(block) {
  switch (block.kind) {
    case "headline":
      return html("div", {class: sizeOf(block.text)}, pagedValue(block.text));
    case "sentence":
      return html("div", {}, pagedValue(block.text));
    case "gap":
      return html("div", {class: "gap"});
    case "fields":
      return block.style === "assigned" ? assignments(block.fields) : html("dl", {class: "labelled"}, ...block.fields.flatMap(entry));
    case "table":
      return table(block);
    case "terms":
      return termList(block.expansion);
  }
}

/** @param {string} text */
function sizeOf(text) {
  return text.length > LONG_HEADLINE ? "lengthy" : "headline";
}

/** @param {string[]} field */
function entry([name, value]) {
  return [html("dt", {}, name), html("dd", {}, pagedValue(value))];
}

/**
 * Registers and unknowns, each as NAME = VALUE.
 * @param {string[][]} fields
 */
function assignments(fields) {
  return html("dl", {class: "assigned"}, ...fields.map((field) => html("div", {class: sizeOf(field[1])}, ...entry(field))));
}

/** @param {TableBlock} block */
function table({style, titles, rows}) {
  if (style === "stacked" && rows.length === 1) {
    return assignments(titles.map((title, column) => [title, rows[0][column]]));
  }
  const hasTitles = style === "columns" || style === "stacked";
  return html("div", {class: style}, pagedTable("Table", hasTitles ? titles : [], rows));
}
