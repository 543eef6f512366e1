import { Budget, type Limits } from "../base/budget.js";
import { guardEngineLimits, InputError, type Warn } from "../base/errors.js";
import { writeDot } from "../formats/automata/dot.js";
import { writeHoa } from "../formats/automata/hoa-writer.js";
import { writeJson } from "../formats/automata/json.js";
import { AutomatonStream } from "../formats/automata/stream.js";
import { writeSvg } from "../formats/automata/svg.js";
import { normalizeText } from "../formats/text.js";
import { toDocument } from "../operations/reading.js";
import { LIMIT_OPTIONS, TEXT_OPTIONS } from "../translation/options.js";
import { type Automaton, open, publish } from "./automaton.js";
import { call } from "./options.js";

export interface ReadOptions extends Limits {
  /** Called for a false `properties:` word, and for an unknown header that may matter. */
  readonly onWarning?: Warn;
  /** The folder that `#include` starts from, in a never claim. Without it no file is read. */
  readonly includeFrom?: string;
}

/** The automata of a text in HOA, ltl2dstar's format or our JSON. Throws an `InputError` at the first broken one. */
export function readHoa(text: string, options: ReadOptions = {}): Automaton[] {
  if (typeof text !== "string") throw new InputError("expected the automata as a string");
  call("readHoa", options, { ...LIMIT_OPTIONS, includeFrom: TEXT_OPTIONS.includeFrom }, () => undefined);
  const stream = new AutomatonStream(() => new Budget(options), options.onWarning ?? ((): void => undefined), options);
  return Array.from(stream.push(normalizeText(text), true), (item) => {
    if (item.error) throw item.error;
    return guardEngineLimits(() => publish(toDocument(item.parsed)));
  });
}

/** HOA text, as the commands print it. */
export function toHoa(automaton: Automaton): string {
  return guardEngineLimits(() => writeHoa(open(automaton)));
}

/** One line of JSON, which `readHoa` reads back. */
export function toJson(automaton: Automaton): string {
  return guardEngineLimits(() => writeJson(open(automaton)));
}

export interface DrawOptions {
  /** Whether to write the names of the states into them, if they have any. True by default. */
  readonly stateLabels?: boolean;
}

/** A drawing in Graphviz's language. */
export function toDot(automaton: Automaton, options: DrawOptions = {}): string {
  return guardEngineLimits(() => writeDot(open(automaton), { names: options.stateLabels }));
}

/** Loads Graphviz on demand. Throws a `LimitError` for an automaton that is too large to draw. */
export async function toSvg(automaton: Automaton, options: DrawOptions = {}): Promise<string> {
  return writeSvg(open(automaton), options.stateLabels);
}
