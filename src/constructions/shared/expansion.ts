import { type Formula, recursively } from "../../ltl/formula.js";
import { narrowed } from "../../ltl/operators.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, type Kernel, TRUE } from "../../symbolic/bdd.js";

/** The expansion law of a fixpoint formula φ: φ ≡ done ∨ (hold ∧ X φ). */
export interface Expansion {
  readonly done: Bdd;
  readonly hold: Bdd;
}

export function expansionOf(kernel: Kernel, f: Formula, valueOf: (operand: Formula) => Bdd): Expansion {
  const a = valueOf(f.operands[0]);
  switch (narrowed(f.operator, "fixpoint")) {
    case "F":
      return { done: a, hold: TRUE };
    case "G":
      return { done: FALSE, hold: a };
    case "U":
    case "W":
      return { done: valueOf(f.operands[1]), hold: a };
    case "R":
    case "M":
      return { done: kernel.and(a, valueOf(f.operands[1])), hold: valueOf(f.operands[1]) };
  }
}

/** The value of a fixpoint formula now, given that of X φ. */
export function expand(kernel: Kernel, f: Formula, valueOf: (operand: Formula) => Bdd, later: Bdd): Bdd {
  const { done, hold } = expansionOf(kernel, f, valueOf);
  return kernel.or(done, kernel.and(hold, later));
}

/**
 * A memoised reading of negation normal forms as BDDs. Constants and connectives mean themselves, a proposition means
 * the current letter's, and `temporal` gives the rest.
 */
export function valuation(
  alphabet: Alphabet,
  temporal: (f: Formula, valueOf: (g: Formula) => Bdd) => Bdd,
): (f: Formula) => Bdd {
  const { kernel } = alphabet;
  const valueOf: (f: Formula) => Bdd = recursively((f) => {
    switch (f.operator) {
      case "true":
        return TRUE;
      case "false":
        return FALSE;
      case "ap":
        return f.guard?.letters ?? alphabet.proposition(f.name);
      case "!":
        return kernel.not(valueOf(f.operands[0]));
      case "&":
        return kernel.andAll(f.operands.map(valueOf));
      case "|":
        return kernel.orAll(f.operands.map(valueOf));
      case "X":
      case "F":
      case "G":
      case "U":
      case "R":
      case "W":
      case "M":
        return temporal(f, valueOf);
      case "->":
      case "<->":
      case "xor":
      case "X[!]":
      case "Y":
      case "Z":
      case "O":
      case "H":
      case "S":
      case "T":
        throw new Error(`${f.operator} is not in negation normal form`);
    }
  });
  return valueOf;
}
