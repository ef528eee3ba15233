// The types that the modules share. Those from the engine mirror its Go structs.

/**
 * A command with the names and values of its parameters, as the address holds them.
 * @typedef {{command: string, parameters: [string, string][]}} Question
 */

/**
 * What is wanted beside the output: more formats of the same document, and its plot.
 * @typedef {{extras?: string[], plot?: boolean}} Beside
 */

/** @typedef {Question & Beside & {format: string}} Request */

/**
 * @typedef {object} Reply
 * @property {string} line The command that gives it, less its format
 * @property {string} output
 * @property {Record<string, string | undefined>} [extras]
 * @property {string[]} [notes]
 * @property {Panel[]} [panels]
 * @property {Failure} [failure]
 */

/**
 * @typedef {object} Failure
 * @property {string} message
 * @property {string} [hint]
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
 *   isArgument: boolean, isMain: boolean, isSwitch: boolean, isClosed: boolean, hasLines: boolean}} Field
 */
/** @typedef {{name: string, summary: string, fields: Field[]}} Command */

/** @typedef {{kind: "table", style: string, titles: string[], rows: string[][]}} TableBlock */
/**
 * @typedef {{kind: "headline" | "sentence" | "gap", text: string} | {kind: "fields", style?: "assigned", fields: string[][]}
 *   | TableBlock | {kind: "terms", expansion: Expansion}} Block
 */

/** @typedef {{label: string, min: number, max: number, ticks: {at: number, label: string}[] | null}} Axis */
/** @typedef {{label: string, style: string, colour: number, x: number[], y: number[], tags: Record<string, string> | null}} Series */
/** @typedef {{title: string, x: Axis, y: Axis, series: Series[]}} Panel */

/** @typedef {{terms: string[], period: string[] | null, complete: boolean, kind: string}} Expansion */
/** @typedef {{fraction: string, error: string | null}} Neighbour */
/** @typedef {{fraction: string, reduced: string, neighbours?: Neighbour[]}} Approximation */
/** @typedef {{channels?: {duty: string}[], period_s?: string | null}} Plan */

export {};
