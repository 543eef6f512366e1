import { isDeterministic } from "../automata/automaton.js";
import type { Document } from "../automata/document.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { verifyFinite } from "../checking/finite.js";
import { verify } from "../checking/languages.js";
import type { Formula } from "../ltl/formula.js";
import { printWord } from "../ltl/word.js";

/** An automaton is not equivalent to its formula. They differ on `word`. */
export class VerificationError extends Error {
  override readonly name = "VerificationError";

  constructor(
    /** A word on which the automaton and the formula differ. */
    readonly word: string,
    isAccepted: boolean,
  ) {
    super(
      `verification failed: the automaton ${isAccepted ? "accepts" : "rejects"} ${word}, which ${isAccepted ? "violates" : "satisfies"} the formula`,
    );
  }
}

/** Throws unless the automaton, whose workspace has the formula's propositions, has the formula's language. */
export function proveEquivalent(document: Document, formula: Formula): void {
  const { automaton, accepting } = document;
  automaton.alphabet.budget.phase = "verifying";
  if (accepting && !isDeterministic(automaton)) throw new Error("the finite automaton is not deterministic");
  const difference = accepting ? verifyFinite(automaton, accepting, formula) : verify(absorbJumps(document), formula);
  if (difference)
    throw new VerificationError(printWord(difference.word, automaton.alphabet.propositions), difference.isInFirst);
}
