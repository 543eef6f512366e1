import type { Document } from "../automata/document.js";
import { combineFinite, type Dfa, shortestWord } from "../automata/finite/dfa.js";
import { dfaOf } from "../automata/finite/document.js";
import { together } from "../automata/transfer.js";
import type { Budget } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { acceptsTrace } from "../checking/finite.js";
import type { Difference } from "../checking/languages.js";
import { minimizeFinite } from "../minimization/moore.js";

// Formulas and automata over finite traces.

/** Whether the automata read finite traces. They must all do so, or none. */
export function areFinite(documents: readonly Document[]): boolean {
  const count = documents.filter(({ words }) => words === "finite").length;
  if (count > 0 && count < documents.length)
    throw new InputError(
      "one automaton reads finite traces and another infinite words, so they cannot be combined or compared",
    );
  return count > 0;
}

/** The minimal automata for finite ones, in one new workspace. */
export function minimalDfas(documents: readonly Document[], budget: Budget, more: readonly string[] = []): Dfa[] {
  const copies = together(
    documents.map(({ automaton }) => automaton),
    budget,
    more,
  );
  return copies.map((automaton, i) => minimizeFinite(dfaOf(automaton, documents[i].accepting ?? [])));
}

/** A shortest trace that just one of two automata accepts, and the propositions of both. */
export function distinguishFinite(
  first: Document,
  second: Document,
  budget: Budget,
): (Difference & { propositions: readonly string[] }) | undefined {
  const [a, b] = minimalDfas([first, second], budget);
  const word = shortestWord(combineFinite("xor", a, b));
  return (
    word && {
      word,
      isInFirst: acceptsTrace(first.automaton, first.accepting ?? [], word.prefix),
      propositions: a.alphabet.propositions,
    }
  );
}

/** Refuses what would turn an automaton over finite traces into one over infinite words. */
export function refuseOmega(what: string): never {
  throw new InputError(`this automaton reads finite traces, and ${what} is only for automata over infinite words`);
}
