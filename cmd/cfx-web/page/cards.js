// A card holds one answer, with its notes, its command and its downloads.

/** @import {Child} from "./dom.js" */
/** @import {Failure, Question, Reply} from "./types.js" */

import {button, html} from "./dom.js";

/** So many characters on each side of a fault are shown, and so many of a command. */
const CONTEXT = 60;
const LONGEST_LINE = 600;

/**
 * @param {string} title
 * @param {"wide" | "half"} width
 * @param {...Child} content
 */
export function card(title, width, ...content) {
  return html("section", {class: `card ${width}`}, html("h2", {}, title), ...content);
}

/** @param {Failure} failure */
export function failureBox({message, hint, before = "", at = "", after = ""}) {
  const box = html("div", {class: "failure", role: "alert"});
  if (before + at + after !== "") {
    const start = before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before;
    const end = after.length > CONTEXT ? `${after.slice(0, CONTEXT)}…` : after;
    box.append(html("code", {}, start, html("mark", {}, at === "" ? " " : at), end));
  }
  box.append(hint ? `${message}\n${hint}` : message);
  return box;
}

/**
 * What the command says beside its output.
 * @param {Reply} reply
 */
export function remarks({notes = [], failure}) {
  return [...notes.map((note) => html("p", {class: "note"}, note)), ...failure === undefined ? [] : [failureBox(failure)]];
}

/**
 * @param {string} label
 * @param {string} text
 */
export function copyButton(label, text) {
  const copy = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Select it to copy";
    }
    setTimeout(() => { copy.textContent = label; }, 2000);
  });
  copy.ariaLive = "polite";
  return copy;
}

/**
 * @param {string} line
 * @param {...HTMLButtonElement} buttons
 */
export function source(line, ...buttons) {
  const shown = line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
  // Each word is kept whole, where a browser would break it at a hyphen.
  const words = shown.split(/(?<= )/).map((word) => html("span", {}, word));
  return html("div", {class: "source"}, html("code", {}, ...words), copyButton("Copy command", line), ...buttons);
}

/**
 * @param {Question} question
 * @param {string} extension
 * @param {string} text
 */
export function save({command}, extension, text) {
  const url = URL.createObjectURL(new Blob([text], {type: "text/plain"}));
  html("a", {href: url, download: `cfx-${command}.${extension}`}).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
