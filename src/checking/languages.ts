import { type Automaton, isDeterministic, type Total } from "../automata/automaton.js";
import { dualize, totalize } from "../automata/complete.js";
import { acceptedWord } from "../automata/emptiness.js";
import { type Branching, branchingOf } from "../automata/explore.js";
import { intersection } from "../automata/product.js";
import { asBuchi } from "../buchi/reduce.js";
import { determinize } from "../constructions/determinize/determinize.js";
import type { Formula } from "../ltl/formula.js";
import type { Lasso } from "../ltl/word.js";
import { wordWhere } from "./witness.js";

/** A word that exactly one of two languages contains. */
export interface Difference {
  readonly word: Lasso;
  readonly isInFirst: boolean;
}

/** A deterministic, complete automaton for the same language. */
export function asTotal(automaton: Automaton): Total {
  return isDeterministic(automaton) ? totalize(automaton) : determinize(asBuchi(automaton));
}

function complementOf(automaton: Automaton): Branching {
  return branchingOf(dualize(asTotal(automaton)));
}

/** A word on which two automata of one workspace differ, if there is one. */
export function distinguish(a: Automaton, b: Automaton): Difference | undefined {
  const onlyIn = (own: Automaton, other: Automaton): Lasso | undefined =>
    acceptedWord(intersection(a.alphabet, branchingOf(own), complementOf(other)));
  return difference(onlyIn(a, b), () => onlyIn(b, a));
}

/** A word on which the automaton (first) differs from the formula as parsed (second); undefined proves them equivalent. */
export function verify(automaton: Automaton, formula: Formula): Difference | undefined {
  const { alphabet } = automaton;
  const wronglyAccepted = wordWhere(formula, false, branchingOf(automaton), alphabet);
  return difference(wronglyAccepted, () => wordWhere(formula, true, complementOf(automaton), alphabet));
}

function difference(onlyInFirst: Lasso | undefined, onlyInSecond: () => Lasso | undefined): Difference | undefined {
  const word = onlyInFirst ?? onlyInSecond();
  return word && { word, isInFirst: word === onlyInFirst };
}
