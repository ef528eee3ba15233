// The types that the modules share. Those from the engine mirror its Go structs.

/**
 * A command with the names and values of its parameters, as the address holds them.
 * @typedef {{command: string, parameters: [string, string][]}} Question
 */

/**
 * What is wanted beside the output: more formats of the same document, and its plot.
 * @typedef {{extras?: string[], plot?: boolean}} Beside
 */

/** @typedef {Question & Beside & {format: string, files: Record<string, string>}} Request */

/**
 * @typedef {object} Reply
 * @property {string} line The command that gives it, less its format
 * @property {string} output
 * @property {Record<string, string | undefined>} [extras]
 * @property {string[]} [notes]
 * @property {Panel[]} [panels]
 * @property {Reading[]} [readings]
 * @property {Chip} [chip]
 * @property {Failure} [failure]
 */

/** @typedef {{tag: string, text?: string, children?: MathNode[]}} MathNode */
/** @typedef {{typed: MathNode | null, value: MathNode | null}} Reading */
/** @typedef {{isKnown: boolean, params: string[] | null, clockParam: string, clock: string, isAssumed: boolean}} Chip */

/**
 * @typedef {object} Failure
 * @property {string} message
 * @property {string} [hint]
 * @property {string[] | null} [named] The fields that the message refers to
 * @property {string} [parameter] The one at fault, whose value the next three may hold
 * @property {string} [before]
 * @property {string} [at]
 * @property {string} [after]
 */

/** @typedef {{stage: string, done: number, total: number}} Progress */

/** @typedef {{module: WebAssembly.Module} | {request: Request}} ToWorker */
/** @typedef {{progress: Progress} | {reply: Reply} | {crash: string}} FromWorker */

/**
 * @typedef {{name: string, synonyms?: string[], label: string, help: string, example: string, choices?: string[], excludes?: string[],
 *   isArgument: boolean, isMain: boolean, isSwitch: boolean, isClosed: boolean, hasLines: boolean, ofChip: boolean, namesChip: boolean}} Field
 */
/** @typedef {{name: string, summary: string, fields: Field[]}} Command */

/** @typedef {string | {text: string, math: MathNode}} Cell */
/** @typedef {{kind: "table", style: string, titles: string[], rows: Cell[][]}} TableBlock */
/** @typedef {{kind: "formula", formula: Cell, text: string}} FormulaBlock */
/**
 * @typedef {{kind: "headline" | "sentence" | "code" | "gap", text: string} | {kind: "fields", style?: "assigned", fields: Cell[][]}
 *   | FormulaBlock | TableBlock | {kind: "terms", expansion: Expansion}} Block
 */

/** @typedef {{label: string, min: number, max: number, ticks: {at: number, label: string}[] | null}} Axis */
/** @typedef {{label: string, style: string, colour: number, x: number[], y: number[], tags: Record<string, string> | null}} Series */
/** @typedef {{title: string, x: Axis, y: Axis, series: Series[], isSquare: boolean}} Panel */

/** @typedef {{terms: string[], period: string[] | null, complete: boolean, kind: string}} Expansion */
/** @typedef {{fraction: string, error: string | null}} Neighbour */
/** @typedef {{fraction: string, reduced: string, neighbours?: Neighbour[]}} Approximation */
/** @typedef {{channels?: {duty: string}[], period_s?: string | null}} Plan */
/** @typedef {{train: string, stages: {driver: string, driven: string}[]}} Train */
/**
 * @typedef {{name: string, divides: boolean, value: string, node: string, frequency_hz: string,
 *   min_hz: string | null, max_hz: string | null}} Stage
 */
/** @typedef {{name: string, stages: Stage[]}} Chain */
/** @typedef {{ref_hz: string, chains: Chain[]}} ClockPlan */

export {};
