// What is shown for each command. A view yields its cards as their answers come.

/** @import {Approximation, Beside, Block, ClockPlan, Plan, Question, Reply, Train} from "./types.js" */
/** @import {Child} from "./dom.js" */

import {blocksOf, laidOut} from "./blocks.js";
import {card, copyButton, remarks, save, source} from "./cards.js";
import {clockChain, gearTrain} from "./diagrams.js";
import {button, html} from "./dom.js";
import {largeFraction, termCount, tower} from "./fraction.js";
import {pagedCode, pagedTable} from "./pager.js";
import {plot} from "./plot.js";
import {numberLine, waveform} from "./sketches.js";

/**
 * @typedef {object} Asker
 * @property {(question: Question, format: string, beside?: Beside) => Promise<Reply>} ask
 * @property {(question: Question, format: string) => void} download
 */

/** @typedef {(asker: Asker, question: Question) => AsyncGenerator<HTMLElement>} View */

/** The convergents beside an expansion stop here. */
const MOST_CONVERGENTS = 200;
const NEIGHBOURS = 3;

/**
 * @param {Question} question
 * @param {string} name
 */
function has({parameters}, name) {
  return parameters.some(([given, value]) => given === name && value !== "false");
}

/**
 * @param {Question} question
 * @param {string} name
 * @param {string | number} value
 * @returns {Question}
 */
function including({command, parameters}, name, value) {
  return {command, parameters: [...parameters.filter(([given]) => given !== name), [name, String(value)]]};
}

/**
 * Returns a text as JSON, if there is any and it is whole.
 * @template T
 * @param {string} [text]
 * @returns {T | undefined}
 */
function parsed(text = "") {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * What ends a card: the notes, any failure, the command and its downloads.
 * @param {Asker} asker
 * @param {Question} question
 * @param {Reply} reply
 * @returns {Child[]}
 */
function footer(asker, question, reply) {
  const formats = reply.output === "" ? [] : ["json", "csv"];
  const downloads = formats.map((format) => button(format.toUpperCase(), () => asker.download(question, format)));
  return [...remarks(reply), ...reply.line === "" ? [] : [source(reply.line, ...downloads)]];
}

/**
 * @param {Asker} asker
 * @param {Question} question
 * @param {Reply} reply to a request for blocks
 * @param {{title?: string, width?: "wide" | "half", above?: Child, blocks?: Block[]}} options
 */
function answerCard(asker, question, reply, {title = "Answer", width = "wide", above = "", blocks = blocksOf(reply)} = {}) {
  if (blocks.length === 0) {
    return card(reply.failure === undefined ? title : "No answer", "wide", ...footer(asker, question, reply));
  }
  return card(title, width, above, laidOut(blocks), ...footer(asker, question, reply));
}

/** @param {Reply} reply */
function plotCards({panels = []}) {
  return panels.map((panel) => card(panel.title, "half", html("div", {class: "centred"}, plot(panel))));
}

/** @type {View} */
async function* plainView(asker, question) {
  yield answerCard(asker, question, await asker.ask(question, "blocks"));
}

/** @type {View} */
async function* plottedView(asker, question) {
  const reply = await asker.ask(question, "blocks", {plot: true});
  const plots = plotCards(reply);
  yield answerCard(asker, question, reply, {width: plots.length > 0 ? "half" : "wide"});
  yield* plots;
}

/** @type {View} */
async function* expandView(asker, question) {
  const reply = await asker.ask(question, "blocks");
  const blocks = blocksOf(reply);
  const expansion = blocks.find((block) => block.kind === "terms")?.expansion;
  yield answerCard(asker, question, reply, {title: has(question, "pattern") ? "Pattern" : "Terms", blocks});
  if (expansion === undefined) {
    return;
  }
  yield card("Stacked fraction", "half", tower(expansion));
  /** @type {Question} */
  let beside = {command: "convergents", parameters: question.parameters.filter(([name]) =>
    ["x", "kind", "inexact", "whole", "holds", "max-precision"].includes(name))};
  if (has(question, "terms") || termCount(expansion) > MOST_CONVERGENTS) {
    beside = including(beside, "terms", Math.min(termCount(expansion), MOST_CONVERGENTS));
  }
  const convergents = await asker.ask(beside, "blocks", {plot: true});
  yield* plotCards(convergents);
  yield answerCard(asker, beside, convergents, {title: "Convergents"});
}

/** @type {View} */
async function* approxView(asker, question) {
  const reply = await asker.ask(question, "blocks", {extras: ["json"]});
  /** @type {Approximation | undefined} */
  const best = parsed(reply.extras?.json);
  const isBounded = best !== undefined && has(question, "max-den");
  const around = has(question, "neighbours") ? question : including(question, "neighbours", NEIGHBOURS);
  // Both cards come at once, so that the page keeps its shape while the slider moves.
  const neighbours = isBounded ? await asker.ask(around, "json") : undefined;
  const above = best && html("div", {class: "centred"}, largeFraction(best.fraction));
  yield answerCard(asker, question, reply, {title: "Best fraction", width: isBounded ? "half" : "wide", above});
  /** @type {Approximation | undefined} */
  const approximation = parsed(neighbours?.output);
  if (neighbours !== undefined && approximation?.neighbours !== undefined) {
    const rows = approximation.neighbours.map(({fraction, error}) => [fraction, error ?? ""]);
    const line = rows.length <= 2 * NEIGHBOURS + 1 ? numberLine(approximation) : "";
    yield card("Among its Farey neighbours", "half", line,
      pagedTable("Neighbours", ["p/q", "error, x − p/q"], rows), ...footer(asker, around, neighbours));
  }
}

/**
 * @param {Question} question
 * @param {Reply} reply
 */
function headerCards(question, {line, extras}) {
  const header = extras?.c;
  if (header === undefined) {
    return [];
  }
  const actions = [copyButton("Copy header", header), button("Save header", () => save(question, "h", header))];
  return [card("C header", "wide", source(`${line} --format c`, ...actions), pagedCode("C header", header))];
}

/** @type {View} */
async function* pwmView(asker, question) {
  const reply = await asker.ask(question, "blocks", {extras: has(question, "table") ? ["c"] : ["json", "c"]});
  yield answerCard(asker, question, reply);
  /** @type {Plan | undefined} */
  const plan = parsed(reply.extras?.json);
  if (plan?.channels !== undefined) {
    yield card("Waveform", "half", html("div", {class: "centred"}, waveform(plan)));
    // The plot tries every duty, which takes far longer than the plan, so the answer does not wait for it.
    yield* plotCards(await asker.ask(question, "blocks", {plot: true}));
  }
  yield* headerCards(question, reply);
}

/** @type {View} */
async function* clockView(asker, question) {
  const reply = await asker.ask(question, "blocks", {extras: has(question, "table") ? ["c"] : ["json", "c"]});
  yield answerCard(asker, question, reply);
  /** @type {ClockPlan | undefined} */
  const plan = parsed(reply.extras?.json);
  if (plan?.chains !== undefined) {
    yield card("The chain, with the limits at each stage", "wide", clockChain(plan));
  }
  yield* headerCards(question, reply);
}

/** @type {View} */
async function* gearsView(asker, question) {
  const reply = await asker.ask(question, "blocks", {extras: ["json"]});
  yield answerCard(asker, question, reply, {width: "half"});
  /** @type {Train | undefined} */
  const train = parsed(reply.extras?.json);
  if (train !== undefined) {
    yield card("The train", "half", html("div", {class: "centred"}, gearTrain(train)));
  }
}

const VIEWS = new Map([
  ["expand", expandView],
  ["convergents", plottedView],
  ["stats", plottedView],
  ["solve", plottedView],
  ["fit", plottedView],
  ["gears", gearsView],
  ["approx", approxView],
  ["pwm", pwmView],
  ["clock", clockView],
]);

/**
 * An address may name a format, as the command does. The answer in that comes first.
 * @type {View}
 */
export async function* answers(asker, {command, parameters}) {
  const question = {command, parameters: parameters.filter(([name]) => name !== "format")};
  const format = parameters.find(([name]) => name === "format")?.[1];
  if (format !== undefined) {
    const reply = await asker.ask(question, format);
    yield card(`As ${format}`, "wide", reply.output && pagedCode("Answer", reply.output), ...remarks(reply));
  }
  yield* (VIEWS.get(command) ?? plainView)(asker, question);
}
