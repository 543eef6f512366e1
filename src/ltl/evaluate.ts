import { maximum, range } from "../base/collections.js";
import { fold, type Formula, recursively } from "./formula.js";
import { FUTURE, isIn, isPastOperator } from "./fragments.js";
import { narrowed, OPERATORS } from "./operators.js";
import type { Lasso } from "./word.js";

/** Whether the word satisfies the formula, straight from the semantics. This is the oracle: keep it obvious. */
export function satisfies(word: Lasso, formula: Formula): boolean {
  return word.prefix.length + word.cycle.length === 0
    ? holdsOnEmpty(formula)
    : valuesOn(word, pastDepth(formula))(formula)[0];
}

/**
 * A memoised function that gives a formula's value at each position of a word that is not empty, if past operators nest
 * at most `depth` deep in it. `charge` hears how many values each subformula takes.
 */
export function valuesOn(
  word: Lasso,
  depth: number,
  charge?: (values: number) => void,
): (formula: Formula) => boolean[] {
  const isFinite = word.cycle.length === 0;
  // A past operator settles into the rhythm of the cycle at most one round after its operands have.
  const letters = [...word.prefix, ...range(1 + depth).flatMap(() => word.cycle)];
  const last = letters.length - 1;
  /** The value at the next position, or `atEnd` if there is none. */
  const next = (value: readonly boolean[], i: number, atEnd: boolean): boolean =>
    i < last ? value[i + 1] : isFinite ? atEnd : value[letters.length - word.cycle.length];
  const everywhere = (value: (i: number) => boolean): boolean[] => letters.map((_, i) => value(i));

  /** The least solution of `value[i] = step(i, value[i + 1])` if started from false, the greatest from true. */
  const fixpoint = (start: boolean, step: (i: number, later: boolean) => boolean): boolean[] => {
    const value = everywhere(() => start);
    // One backward sweep settles the first position of the cycle, and a second all the others.
    for (let sweep = 0; sweep < 2; sweep++) {
      for (let i = last; i >= 0; i--) value[i] = step(i, next(value, i, start));
    }
    return value;
  };

  /** The solution of `value[i] = step(i, value[i - 1])`, with `start` before the first position. */
  const history = (start: boolean, step: (i: number, earlier: boolean) => boolean): boolean[] => {
    let earlier = start;
    return everywhere((i) => (earlier = step(i, earlier)));
  };

  const valuesOf: (formula: Formula) => boolean[] = recursively((f) => {
    charge?.(letters.length);
    const operands = f.operands.map(valuesOf);
    const [a, b] = operands;
    switch (f.operator) {
      case "true":
        return everywhere(() => true);
      case "false":
        return everywhere(() => false);
      case "ap":
        return everywhere((i) => letters[i].has(f.name));
      case "!":
        return everywhere((i) => !a[i]);
      case "&":
        return everywhere((i) => operands.every((operand) => operand[i]));
      case "|":
        return everywhere((i) => operands.some((operand) => operand[i]));
      case "xor":
        return everywhere((i) => a[i] !== b[i]);
      case "->":
        return everywhere((i) => !a[i] || b[i]);
      case "<->":
        return everywhere((i) => a[i] === b[i]);
      case "X":
      case "X[!]":
        return everywhere((i) => next(a, i, f.operator === "X"));
      case "F":
        return fixpoint(false, (i, later) => a[i] || later);
      case "G":
        return fixpoint(true, (i, later) => a[i] && later);
      case "U":
      case "W":
        return fixpoint(f.operator === "W", (i, later) => b[i] || (a[i] && later));
      case "M":
      case "R":
        return fixpoint(f.operator === "R", (i, later) => b[i] && (a[i] || later));
      case "Y":
      case "Z":
        return everywhere((i) => (i > 0 ? a[i - 1] : f.operator === "Z"));
      case "O":
        return history(false, (i, earlier) => a[i] || earlier);
      case "H":
        return history(true, (i, earlier) => a[i] && earlier);
      case "S":
        return history(false, (i, earlier) => b[i] || (a[i] && earlier));
      case "T":
        return history(true, (i, earlier) => b[i] && (a[i] || earlier));
    }
  });
  return valuesOf;
}

export function pastDepth(formula: Formula): number {
  if (isIn(formula, FUTURE)) return 0;
  return fold<number>(formula, (f, depths) => maximum(depths, 0) + (isPastOperator(f) ? 1 : 0));
}

/** The empty trace has no step, so of all that is not a connective, only what asks for none holds. */
export function holdsOnEmpty(formula: Formula): boolean {
  return fold<boolean>(formula, (f, operands) => {
    const [a, b] = operands;
    const { kind, isWeak = false } = OPERATORS[f.operator];
    if (kind !== "constant" && kind !== "connective") return isWeak;
    switch (narrowed(f.operator, kind)) {
      case "true":
      case "&":
        return operands.every(Boolean);
      case "false":
      case "|":
        return operands.some(Boolean);
      case "!":
        return !a;
      case "->":
        return !a || b;
      case "<->":
        return a === b;
      case "xor":
        return a !== b;
    }
  });
}
