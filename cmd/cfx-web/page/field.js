// One box of a form, with its label and its help.

/** @import {Chip, Field} from "./types.js" */

import {button, html} from "./dom.js";
import {onDrop, textFor} from "./drop.js";

export class Box {
  field;
  control;
  element;
  /** Its text is a clock that was offered, and not the user's own. */
  #holdsOffer = false;
  #offer = html("div", {class: "offer"});
  #refusal = html("div", {class: "failure", role: "alert", hidden: ""});

  /**
   * @param {Field} field
   * @param {string} id
   */
  constructor(field, id) {
    const control = controlFor(field);
    control.id = id;
    control.name = field.name;
    control.addEventListener("input", () => {
      this.#refusal.hidden = true;
      this.#holdsOffer = false;
    });
    const heading = html("div", {class: "heading"}, html("label", {for: id}, field.label), this.#offer);
    this.field = field;
    this.control = control;
    this.element = html("div", {class: field.isArgument ? "field argument" : "field"}, heading, control, this.#refusal);
    if (!field.isClosed && field.choices !== undefined) {
      control.setAttribute("list", `${id}-choices`);
      this.element.append(html("datalist", {id: `${id}-choices`}, ...field.choices.map((value) => html("option", {value}))));
    }
    if (!field.isMain) {
      control.setAttribute("aria-describedby", `${id}-help`);
      this.element.append(html("small", {id: `${id}-help`}, field.help));
    }
    if (!field.isSwitch && !field.isClosed) {
      onDrop(this.element, (file) => this.#take(file));
    }
    if (field.isArgument || field.hasLines) {
      this.#offer.append(this.#fileButton());
    }
  }

  get value() {
    if (this.control instanceof HTMLInputElement && this.field.isSwitch) {
      return this.control.checked ? "true" : "";
    }
    return this.control.value;
  }

  /** @param {string | undefined} value as an address has it, if it has one */
  fill(value) {
    if (this.control instanceof HTMLInputElement && this.field.isSwitch) {
      this.control.checked = value !== undefined && !["false", "0", "no", "off"].includes(value);
    } else {
      this.control.value = value ?? "";
    }
  }

  /**
   * Hides a box that does not apply to the chip, unless it is in use, and offers the chip's clock.
   * @param {Chip} [chip]
   */
  fit(chip) {
    const {name, ofChip, isArgument, hasLines, example} = this.field;
    const isInUse = this.value !== "" || this.control === document.activeElement;
    this.element.hidden = ofChip && !isInUse && !chip?.params?.includes(name);
    if (isArgument || hasLines) {
      return;
    }
    const clock = name === chip?.clockParam ? chip.clock : "";
    const isAssumed = clock !== "" && chip?.isAssumed;
    const isOffered = clock !== "" && clock !== this.value && !(isAssumed && this.value === "");
    this.control.setAttribute("placeholder", isAssumed ? clock : example);
    const accept = () => {
      this.#enter(clock);
      this.#holdsOffer = true;
    };
    this.#offer.replaceChildren(isOffered ? button(`Use ${clock}`, accept) : "");
  }

  /**
   * Reports whether this box holds what was meant for another chip.
   * @param {Chip} chip
   */
  isLeftOver(chip) {
    const isLacking = this.field.ofChip && !chip.params?.includes(this.field.name);
    return this.value !== "" && (isLacking || this.#holdsOffer && this.value !== chip.clock);
  }

  /** @param {string} text that goes in as if it were typed */
  #enter(text) {
    this.fill(text);
    this.control.focus();
    this.control.dispatchEvent(new Event("input", {bubbles: true}));
  }

  /** @param {File} file */
  async #take(file) {
    try {
      const others = [...this.control.form?.querySelectorAll("input") ?? []].filter((other) => other !== this.control);
      if (others.some((other) => other.value === `@${file.name}`)) {
        throw new Error(`Another box has a file named ${file.name}. Rename one of them.`);
      }
      this.#enter(await textFor(file, this.field));
    } catch (cause) {
      this.#refusal.textContent = cause instanceof Error ? cause.message : String(cause);
      this.#refusal.hidden = false;
    }
  }

  /** A phone or a keyboard cannot drop a file. */
  #fileButton() {
    const chooser = html("input", {type: "file"});
    chooser.addEventListener("change", () => {
      const file = chooser.files?.[0];
      if (file !== undefined) {
        this.#take(file).then(() => { chooser.value = ""; }); // so that it can be chosen again
      }
    });
    return button("Open a file", () => chooser.click());
  }
}

/** @param {Field} field */
function controlFor({isSwitch, isClosed, hasLines, choices = [], example}) {
  if (isSwitch) {
    return html("input", {type: "checkbox"});
  }
  if (isClosed) {
    return html("select", {}, html("option", {value: ""}, "default"), ...choices.map((choice) => html("option", {}, choice)));
  }
  const typing = {placeholder: example, spellcheck: "false", autocapitalize: "off", autocorrect: "off"};
  // An input would join pasted rows into one line, which reads as a sequence.
  return hasLines ? html("textarea", {rows: 3, ...typing}) : html("input", {type: "text", ...typing});
}
