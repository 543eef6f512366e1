import { recognize } from "../automata/acceptance.js";
import { type Automaton, isDeterministic } from "../automata/automaton.js";
import { dualize, totalize } from "../automata/complete.js";
import { acceptedWord } from "../automata/emptiness.js";
import { branchingOf, exploreTotal, machineOf } from "../automata/explore.js";
import { hasAcceptingLasso } from "../automata/nested-dfs.js";
import { disjointUnion, intersection, product } from "../automata/product.js";
import { degeneralize, toGeneralizedBuchi } from "../buchi/generalized.js";
import { asTotal } from "../checking/languages.js";
import type { Lasso } from "../ltl/word.js";

function named(automaton: Automaton): Automaton {
  return { ...automaton, acceptance: recognize(automaton.acceptance) };
}

/** A deterministic automaton for the words that the given one rejects. */
export function complementOf(automaton: Automaton): Automaton {
  return named(dualize(asTotal(automaton)));
}

/** The intersection or union of two automata of one workspace; deterministic if both are. */
export function combine(kind: "&" | "|", a: Automaton, b: Automaton): Automaton {
  const { alphabet } = a;
  if (kind === "&") return named(intersection(alphabet, branchingOf(a), branchingOf(b)));
  if (!isDeterministic(a) || !isDeterministic(b)) return named(disjointUnion(a, b));
  return named(exploreTotal(alphabet, product(alphabet, kind, [machineOf(totalize(a)), machineOf(totalize(b))])));
}

export const EMPTINESS_CHECKS = ["scc", "nested-dfs"] as const;

/** Some accepted word. With `nested-dfs` that search decides, and the one by components must agree with it. */
export function witnessOf(automaton: Automaton, check: (typeof EMPTINESS_CHECKS)[number] = "scc"): Lasso | undefined {
  const word = acceptedWord(automaton);
  if (
    check === "nested-dfs" &&
    hasAcceptingLasso(degeneralize(toGeneralizedBuchi(automaton))) !== (word !== undefined)
  ) {
    throw new Error("the two emptiness checks disagree");
  }
  return word;
}
