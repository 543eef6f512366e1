import { fold, type Formula } from "./formula.js";
import type { Lasso } from "./word.js";

/** Whether the word satisfies the formula, straight from the semantics. This is the oracle: keep it obvious. */
export function satisfies(word: Lasso, formula: Formula): boolean {
  const letters = [...word.prefix, ...word.cycle];
  const after = (i: number): number => (i + 1 < letters.length ? i + 1 : word.prefix.length);
  const everywhere = (value: (i: number) => boolean): boolean[] => letters.map((_, i) => value(i));

  /** The least solution of `value[i] = step(i, value[i + 1])` if started from false, the greatest from true. */
  const fixpoint = (start: boolean, step: (i: number, later: boolean) => boolean): boolean[] => {
    const value = everywhere(() => start);
    // One backward sweep settles the first position of the cycle, and a second all the others.
    for (let sweep = 0; sweep < 2; sweep++) {
      for (let i = letters.length - 1; i >= 0; i--) value[i] = step(i, value[after(i)]);
    }
    return value;
  };

  return fold<boolean[]>(formula, (f, operands) => {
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
        return everywhere((i) => a[after(i)]);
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
    }
  })[0];
}
