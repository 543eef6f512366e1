import type { Automaton } from "../automata/automaton.js";
import { branchingOf } from "../automata/explore.js";
import { together } from "../automata/transfer.js";
import { Budget, type Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { traceWhere } from "../checking/finite.js";
import type { Difference } from "../checking/languages.js";
import type { LabelledMdp } from "../checking/probability/mdp.js";
import { probabilities, type Objective, type Solution } from "../checking/probability/probability.js";
import { ALL_WORDS, wordWhere } from "../checking/witness.js";
import { satisfies } from "../ltl/evaluate.js";
import { type Formula, Formulas, propositionsOf } from "../ltl/formula.js";
import { alphabetFor } from "../ltl/variable-order.js";
import type { Lasso } from "../ltl/word.js";
import { asJudged, type TraceOptions } from "./finite.js";
import { prepare } from "./job.js";
import { planFor, type TranslateOptions } from "./options.js";
import { suggestion } from "./suggest.js";
import { listNames } from "./suspicions.js";
import { translateJob } from "./translate.js";

// What ltlcheck asks about formulas.

function automatonFor(formula: Formula, options: TranslateOptions): Automaton {
  const plan = planFor(options);
  return translateJob(prepare(formula, options, plan), plan).automaton;
}

function negationOf(formula: Formula): Formula {
  const formulas = new Formulas();
  return formulas.make("!", [formulas.adopt(formula)]);
}

export interface Words extends Limits, TraceOptions {
  /** Whether the question is about finite traces. */
  readonly finite?: boolean;
}

/** A word on which the formula has the given value, if there is one. */
export function modelOf(formula: Formula, value: boolean, words: Words): Lasso | undefined {
  const alphabet = alphabetFor(formula, new Budget(words));
  if (!words.finite) return wordWhere(formula, value, ALL_WORDS, alphabet);
  const formulas = new Formulas();
  const wanted = formulas.adopt(value ? formula : negationOf(formula));
  return traceWhere(asJudged(wanted, formulas, words), true, alphabet);
}

/** A word that satisfies only `f` or, if `bothWays`, only one of the two formulas. */
export function differenceOf(f: Formula, g: Formula, bothWays: boolean, words: Words): Difference | undefined {
  const formulas = new Formulas();
  const [first, second] = [f, g].map((own) => formulas.adopt(own));
  const word = modelOf(formulas.make(bothWays ? "<->" : "->", [first, second]), false, words);
  return word && { word, isInFirst: satisfies(word, words.finite ? asJudged(first, formulas, words) : first) };
}

/** A word of the system that violates the formula, if there is one. The system's acceptance condition is its fairness. */
export function violationIn(system: Automaton, formula: Formula, limits: Limits): Lasso | undefined {
  const { propositions } = system.alphabet;
  const missing = propositionsOf(formula).find((name) => !propositions.includes(name));
  if (missing !== undefined)
    throw new InputError(
      `the formula uses "${missing}", but the model has only ${listNames(propositions)}${suggestion(missing, propositions)}`,
    );
  const [copy] = together([system], new Budget(limits));
  return wordWhere(formula, false, branchingOf(copy), copy.alphabet);
}

export const ROUTES = ["dgra", "dra", "ldba", "gfm"] as const;

export interface ProbabilityQuery extends Limits, Objective {
  readonly via: (typeof ROUTES)[number];
}

/** For each initial state the maximal probability of the formula, or the minimal one, which is that of missing its negation. */
export function probabilitiesOf(model: LabelledMdp, formula: Formula, query: ProbabilityQuery): Solution {
  const { via, isMinimum, needsStrategy } = query;
  // A controller has to remember which of several goals comes next, and to go on after it has lost.
  const shape = needsStrategy ? { type: via === "dgra" ? "dra" : via, complete: true } : { type: via };
  const automaton = automatonFor(isMinimum ? negationOf(formula) : formula, { ...query, ...shape });
  return probabilities(model, automaton, query);
}
