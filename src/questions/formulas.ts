import { classOf, type TemporalClass } from "../acceptance/hierarchy.js";
import type { Automaton } from "../automata/automaton.js";
import { totalize } from "../automata/complete.js";
import type { Document } from "../automata/document.js";
import { branchingOf } from "../automata/explore.js";
import { together } from "../automata/transfer.js";
import { Budget, type Limits } from "../base/budget.js";
import { lazy } from "../base/collections.js";
import { InputError } from "../base/errors.js";
import { mention } from "../base/mentions.js";
import { suggestion } from "../base/suggest.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { traceWhere } from "../checking/finite.js";
import type { Difference } from "../checking/languages.js";
import { ALL_WORDS, wordWhere } from "../checking/witness.js";
import { satisfies } from "../ltl/evaluate.js";
import { type Formula, Formulas, propositionsOf } from "../ltl/formula.js";
import { alphabetFor } from "../ltl/variable-order.js";
import { type Lasso, printWord } from "../ltl/word.js";
import { listNames, vacuityOf } from "../operations/suspicions.js";
import type { LabelledMdp } from "../probability/mdp.js";
import { type Objective, probabilities, type Solution } from "../probability/probability.js";
import { prepare } from "../translation/job.js";
import { ROUTES, type TranslateOptions } from "../translation/options.js";
import { planFor } from "../translation/plan.js";
import { asJudged, type TraceOptions } from "../translation/trace-options.js";
import { translateJob } from "../translation/translate.js";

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

export function checkFinite({ finite, emptyWord, atEnd }: Words): void {
  if (!finite && (emptyWord || atEnd))
    throw new InputError(`${mention("emptyWord")} and ${mention("atEnd")} need ${mention("finite")}`);
}

/**
 * A function that gives a run of the model that violates a formula, if there is one. The model's acceptance condition is
 * its fairness. `warn` hears once if a formula may only hold because runs end.
 */
export function modelChecker(
  model: Document,
  limits: Limits,
  warn: (message: string) => void,
): (formula: Formula) => string | undefined {
  const system = absorbJumps(model);
  const { propositions } = system.alphabet;
  const copy = (): Automaton => together([system], new Budget(limits))[0];
  const warnOfVacuity = lazy(() => {
    const doubt = vacuityOf(copy());
    if (doubt) warn(doubt);
  });
  return (formula) => {
    const missing = propositionsOf(formula).find((name) => !propositions.includes(name));
    if (missing !== undefined)
      throw new InputError(
        `the formula uses "${missing}", but the model has only ${listNames(propositions)}${suggestion(missing, propositions)}`,
      );
    const own = copy();
    const word = wordWhere(formula, false, branchingOf(own), own.alphabet);
    if (!word) warnOfVacuity();
    return word && printWord(word, propositions);
  };
}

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

/** The lowest class of Manna and Pnueli's hierarchy that holds the formula's language. */
export function classOfFormula(formula: Formula, limits: Limits): TemporalClass {
  return classOf(totalize(automatonFor(formula, { ...limits, type: "dela", effort: "fast" })));
}
