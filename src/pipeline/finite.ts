import { combineFinite, type Dfa, shortestWord } from "../automata/dfa.js";
import type { Document } from "../automata/document.js";
import { dfaOf } from "../automata/finite-document.js";
import { together } from "../automata/transfer.js";
import type { Budget } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import { acceptsTrace } from "../checking/finite.js";
import type { Difference } from "../checking/languages.js";
import { holdsOnEmpty } from "../ltl/evaluate.js";
import type { Formula, Formulas } from "../ltl/formula.js";
import { minimizeFinite } from "../minimization/moore.js";

// Formulas and automata over finite traces.

export interface TraceOptions {
  /** For `dfa`: the empty trace is judged like any other, and not rejected. */
  readonly emptyWord?: boolean;
  /** For `dfa`: the formula is judged at the last step. */
  readonly atEnd?: boolean;
}

/** The formula that holds, at the first step, on just the traces that the options mean; the empty one counts as a trace. */
export function asJudged(formula: Formula, formulas: Formulas, { emptyWord, atEnd }: TraceOptions): Formula {
  const isLast = formulas.make("X", [formulas.false]);
  const holdsWhenEmpty = holdsOnEmpty(formula);
  if (atEnd && emptyWord && holdsWhenEmpty) return formulas.make("G", [formulas.make("->", [isLast, formula])]);
  if (atEnd) return formulas.make("F", [formulas.make("&", [isLast, formula])]);
  return holdsWhenEmpty && !emptyWord ? formulas.make("&", [formulas.make("F", [formulas.true]), formula]) : formula;
}

/** Whether the automata read finite traces. They must all do so, or none. */
export function areFinite(documents: readonly Document[]): boolean {
  const count = documents.filter(({ accepting }) => accepting).length;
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

export function combineMinimal(kind: "&" | "|", a: Dfa, b: Dfa): Dfa {
  return minimizeFinite(combineFinite(kind, a, b));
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
