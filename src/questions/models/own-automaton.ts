import { type Automaton, isDeterministic } from "../../automata/automaton.js";
import { dualize } from "../../automata/complete.js";
import type { Document } from "../../automata/document.js";
import { together } from "../../automata/transfer.js";
import { Budget } from "../../base/budget.js";
import { InputError } from "../../base/errors.js";
import { absorbJumps } from "../../buchi/epsilon.js";
import { asTotal } from "../../checking/languages.js";
import { type Formula, Formulas } from "../../ltl/formula.js";
import { printWord } from "../../ltl/word.js";
import { refuseOmega } from "../../operations/finite.js";
import { differenceFromFormula } from "../../operations/operations.js";
import type { LabelledMdp } from "../../probability/mdp.js";
import { probabilities, type Solution } from "../../probability/probability.js";
import { convertAutomaton } from "../../translation/conversion.js";
import { planFor } from "../../translation/plan.js";
import type { ProbabilityQuery } from "../formulas.js";

// Probabilities with an automaton that the user brings.

/** A formula that only says which propositions the automaton needs. */
export function propositionsAsFormula({ automaton }: Document): Formula {
  const formulas = new Formulas();
  return formulas.make("&", [formulas.true, ...automaton.alphabet.propositions.map((name) => formulas.ap(name))]);
}

export function checkIsFor(document: Document, formula: Formula): void {
  const difference = document.words === "infinite" && differenceFromFormula(document, formula, {});
  if (!difference) return;
  const word = printWord(difference.word, difference.propositions);
  throw new InputError(
    `the automaton is not one for this property: it ${difference.isInFirst ? "accepts" : "rejects"} ${word}`,
  );
}

/**
 * The probability of the automaton's language. One with choices only gives that if it is good for MDPs, so its
 * deterministic form decides, and `warn` hears if the automaton itself attains less.
 */
export function probabilitiesWith(
  model: LabelledMdp,
  document: Document,
  query: ProbabilityQuery,
  warn: (message: string) => void,
): Solution {
  if (document.words === "finite") refuseOmega("a probability");
  const [given] = together([absorbJumps(document)], new Budget(query));
  const { isMinimum, needsStrategy } = query;
  const total = isMinimum ? dualize(asTotal(given)) : asTotal(given);
  const fitted = (): Automaton => convertAutomaton(total, planFor({ type: "dra", complete: true })).automaton;
  const isUsable = !isMinimum && !needsStrategy && given.initial.length === 1;
  if (isUsable && isDeterministic(given)) return probabilities(model, given, query);
  const solution = probabilities(model, needsStrategy ? fitted() : total, query);
  if (!isUsable) return solution;
  const { estimates, sizes } = probabilities(model, given, query);
  const short = estimates.find(({ upper }, i) => upper < solution.estimates[i].lower);
  if (short)
    warn(
      `the automaton is not good for MDPs: its product attains only ${Number(short.upper.toPrecision(6))}, so the answer is that of its deterministic form`,
    );
  return { ...solution, sizes };
}
