// The form for a question. It passes on the text as it was typed: only the engine reads that.

/** @import {Command, Failure, Field, Question, Reply} from "./types.js" */

import {hashOf, questionOf} from "./address.js";
import {html} from "./dom.js";
import {Box} from "./field.js";
import {readAs} from "./formula.js";
import {tabOf} from "./tabs.js";

/** The slider has so many places in each power of ten, up to the last. It starts by ones. */
const SLIDER_STEPS = 20;
const SLIDER_DECADES = 9;

export class Form {
  #command;
  /** @type {Box[]} */
  #boxes = [];
  /** Another chip has been named, and the engine has yet to describe it. */
  #isChipNew = false;
  #readings = html("div", {class: "readings"});

  /**
   * @param {HTMLFormElement} element
   * @param {Command[]} commands All that there are
   * @param {Command} command
   * @param {Question} question with no synonyms
   */
  constructor(element, commands, command, {parameters}) {
    this.#command = command;
    const tab = tabOf(command.name);
    const fields = command.fields.filter((field) => field.isMain);
    const further = command.fields.filter((field) => !field.isMain);
    // Each repetition of a parameter gets a box of its own.
    const seen = new Map();
    for (const [name] of parameters) {
      seen.set(name, (seen.get(name) ?? 0) + 1);
      const boxes = [...fields, ...further].filter((field) => field.name === name);
      if (boxes.length > 0 && seen.get(name) > boxes.length) {
        fields.push({...boxes[0], label: boxes[0].isArgument ? "Another" : `${boxes[0].label}, another`, isMain: true});
      }
    }
    const main = html("div", {class: fields.at(0)?.isArgument ? "fields with-argument" : "fields"});
    const siblings = commands.map(({name}) => name).filter((name) => tabOf(name) === tab);
    if (siblings.length > 1) {
      main.append(commandChoice(siblings, command.name));
    }
    main.append(...fields.map((field) => this.#field(field)));
    const options = html("details", {}, html("summary", {}, "More options"), html("div", {class: "fields"}, ...further.map((field) => this.#field(field))));
    options.open = further.some((field) => seen.has(field.name));
    this.#fill(parameters);
    this.#boxes.forEach((box) => box.fit());
    const lead = html("p", {class: "lead"}, tab.lead ?? `${command.summary}.`);
    element.replaceChildren(lead, main, ...this.#slider(), this.#readings, examples(tab.examples), options);
  }

  /**
   * Reports whether a question leaves this form nothing to ask.
   * @param {Question} question
   */
  isBlank({command, parameters}) {
    const argument = this.#command.fields.find((field) => field.isArgument);
    const lacksArgument = parameters.some(([name, value]) => name === argument?.name && value.trim() === "");
    return command === this.#command.name && (lacksArgument || parameters.length === 0);
  }

  /** @returns {Question} */
  get question() {
    /** @type {[string, string][]} */
    const parameters = this.#boxes.map((box) => [box.field.name, box.value]);
    // The first stays even if it is empty, so that the address does not stand for the example.
    return {command: this.#command.name, parameters: parameters.filter(([, value], place) => value !== "" || place === 0)};
  }

  focus() {
    const first = this.#boxes[0].control;
    first.focus();
    if (first instanceof HTMLInputElement) {
      first.select();
    }
  }

  /** Takes back what was said of the question before. */
  forget() {
    this.#readings.classList.add("stale");
    this.#mark();
  }

  /**
   * Shows how the question was read, which fields its chip has, and which are at fault.
   * @param {Reply} reply
   */
  hear({readings = [], chip, failure}) {
    this.#readings.replaceChildren(...readings.map(readAs));
    this.#readings.classList.remove("stale");
    this.#boxes.forEach((box) => box.fit(chip));
    this.#mark(failure);
    if (this.#isChipNew && chip?.isKnown) {
      this.#isChipNew = false;
      const leftOver = this.#boxes.filter((box) => box.isLeftOver(chip));
      leftOver.forEach((box) => box.fill(undefined));
      leftOver.at(0)?.control.dispatchEvent(new Event("input", {bubbles: true})); // which asks again
    }
  }

  /** @param {Failure} [failure] */
  #mark(failure) {
    const blamed = `${failure?.before}${failure?.at}${failure?.after}`;
    for (const {field, control, element} of this.#boxes) {
      const isFaulty = field.name === failure?.parameter && control.value.includes(blamed);
      const isNamed = failure?.named?.includes(field.name) ?? false;
      control.ariaInvalid = isFaulty ? "true" : null;
      element.classList.toggle("named", isNamed);
      if (isFaulty || isNamed) {
        element.hidden = false;
        element.closest("details")?.setAttribute("open", "");
      }
    }
  }

  /** @param {Field} field */
  #field(field) {
    const box = new Box(field, `field-${this.#boxes.length}`);
    box.control.addEventListener("input", () => {
      for (const rival of this.#boxes.filter((other) => field.excludes?.includes(other.field.name))) {
        rival.fill(undefined);
      }
      this.#isChipNew ||= field.namesChip;
      if (field.namesChip && field.hasLines && box.value !== "") { // a file, which has chips of its own
        this.#boxes.find((other) => other.field.namesChip && !box.value.includes(other.value))?.fill(undefined);
      }
    });
    this.#boxes.push(box);
    return box.element;
  }

  /** @param {string[][]} parameters */
  #fill(parameters) {
    const empty = new Set(this.#boxes);
    for (const [name, value] of parameters) {
      const box = [...empty].find(({field}) => field.name === name);
      if (box !== undefined) {
        empty.delete(box);
        box.fill(value);
      }
    }
  }

  /** Returns a slider for the largest denominator, where that is the question. */
  #slider() {
    const box = this.#boxes.find(({field}) => field.name === "max-den")?.control;
    if (this.#command.name !== "approx" || box === undefined) {
      return [];
    }
    const slider = html("input", {"type": "range", "max": SLIDER_STEPS * SLIDER_DECADES, "aria-label": "Slider for the largest denominator"});
    const follow = () => {
      // The place is only a picture of the bound, so a text that is no plain number leaves it at 1.
      const bound = Math.max(Number(box.value) || 1, 1);
      slider.valueAsNumber = Math.min(SLIDER_STEPS * Math.log10(bound), bound - 1);
      slider.ariaValueText = box.value;
    };
    follow();
    box.addEventListener("input", follow);
    slider.addEventListener("input", () => {
      box.value = String(Math.max(Math.round(10 ** (slider.valueAsNumber / SLIDER_STEPS)), slider.valueAsNumber + 1));
      slider.ariaValueText = box.value;
    });
    return [slider];
  }
}

/**
 * Returns a question with each parameter under the name of its field.
 * @param {Command} command
 * @param {Question} question
 * @returns {Question}
 */
export function withoutSynonyms({fields}, {command, parameters}) {
  const fieldFor = (/** @type {string} */ name) => fields.find((field) => field.name === name) ?? fields.find((field) => field.synonyms?.includes(name));
  return {command, parameters: parameters.map(([name, value]) => [fieldFor(name)?.name ?? name, value])};
}

/**
 * @param {string[]} names
 * @param {string} current
 */
function commandChoice(names, current) {
  const choice = html("select", {id: "command"}, ...names.map((name) => html("option", {}, name)));
  choice.value = current;
  choice.addEventListener("input", (event) => {
    event.stopPropagation();
    location.hash = choice.value;
  });
  return html("div", {class: "field"}, html("label", {for: "command"}, "Command"), choice);
}

/** @param {[label: string, hash: string][]} list */
function examples(list) {
  const links = list.map(([label, hash], place) => html("a", {id: `example-${place}`, href: hashOf(questionOf(hash))}, label));
  return html("p", {class: "examples"}, "Try", ...links);
}
