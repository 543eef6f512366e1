import type { Automaton } from "../automata/automaton.js";
import { acceptedWord } from "../automata/emptiness.js";
import { branchingOf } from "../automata/explore.js";
import { intersection } from "../automata/product.js";
import { transfer } from "../automata/transfer.js";
import type { LabelledMdp } from "../checking/mdp.js";
import { maximalProbability } from "../checking/probability.js";
import { satisfies } from "../ltl/evaluate.js";
import { type Formula, Formulas, propositionsOf } from "../ltl/formula.js";
import type { Lasso } from "../ltl/word.js";
import type { Limits } from "../symbolic/budget.js";
import { InputError } from "../symbolic/errors.js";
import { planFor, type TranslateOptions } from "./options.js";
import { prepare, translateJob } from "./translate.js";

// What ltlcheck asks about formulas.

function automatonFor(formula: Formula, options: TranslateOptions): Automaton {
  const plan = planFor(options);
  return translateJob(prepare(formula, options, plan), plan).automaton;
}

function negationOf(formula: Formula): Formula {
  const formulas = new Formulas();
  return formulas.make("!", [formulas.adopt(formula)]);
}

const FOR_EMPTINESS = { type: "nba", generalized: true, effort: "fast" } as const;

/** The word, after the evaluator has confirmed that it satisfies the formula. */
function confirmed(word: Lasso | undefined, formula: Formula): Lasso | undefined {
  if (word && !satisfies(word, formula)) throw new Error("a witness does not satisfy its formula");
  return word;
}

/** A word that satisfies the formula, if there is one. */
export function modelOf(formula: Formula, limits: Limits): Lasso | undefined {
  return confirmed(acceptedWord(automatonFor(formula, { ...limits, ...FOR_EMPTINESS })), formula);
}

/** A word of the system that violates the formula, if there is one. The system's acceptance condition is its fairness. */
export function violationIn(system: Automaton, formula: Formula, limits: Limits): Lasso | undefined {
  const { alphabet } = system;
  const missing = propositionsOf(formula).find((name) => !alphabet.propositions.includes(name));
  if (missing !== undefined)
    throw new InputError(
      `the formula uses "${missing}", but the model has only ${alphabet.propositions.join(", ") || "no propositions"}`,
    );
  const negation = negationOf(formula);
  const violations = transfer(automatonFor(negation, { ...limits, ...FOR_EMPTINESS }), alphabet);
  return confirmed(acceptedWord(intersection(alphabet, branchingOf(system), branchingOf(violations))), negation);
}

export const ROUTES = ["dgra", "dra", "ldba"] as const;

/** The maximal probability of the formula, or the minimal one, which is 1 minus the maximum for the negation. */
export function probabilityOf(
  model: LabelledMdp,
  formula: Formula,
  query: Limits & { via: (typeof ROUTES)[number]; isMinimum: boolean },
): number {
  const automaton = automatonFor(query.isMinimum ? negationOf(formula) : formula, { ...query, type: query.via });
  const maximum = maximalProbability(model, automaton);
  return query.isMinimum ? 1 - maximum : maximum;
}
