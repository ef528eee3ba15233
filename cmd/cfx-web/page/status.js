// The line that shows work in progress, with its Stop button.

/** @import {Progress} from "./types.js" */

import {byId} from "./dom.js";

/** Work that ends within so many milliseconds is not shown. */
const QUIET_TIME = 200;

export class Status {
  #text = byId("status", HTMLParagraphElement);
  #bar = byId("progress", HTMLProgressElement);
  #stop = byId("stop", HTMLButtonElement);
  #answers = byId("answers", HTMLDivElement);
  #stage = "";
  #timer = 0;

  /** @param {() => void} stop */
  constructor(stop) {
    this.#stop.addEventListener("click", stop);
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !this.#stop.hidden) {
        stop();
      }
    });
  }

  /** @param {string} stage */
  begin(stage) {
    clearTimeout(this.#timer);
    this.#stage = stage;
    this.#answers.ariaBusy = "true";
    this.#bar.removeAttribute("value");
    this.#timer = setTimeout(() => {
      this.#bar.hidden = false;
      this.#stop.hidden = false;
      this.#say(`${this.#stage}…`);
    }, QUIET_TIME);
  }

  /** @param {Progress} progress */
  advance({stage, done, total}) {
    this.#stage = `Working: ${stage}`;
    if (total > 0) {
      this.#bar.value = done / total;
    } else {
      this.#bar.removeAttribute("value");
    }
    if (!this.#bar.hidden) {
      this.#say(`${this.#stage}…`);
    }
  }

  /** @param {string} message */
  end(message) {
    clearTimeout(this.#timer);
    this.#answers.ariaBusy = "false";
    this.#bar.hidden = true;
    this.#stop.hidden = true;
    this.#say(message);
  }

  /**
   * A screen reader repeats the line whenever it is set, so it is set only when it changes.
   * @param {string} message
   */
  #say(message) {
    if (this.#text.textContent !== message) {
      this.#text.textContent = message;
    }
  }
}
