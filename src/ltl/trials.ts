import { hashPair } from "../base/tuples.js";
import type { Formula } from "./node.js";
import type { Operator } from "./operators.js";

// Thirty fixed words that each repeat one letter. A formula's verdicts on them, one bit each, follow from its operands'
// in a single step, and refute most implications that do not hold.

export const ALL_TRIALS = (1 << 30) - 1;
/** Specifications are full of wide conjunctions, which an even letter hardly ever satisfies. */
const MOSTLY_FALSE = 0xfff;
const MOSTLY_TRUE = 0xff000;

/** The words in which the proposition with this number holds. */
export function verdictsOfAtom(index: number): number {
  const even = hashPair(hashPair(index, 1), index);
  const rare = hashPair(even, 2) & hashPair(even, 3);
  return (even & (rare | ~MOSTLY_FALSE)) | (~rare & MOSTLY_TRUE);
}

/** All suffixes of such a word are equal, so each future operator is a Boolean one. */
export function verdictsOver(operator: Operator, operands: readonly Formula[]): number {
  let [all, any] = [ALL_TRIALS, 0];
  for (let i = 0; i < operands.length; i++) {
    all &= operands[i].verdicts;
    any |= operands[i].verdicts;
  }
  switch (operator) {
    case "true":
    case "&":
    case "M":
      return all;
    case "!":
      return ALL_TRIALS ^ all;
    case "U":
    case "R":
      return operands[1].verdicts;
    case "->":
      return (ALL_TRIALS ^ operands[0].verdicts) | all;
    case "<->":
      return ALL_TRIALS ^ any ^ all;
    case "xor":
      return any ^ all;
    case "false":
    case "|":
    case "X":
    case "X[!]":
    case "F":
    case "G":
    case "W":
      return any;
    // A proposition has verdicts of its own, and those of the past are never read.
    case "ap":
    case "Y":
    case "Z":
    case "O":
    case "H":
    case "S":
    case "T":
      return any;
  }
}
