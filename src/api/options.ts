import { guardEngineLimits, InputError, type Warn } from "../base/errors.js";
import { mention } from "../base/mentions.js";
import { suggestion } from "../base/suggest.js";
import type { ParseOptions } from "../ltl/syntax/parse.js";
import { ALL_OPTIONS, checkValues, type OptionTable } from "../translation/options.js";

const START = { line: 1, column: 1 };
const warned = new Set<string>();

/** The options' `onWarning`, for a message that has no place in a text. */
export function warnerOf({ onWarning }: { readonly onWarning?: Warn }): (message: string) => void {
  return (message) => onWarning?.(message, START);
}

/**
 * Runs a function of the library: checks its options, and reports the engine's limits as ours. An option that it does
 * not take gets a warning, once on the console if there is no `onWarning`.
 */
export function call<T>(name: string, options: object, table: OptionTable, task: () => T): T {
  if (typeof options !== "object" || options === null)
    throw new InputError(`expected the options of ${name} as an object`);
  checkValues(options, table);
  for (const [option, value] of Object.entries(options)) {
    if (value === undefined || option === "onWarning" || Object.hasOwn(table, option)) continue;
    const message = Object.hasOwn(ALL_OPTIONS, option)
      ? `${mention(option)} does not apply to ${name}, and is ignored`
      : `${name} has no option ${option}, so that is ignored${suggestion(option, Object.keys(table))}`;
    if ("onWarning" in options && options.onWarning) warnerOf(options as ParseOptions)(message);
    else if (!warned.has(message) && warned.add(message)) console.warn(`ltl2dra: ${message}`);
  }
  return guardEngineLimits(task);
}
