// Long results, a page at a time.

/** @import {Cell} from "./types.js" */

import {button, html, scrolling} from "./dom.js";
import {formula, textOf} from "./formula.js";

const PAGE_LINES = 60;
const PAGE_CHARACTERS = 6000;
const PAGE_ROWS = 25;
/** A cell of more characters than these is broken to fit. */
const LONG_CELL = 40;
/** On a phone, a table with a row of more characters is set as a list. */
const LONG_ROW = 36;

/**
 * @param {number} count of pages
 * @param {(page: number) => Node} draw
 * @param {(page: number) => string} [describe]
 */
export function paged(count, draw, describe = (page) => `Page ${page + 1} of ${count}`) {
  const content = html("div", {}, draw(0));
  if (count <= 1) {
    return content;
  }
  let current = 0;
  const place = html("span", {"aria-live": "polite"});
  /** @type {[string, () => number][]} */
  const moves = [
    ["First", () => 0],
    ["Previous", () => Math.max(current - 1, 0)],
    ["Next", () => Math.min(current + 1, count - 1)],
    ["Last", () => count - 1],
  ];
  const buttons = moves.map(([text, target]) => button(text, () => {
    current = target();
    content.replaceChildren(draw(current));
    update();
  }));
  const update = () => {
    place.textContent = describe(current);
    // A button that was disabled outright would lose the focus.
    buttons.forEach((each, i) => each.setAttribute("aria-disabled", String(moves[i][1]() === current)));
  };
  update();
  return html("div", {}, content, html("div", {class: "pager"}, ...buttons, place));
}

/**
 * Returns where each page of a text starts, and last its end. A page ends with a line,
 * unless one line is more than a page.
 * @param {string} text
 */
function pageStarts(text) {
  const starts = [0];
  for (let start = 0; start < text.length;) {
    const most = text.slice(start, start + PAGE_CHARACTERS);
    const lines = most.split("\n", PAGE_LINES + 1);
    const isAll = lines.length <= PAGE_LINES && start + most.length === text.length;
    start += isAll || lines.length === 1 ? most.length : lines.slice(0, -1).join("\n").length + 1;
    starts.push(start);
  }
  return starts;
}

/**
 * A text that is kept as it is, such as code.
 * @param {string} label
 * @param {string} text
 */
export function pagedCode(label, text) {
  const starts = pageStarts(text);
  return paged(starts.length - 1, (page) => scrolling(label, html("pre", {}, text.slice(starts[page], starts[page + 1]))));
}

/**
 * A value, which may be typeset, or have millions of digits.
 * @param {Cell} cell
 */
export function pagedValue(cell) {
  if (typeof cell !== "string") {
    const typeset = formula(cell.math, "Formula");
    typeset.title = cell.text;
    return typeset;
  }
  const text = cell;
  const draw = (/** @type {number} */ page) => html("span", {class: "value"}, text.slice(page * PAGE_CHARACTERS, (page + 1) * PAGE_CHARACTERS));
  return text.length <= PAGE_CHARACTERS ? draw(0) : paged(Math.ceil(text.length / PAGE_CHARACTERS), draw);
}

/**
 * @param {string} label
 * @param {string[]} titles None, or one for each column
 * @param {Cell[][]} rows
 */
export function pagedTable(label, titles, rows) {
  const cell = (/** @type {Cell} */ value, /** @type {number} */ column) =>
    html("td", {"class": textOf(value).length > LONG_CELL ? "long" : "", "data-title": titles[column] ?? ""}, pagedValue(value));
  const head = () => titles.length === 0 ? "" : html("thead", {}, html("tr", {}, ...titles.map((title) => html("th", {scope: "col"}, title))));
  return paged(Math.ceil(rows.length / PAGE_ROWS), (page) => {
    const shown = rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS);
    const widths = titles.map((title, column) => Math.max(title.length, ...shown.map((row) => textOf(row[column]).length)));
    const isWide = widths.reduce((sum, width) => sum + width + 1, 0) > LONG_ROW;
    const body = html("tbody", {}, ...shown.map((row) => html("tr", {}, ...row.map(cell))));
    return scrolling(label, html("table", {class: isWide ? "wide-rows" : ""}, head(), body));
  });
}
