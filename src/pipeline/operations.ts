import { recognize } from "../automata/acceptance.js";
import { type Automaton, isDeterministic } from "../automata/automaton.js";
import { dualize, totalize } from "../automata/complete.js";
import { shortestWord } from "../automata/dfa.js";
import type { Document } from "../automata/document.js";
import { acceptedWord, acceptsWord } from "../automata/emptiness.js";
import { branchingOf, exploreTotal, machineOf } from "../automata/explore.js";
import { dfaOf } from "../automata/finite-document.js";
import { hasAcceptingLasso } from "../automata/nested-dfs.js";
import { disjointUnion, intersection, product } from "../automata/product.js";
import { together } from "../automata/transfer.js";
import { Budget } from "../base/budget.js";
import type { Warn } from "../base/errors.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { degeneralize, toGeneralizedBuchi } from "../buchi/generalized.js";
import { acceptsTrace } from "../checking/finite.js";
import { asTotal, type Difference, distinguish } from "../checking/languages.js";
import type { Lasso } from "../ltl/word.js";
import { areFinite, distinguishFinite } from "./finite.js";
import { wordOver } from "./suspicions.js";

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

// The questions that automata over both kinds of word answer.

/** Whether the automaton accepts the word of this text, which must be of its kind. */
export function acceptsText(document: Document, text: string, warn?: Warn): boolean {
  const { automaton, accepting } = document;
  const word = wordOver(text, automaton.alphabet.propositions, warn, accepting !== undefined);
  return accepting ? acceptsTrace(automaton, accepting, word.prefix) : acceptsWord(absorbJumps(document), word);
}

export function someWordOf(document: Document, check?: (typeof EMPTINESS_CHECKS)[number]): Lasso | undefined {
  const { automaton, accepting } = document;
  return accepting ? shortestWord(dfaOf(automaton, accepting)) : witnessOf(absorbJumps(document), check);
}

/** A word that just one of two automata accepts, and the propositions of both. */
export function differenceBetween(
  first: Document,
  second: Document,
  budget: Budget,
): (Difference & { propositions: readonly string[] }) | undefined {
  if (areFinite([first, second])) return distinguishFinite(first, second, budget);
  const [a, b] = together([first, second].map(absorbJumps), budget);
  const difference = distinguish(a, b);
  return difference && { ...difference, propositions: a.alphabet.propositions };
}
