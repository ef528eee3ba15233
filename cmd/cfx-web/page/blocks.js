// The parts of a document, as elements.

/** @import {Block, Cell, FormulaBlock, Reply, TableBlock} from "./types.js" */

import {html} from "./dom.js";
import {formula, textOf} from "./formula.js";
import {termList} from "./fraction.js";
import {pagedCode, pagedTable, pagedValue} from "./pager.js";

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
      return headline(block.text);
    case "formula":
      return largeFormula(block);
    case "code":
      return pagedCode("Answer", block.text);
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

/** @param {Cell} cell */
function sizeOf(cell) {
  return textOf(cell).length > LONG_HEADLINE ? "lengthy" : "headline";
}

/** @param {string} text */
function headline(text) {
  return html("div", {class: sizeOf(text)}, pagedValue(text));
}

/**
 * The text stands below the formula, to be copied.
 * @param {FormulaBlock} block
 */
function largeFormula({formula: cell, text: remark}) {
  if (typeof cell === "string") {
    return html("div", {}, headline(cell), pagedValue(remark));
  }
  const spelling = html("p", {class: "note spelling"}, html("code", {}, pagedValue(cell.text)), pagedValue(remark));
  return html("div", {}, html("div", {class: "headline"}, formula(cell.math, "Formula")), spelling);
}

/** @param {Cell[]} field */
function entry([name, value]) {
  return [html("dt", {}, textOf(name)), html("dd", {}, pagedValue(value))];
}

/**
 * Registers and unknowns, each as NAME = VALUE.
 * @param {Cell[][]} fields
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
