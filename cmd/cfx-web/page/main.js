// Ties the address, the form, the engine and the answers together.

/** @import {Command, Question} from "./types.js" */
/** @import {Asker} from "./views.js" */

import {hashOf, questionOf} from "./address.js";
import {card, failureBox, save} from "./cards.js";
import {byId, html} from "./dom.js";
import {filesOf, onDrop} from "./drop.js";
import {Engine} from "./engine.js";
import {Form, withoutSynonyms} from "./form.js";
import {Status} from "./status.js";
import {TABS, tabOf} from "./tabs.js";
import {answers} from "./views.js";

/** Milliseconds from the last key to the question, and to a new step for Back. */
const TYPING_PAUSE = 120;
const HISTORY_PAUSE = 1500;
/** A browser may refuse an address of more characters. */
const LONGEST_ADDRESS = 500_000;

const formElement = byId("question", HTMLFormElement);
const answerElement = byId("answers", HTMLDivElement);
const status = new Status(stop);
const engine = new Engine((progress) => status.advance(progress));
const links = new Map(TABS.map((tab, place) => [tab, html("a", {id: `tab-${place}`, href: `#${tab.commands[0]}`}, tab.title)]));

/** @type {Form | undefined} */
let form;
/** It is aborted when its question is no longer the current one, or is stopped. */
let work = new AbortController();
let typingTimer = 0;
let lastEdit = -Infinity;

/** @param {Command[]} commands */
function followAddress(commands) {
  const asked = withExample(questionOf(location.hash));
  const command = commands.find(({name}) => name === asked.command) ?? commands[0];
  const question = withoutSynonyms(command, asked);
  const focused = document.activeElement?.id ?? "";
  form = new Form(formElement, commands, command, question);
  document.getElementById(focused)?.focus();
  for (const [each, link] of links) {
    link.ariaCurrent = each === tabOf(command.name) ? "page" : null;
  }
  lastEdit = -Infinity;
  answerElement.replaceChildren();
  show(question);
}

/**
 * A command with no parameters stands for its first example.
 * @param {Question} question
 */
function withExample(question) {
  if (question.parameters.length > 0) {
    return question;
  }
  const examples = TABS.flatMap((tab) => tab.examples).map(([, hash]) => questionOf(hash));
  return examples.find(({command}) => command === question.command || question.command === "") ?? question;
}

/** @param {Event} event */
function followForm({target}) {
  if (form === undefined) {
    return;
  }
  const {question} = form;
  abandon();
  const isTyped = target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement && target.type === "text";
  if (!isTyped) {
    show(question);
  }
  // Browsers limit how often the address may change, so a slider too waits for a pause.
  typingTimer = setTimeout(() => {
    record(question);
    if (isTyped) {
      show(question);
    }
  }, TYPING_PAUSE);
}

/**
 * Puts a question in the address. Edits that come close together are one step.
 * @param {Question} question
 */
function record(question) {
  const whole = hashOf(question);
  const hash = whole.length <= LONGEST_ADDRESS ? whole : hashOf({...question, parameters: [[question.parameters[0][0], ""]]});
  if (performance.now() - lastEdit < HISTORY_PAUSE || hash === location.hash) {
    history.replaceState(null, "", hash);
  } else {
    history.pushState(null, "", hash);
  }
  lastEdit = performance.now();
}

function abandon() {
  clearTimeout(typingTimer);
  work.abort();
  work = new AbortController();
  answerElement.classList.add("stale");
}

function stop() {
  const wasStale = answerElement.classList.contains("stale");
  abandon();
  answerElement.classList.remove("stale");
  if (wasStale) {
    answerElement.replaceChildren();
  }
  status.end("Stopped. Press Enter in a box to ask again.");
  form?.focus();
}

/**
 * Shows the work while it runs, and reports a failure of the engine itself.
 * @param {(signal: AbortSignal) => Promise<void>} task
 */
async function run(task) {
  const {signal} = work;
  status.begin(engine.isLoaded ? "Working" : "Loading the engine");
  try {
    await task(signal);
  } catch (cause) {
    if (!signal.aborted) {
      add(card("No answer", "wide", failureBox({message: cause instanceof Error ? cause.message : String(cause)})));
    }
  }
  if (!signal.aborted) {
    status.end("");
  }
}

/**
 * The first card of an answer takes the place of all those of the one before.
 * @param {HTMLElement} element
 */
function add(element) {
  if (answerElement.classList.contains("stale")) {
    answerElement.replaceChildren();
    answerElement.classList.remove("stale");
  }
  answerElement.append(element);
}

/** @param {Question} question */
function show(question) {
  abandon();
  const subject = question.parameters.at(0)?.[1].slice(0, 60) ?? "";
  document.title = `${question.command} ${subject} · cfx`;
  if (question.command === form?.question.command) {
    links.get(tabOf(question.command))?.setAttribute("href", hashOf(question));
  }
  form?.forget();
  if (form?.isBlank(question)) {
    answerElement.replaceChildren();
    status.end("Type in the box, or try an example.");
    return;
  }
  run(async (signal) => {
    for await (const element of answers(askerUntil(signal), question)) {
      signal.throwIfAborted();
      add(element);
    }
  });
}

/**
 * @param {AbortSignal} signal
 * @returns {Asker}
 */
function askerUntil(signal) {
  let isFirst = true; // later requests are for what stands beside the answer
  return {
    async ask(question, format, beside = {}) {
      const reply = await engine.ask({...question, ...beside, format, files: filesOf(question)}, signal);
      if (isFirst) {
        form?.hear(reply);
      }
      isFirst = false;
      return reply;
    },
    download: (question, format) => run(async (current) => {
      const {output, failure} = await engine.ask({...question, format, files: filesOf(question)}, current);
      if (output === "" && failure !== undefined) {
        add(card("No download", "wide", failureBox(failure)));
      } else {
        save(question, format, output);
      }
    }),
  };
}

async function start() {
  byId("tabs", HTMLUListElement).append(...[...links.values()].map((link) => html("li", {}, link)));
  const response = await fetch(new URL("commands.json", import.meta.url));
  /** @type {Command[]} */
  const commands = await response.json();
  addEventListener("hashchange", () => followAddress(commands));
  // A browser would leave the page to show a file that misses its box.
  onDrop(document.body, () => status.end("Drop the file on the box that it should fill."));
  formElement.addEventListener("input", followForm);
  formElement.addEventListener("submit", (event) => event.preventDefault());
  formElement.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement && form !== undefined) {
      record(form.question);
      show(form.question);
      lastEdit = -Infinity;
    }
  });
  followAddress(commands);
  if (location.hash === "") {
    form?.focus();
  }
}

start().catch((cause) => answerElement.append(failureBox({message: `The page did not load: ${cause}`})));
