import type { Limits } from "../base/budget.js";
import { InputError, LimitError } from "../base/errors.js";
import type { Mdp } from "../checking/probability/mdp.js";
import type { Solution } from "../checking/probability/probability.js";
import type { Labels } from "../formats/models/labels.js";
import type { Transitions } from "../formats/models/rows.js";
import type { Variables } from "../formats/models/variables.js";
import { type Formula, type Formulas, propositionsOf } from "../ltl/formula.js";
import type { Query } from "../ltl/syntax/dialects/prism-property.js";
import type { Reading } from "../ltl/syntax/dialects/read.js";
import { parseStatement } from "../ltl/syntax/parse.js";
import { printFormula } from "../ltl/syntax/print.js";
import type { Statement } from "../ltl/syntax/statements.js";
import { labelled } from "./labelling.js";
import { differenceOf, probabilitiesOf, ROUTES } from "./questions.js";
import { choose } from "./suggest.js";

// What a property of a probabilistic model means: a bare formula, or one inside PRISM's `P… [ … ]`.

/** The digits of a probability that are right. */
export const DIGITS = 8;
/** The states that may go into finding out whether two readings of a formula differ. */
const COMPARISON_STATES = 10_000;

export interface LabelledModel extends Transitions {
  readonly labels: Labels;
  readonly variables?: Variables;
}

/** Adds the label `deadlock`, with a warning if any state gets it. */
export function withLabels(transitions: Transitions, labels: Labels, warn: (message: string) => void): LabelledModel {
  const { deadlocks } = transitions;
  if (deadlocks.length > 0) {
    const others = deadlocks.length === 1 ? "has" : `and ${deadlocks.length - 1} more have`;
    warn(`state ${deadlocks[0]} ${others} no transitions; a deadlock loops, as in PRISM`);
    labels.set("deadlock", [...(labels.get("deadlock") ?? []), ...deadlocks]);
  }
  return { ...transitions, labels };
}

/** The model knows neither the constants nor the labels of a property file, so they are all spelt out. */
export function selfContained<S extends Statement>(statement: S): S {
  const { expanded = [], named = [] } = statement.definitions ?? {};
  return { ...statement, definitions: { expanded: [...expanded, ...named], named: [] } };
}

/** A warning if PRISM would read a bare formula otherwise than as `ours`, which is one of `formulas`. */
export function doubtAbout(statement: Statement, ours: Formula, formulas: Formulas): string | undefined {
  let theirs: Formula | undefined;
  try {
    theirs = parseStatement(statement, formulas, { syntax: "prism" }).formula;
    if (theirs === ours || !differenceOf(ours, theirs, true, { maxStates: COMPARISON_STATES, timeout: 1 }))
      return undefined;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof LimitError)) throw error;
  }
  return (
    theirs &&
    `this is read as ${printFormula(ours)}, but PRISM reads it as ${printFormula(theirs)}; --syntax prism gives that reading, and --syntax spot this one without a warning`
  );
}

const RELATIONS: Record<NonNullable<Query["threshold"]>["relation"], (a: number, b: number) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** As in PRISM, a threshold must hold under every strategy, and `P=?` needs a model without choices. */
function optimumFor(query: Query | undefined, flag: Query["optimum"], mdp: Mdp): "min" | "max" {
  if (query?.quantifier) throw new InputError(`${query.quantifier} [ … ] asks for no probability; write P=? [ … ]`);
  const own = query?.threshold ? (query.threshold.relation.startsWith(">") ? "min" : "max") : query?.optimum;
  if (own && flag && own !== flag)
    throw new InputError(`this property asks for the ${own}imum, which --${flag} contradicts`);
  if (query && !own && !flag && mdp.firstBranch.length > mdp.firstChoice.length)
    throw new InputError("the model has choices, so P=? has no single value; write Pmin=? or Pmax=?");
  return own ?? flag ?? "max";
}

function meets(probability: number, { relation, value }: NonNullable<Query["threshold"]>): boolean {
  // Against 0 and 1 the answer is exact; elsewhere the last digits are not to decide.
  return RELATIONS[relation](value === 0 || value === 1 ? probability : Number(probability.toPrecision(DIGITS)), value);
}

export interface PropertyOptions extends Limits {
  readonly optimum?: "min" | "max";
  readonly via?: string;
  readonly needsStrategy?: boolean;
}

export interface Evaluation extends Solution {
  readonly isMinimum: boolean;
  /** Whether every initial state meets the property's threshold, if it has one. */
  readonly holds: boolean | undefined;
}

/** `text` is what was read, where a time bound shows. */
export function evaluateProperty(
  { mdp, isContinuous, labels, variables }: LabelledModel,
  { formula, query, boundedAt }: Reading,
  text: string,
  options: PropertyOptions,
): Evaluation {
  if (isContinuous && (boundedAt || /[FGU]\s*\[\s*\d/.test(text.replace(/"[^"]*"/g, ""))))
    throw new InputError(
      "a time bound is not supported on a CTMC, whose embedded chain has steps but no time",
      boundedAt,
    );
  const { timeout, maxStates, maxMemory, needsStrategy } = options;
  const via = choose("--via", options.via ?? "dgra", ROUTES);
  const isMinimum = optimumFor(query, options.optimum, mdp) === "min";
  const model = labelled(mdp, propositionsOf(formula), labels, variables);
  const solution = probabilitiesOf(model, formula, { timeout, maxStates, maxMemory, needsStrategy, via, isMinimum });
  const threshold = query?.threshold;
  return { ...solution, isMinimum, holds: threshold && solution.values.every((value) => meets(value, threshold)) };
}
