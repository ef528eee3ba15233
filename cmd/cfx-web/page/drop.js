// Files that are dropped on a box, or chosen for it. They are read here, and leave the device no more than typing does.

/** @import {Field, Question} from "./types.js" */

/** The most megabytes in a file that an argument names, and in one whose text fills a box. */
const LARGEST_NAMED = 32;
const LARGEST_INSERTED = 4;

/** @type {Map<string, string>} The content in base 64, by the file's name */
const named = new Map();

/**
 * Returns the files that a question names after an at sign.
 * @param {Question} question
 */
export function filesOf({parameters}) {
  return Object.fromEntries([...named].filter(([name]) => parameters.some(([, value]) => value === `@${name}`)));
}

/**
 * Returns the text with which a file fills a field. A number is left for the engine to read as
 * the command does, since it may be a table, a saved expansion or millions of digits.
 * @param {File} file
 * @param {Field} field
 */
export async function textFor(file, {isArgument, hasLines}) {
  const isNamed = isArgument && !hasLines;
  const largest = isNamed ? LARGEST_NAMED : LARGEST_INSERTED;
  if (file.size > largest * 1e6) {
    throw new Error(`${file.name} has more than ${largest} MB. The cfx command has no such limit.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isNamed) {
    named.set(file.name, inBase64(bytes));
    return `@${file.name}`;
  }
  const text = decoded(bytes);
  if (text.includes("\0")) {
    throw new Error(`${file.name} is not text. Save it as plain text or CSV, and drop that.`);
  }
  if (hasLines) {
    return text;
  }
  // A box of one line would run the lines together, and 1 above 2 is not 12.
  const lines = text.trim().split(/\s*[\r\n]\s*/);
  if (lines.length > 1 && text.includes(",")) {
    throw new Error(`${file.name} has commas within its lines, which could be decimal ones. Give one value on each line, with a point.`);
  }
  return lines.join(", ");
}

/** @param {Uint8Array} bytes */
function inBase64(bytes) {
  const chunk = 8192;
  let binary = "";
  for (let start = 0; start < bytes.length; start += chunk) {
    binary += String.fromCharCode(...bytes.subarray(start, start + chunk));
  }
  return btoa(binary);
}

/** @param {Uint8Array} bytes in UTF-8, or in UTF-16 after its mark */
function decoded(bytes) {
  const marks = new Map([[0xfffe, "utf-16le"], [0xfeff, "utf-16be"]]);
  return new TextDecoder(marks.get(bytes[0] << 8 | bytes[1]) ?? "utf-8").decode(bytes);
}

/**
 * @param {HTMLElement} target
 * @param {(file: File) => void} take
 */
export function onDrop(target, take) {
  target.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
    }
  });
  target.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (file !== undefined) {
      event.preventDefault();
      event.stopPropagation();
      take(file);
    }
  });
}
