// An expansion as a list of terms, and as a stacked fraction.

/** @import {Expansion} from "./types.js" */

import {html, mathml, scrolling} from "./dom.js";
import {paged} from "./pager.js";

const PAGE_TERMS = 1000;
/** From so many terms on, they are set smaller. */
const MANY_TERMS = 100;
const TOWER_LEVELS = 7;
/** A number of more characters is cut short in a formula or a list. */
const FORMULA_DIGITS = 24;
const LIST_DIGITS = 2000;

/**
 * @param {string} digits
 * @param {number} most
 */
function abridged(digits, most) {
  return digits.length <= most ? digits : `${digits.slice(0, most / 2)}…${digits.slice(-most / 2)}`;
}

/** @param {Expansion} expansion */
export function termCount({terms, period}) {
  return terms.length + (period?.length ?? 0);
}

/**
 * The terms in the command's notation.
 * @param {Expansion} expansion
 */
export function termList(expansion) {
  const head = expansion.terms.length;
  const all = expansion.terms.concat(expansion.period ?? []);
  const pages = Math.ceil(all.length / PAGE_TERMS);
  const range = (/** @type {number} */ page) => [page * PAGE_TERMS, Math.min((page + 1) * PAGE_TERMS, all.length)];
  const separatorAfter = (/** @type {number} */ index) => index === 0 && head > 0 ? "; " : ", ";
  /**
   * @param {number} from
   * @param {number} to
   */
  const listed = (from, to) => all.slice(from, to)
    .map((term, i) => abridged(term, LIST_DIGITS) + (from + i + 1 < all.length ? separatorAfter(from + i) : "")).join("");
  const draw = (/** @type {number} */ page) => {
    const [from, to] = range(page);
    const list = html("p", {class: all.length < MANY_TERMS ? "terms" : "terms many"});
    if (page === 0) {
      list.append(expansion.kind === "regular" ? "[" : `${expansion.kind}[`);
    }
    list.append(listed(from, Math.min(to, head)));
    if (to > head) {
      const inner = listed(Math.max(from, head), to);
      list.append(from <= head ? "(" : "", html("span", {class: "period"}, inner), to === all.length ? ")" : "");
    }
    if (to === all.length) {
      list.append(expansion.complete ? "]" : `${separatorAfter(to - 1)}...]`);
    }
    return list;
  };
  return paged(pages, draw, (page) => {
    const [from, to] = range(page);
    return `Terms ${from} to ${to - 1}, of ${all.length}`;
  });
}

/** @param {string} digits */
function integer(digits) {
  return mathml("mn", {}, abridged(digits, FORMULA_DIGITS).replace("-", "−"));
}

/** @param {Expansion} expansion */
export function tower(expansion) {
  const terms = expansion.terms.slice(0, TOWER_LEVELS);
  const period = expansion.period ?? [];
  while (period.length > 0 && terms.length < TOWER_LEVELS) {
    terms.push(...period.slice(0, TOWER_LEVELS - terms.length));
  }
  const ends = expansion.complete && period.length === 0 && terms.length === expansion.terms.length;
  const sign = () => mathml("mo", {}, expansion.kind === "negative" ? "−" : "+");
  let stack = mathml("mrow", {}, integer(terms[terms.length - 1]), ...ends ? [] : [sign(), mathml("mo", {}, "⋱")]);
  for (const term of terms.slice(0, -1).reverse()) {
    // Without these attributes, each level would be smaller than the one above.
    const below = mathml("mrow", {displaystyle: "true", scriptlevel: 0}, stack);
    stack = mathml("mrow", {}, integer(term), sign(), mathml("mfrac", {}, integer("1"), below));
  }
  return html("div", {class: "centred"}, scrolling("Stacked fraction", mathml("math", {display: "block"}, stack)));
}

/** @param {string} fraction as p/q */
export function largeFraction(fraction) {
  const formula = mathml("math", {class: "large", display: "block"}, mathml("mfrac", {}, ...fraction.split("/").map(integer)));
  return scrolling("Fraction", formula);
}
