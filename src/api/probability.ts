import type { Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { ExportReader } from "../formats/models/export.js";
import { LabelReader } from "../formats/models/labels.js";
import type { LineReader } from "../formats/models/rows.js";
import { VariableReader } from "../formats/models/variables.js";
import { normalizeText } from "../formats/text.js";
import { Formulas } from "../ltl/formula.js";
import { isPrismFile } from "../ltl/syntax/dialects/prism-property.js";
import type { Reading } from "../ltl/syntax/dialects/read.js";
import { onlyStatement, type ParseOptions, parseStatement } from "../ltl/syntax/parse.js";
import { middleOf } from "../probability/estimate.js";
import type { Sizes } from "../probability/probability.js";
import type { StrategyRow } from "../probability/product.js";
import type { LabelledModel } from "../questions/models/labelling.js";
import { propositionsAsFormula } from "../questions/models/own-automaton.js";
import {
  DIGITS,
  doubtAbout,
  evaluateProperty,
  OVER_A_MODEL,
  unfinished,
  withLabels,
} from "../questions/models/properties.js";
import { type OptionsOf, PROBABILITY_OPTIONS, ROUTE_OPTIONS } from "../translation/options.js";
import { type Automaton, open } from "./automaton.js";
import { checkedSyntax, type Formula, sourceOf } from "./formula.js";
import { call, warnerOf } from "./options.js";

/** The contents of the files that PRISM or Storm exports: `tra` with `lab`, or else `drn`. */
export interface ModelTexts {
  /** The transitions, or all of PRISM's .pexp. */
  readonly tra?: string;
  /** The labels, with `init` among them. */
  readonly lab?: string;
  /** PRISM's values of the variables, for propositions such as `s=7`. */
  readonly sta?: string;
  /** Storm's transitions and labels in one. */
  readonly drn?: string;
}

/** An immutable DTMC, CTMC or MDP. */
export interface Model {
  /** The number of states. */
  readonly states: number;
  /** The states with the label `init`. */
  readonly initial: readonly number[];
  /** The names of its labels. */
  readonly labels: readonly string[];
}

const contents = new WeakMap<Model, LabelledModel>();

export function publishModel(content: LabelledModel): Model {
  const model = Object.freeze({
    states: content.mdp.firstChoice.length - 1,
    initial: Object.freeze([...new Set(content.labels.get("init"))]),
    labels: Object.freeze([...content.labels.keys()]),
  });
  contents.set(model, content);
  return model;
}

/** Throws an `InputError` that names the text at fault. `onWarning` hears of deadlocks, which loop as in PRISM. */
export function readModel(texts: ModelTexts, options: Pick<ParseOptions, "onWarning"> = {}): Model {
  const read = <T>(kind: keyof ModelTexts, reader: LineReader<T>): T => {
    const text = (texts as ModelTexts | undefined)?.[kind];
    if (typeof text !== "string")
      throw new InputError(`expected { tra, lab } or { drn } as strings, but ${kind} is none`);
    try {
      normalizeText(text)
        .split("\n")
        .forEach((line, i) => reader.line(line, i + 1));
      return reader.end();
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${kind}: ${error.message}`, error.position) : error;
    }
  };
  const { tra, lab, sta, drn: given } = { ...texts };
  if (tra !== undefined && given !== undefined) throw new InputError("expected tra or drn, but not both");
  return call("readModel", options, {}, () => {
    const exported = read(given === undefined ? "tra" : "drn", new ExportReader());
    const states = exported.mdp.firstChoice.length - 1;
    const labels = (lab === undefined && exported.labels) || read("lab", new LabelReader(states));
    if (sta !== undefined && !exported.fitsStateFile && !exported.variables)
      throw new InputError(
        "sta numbers the states as PRISM does, and this drn is not PRISM's; export it with its variables",
      );
    const variables = exported.variables ?? (sta === undefined ? undefined : read("sta", new VariableReader(states)));
    return publishModel({
      ...withLabels(exported, labels, warnerOf(options)),
      variables,
    });
  });
}

export interface ProbabilityOptions extends Omit<ParseOptions, "next">, Limits, OptionsOf<typeof ROUTE_OPTIONS> {}

export interface Probability {
  /** Right to 8 digits, and 0 or 1 only if it is exactly that. Of several initial states, the optimum; `onWarning` hears if they differ. */
  readonly value: number;
  /** Proved: the probability lies between these two. */
  readonly bounds: readonly [number, number];
  /** For each initial state of the model, or each state that meets a condition in braces. */
  readonly values: readonly number[];
  /** For a property such as `P>=0.9 [ … ]`: whether it holds in every initial state, under every strategy. */
  readonly holds: boolean | undefined;
  /** If asked for: the moves that a controller makes, whose memory starts at 0. */
  readonly strategy: readonly StrategyRow[] | undefined;
  /** If asked for: the states of the model, the automaton and their product. */
  readonly sizes?: Sizes;
}

function isAutomaton(property: string | Formula | Automaton): property is Automaton {
  return typeof property === "object" && property !== null && "states" in property;
}

export function readProperty(property: string | Formula | Automaton, options: ProbabilityOptions): Reading {
  if (isAutomaton(property)) return { formula: propositionsAsFormula(open(property, options)) };
  const source = sourceOf(property);
  if (typeof source !== "string") return { formula: source };
  const syntax = isPrismFile(source) ? "prism" : checkedSyntax(source, options);
  const statement = onlyStatement(source, { ...options, syntax });
  const formulas = new Formulas();
  const reading = parseStatement(statement, formulas, { ...options, ...OVER_A_MODEL, syntax });
  const isBare = syntax !== "prism" && options.syntax === undefined;
  const doubt = isBare && options.onWarning && doubtAbout(statement, reading.formula, formulas);
  if (doubt) options.onWarning?.(doubt, statement.position);
  return reading;
}

/** The probability of a formula, of an automaton's language, or of a property in PRISM's syntax such as `Pmin=? [ G F "goal" ]`. */
export function probability(
  model: Model,
  property: string | Formula | Automaton,
  options: ProbabilityOptions = {},
): Probability {
  const content = contents.get(model);
  if (!content) throw new InputError("expected a model from readModel");
  const text = typeof property === "string" ? property : "";
  const warn = warnerOf(options);
  const evaluation = call("probability", options, PROBABILITY_OPTIONS, () =>
    evaluateProperty(
      content,
      readProperty(property, options),
      text,
      { ...options, needsStrategy: options.strategy, own: isAutomaton(property) ? open(property, options) : undefined },
      warn,
    ),
  );
  const limit = unfinished(evaluation);
  if (limit) throw limit;
  const { values, range, holds, strategy, isMinimum, sizes } = evaluation;
  const [least, most] = range.map(middleOf);
  if (most - least > most * 10 ** -DIGITS) warn(`the initial states range from ${least} to ${most}`);
  const { lower, upper } = range[isMinimum ? 0 : 1];
  return { value: isMinimum ? least : most, bounds: [lower, upper], values, holds, strategy, ...(sizes && { sizes }) };
}
