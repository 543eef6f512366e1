import { type Formula, recursively } from "./formula.js";
import { FUTURE, isIn, isPastOperator } from "./fragments.js";
import type { Readable } from "./rewrite/readable.js";
import type { Letter } from "./word.js";

/**
 * Bacchus and Kabanza's progression: what the rest of a word must satisfy, after this letter, for the whole to satisfy
 * a formula. On finite traces that holds for a rest that is not empty. A past operator takes what it has seen into
 * its value at the first step: `Y a` becomes `Z a` after an `a`.
 */
export function progression(letter: Letter, build: Readable): (f: Formula) => Formula {
  const { formulas } = build;
  const [isFirst, isLater] = [formulas.make("Z", [formulas.false]), formulas.make("Y", [formulas.true])];

  /** The formula that holds at each step of the rest just if `f` holds there in the whole word. */
  const moved: (f: Formula) => Formula = recursively((f) => {
    if (isIn(f, FUTURE)) return f;
    const { operator } = f;
    const operands = f.operands.map(moved);
    const unaware = build.make(operator, operands);
    if (!isPastOperator(f)) return unaware;
    const [a, b] = operands;
    const before = after(f.operands[operands.length - 1]);
    const value = build.valueOf(before);
    if (operator === "Y" || operator === "Z")
      return value === undefined
        ? build.or(build.make("Y", [a]), build.and(isFirst, before))
        : build.make(value ? "Z" : "Y", [a]);
    // The old value still counts for as long as the left operand has kept it alive.
    const isSince = operator === "O" || operator === "S";
    const alive = b ? build.make(isSince ? "H" : "O", [a]) : build.constant(isSince);
    const carried =
      value !== undefined
        ? before
        : isSince
          ? build.make("O", [build.and(isFirst, before)])
          : build.make("H", [build.or(isLater, before)]);
    return isSince ? build.or(unaware, build.and(alive, carried)) : build.and(unaware, build.or(alive, carried));
  });

  const after: (f: Formula) => Formula = recursively((f) => {
    const [a, b] = f.operands;
    switch (f.operator) {
      case "true":
      case "false":
        return f;
      case "ap":
        return build.constant(letter.has(f.name));
      case "!":
      case "&":
      case "|":
      case "xor":
      case "->":
      case "<->":
        return build.make(f.operator, f.operands.map(after));
      case "X":
      case "X[!]":
        return moved(a);
      case "F":
        return build.or(after(a), moved(f));
      case "G":
        return build.and(after(a), moved(f));
      case "U":
      case "W":
        return build.or(after(b), build.and(after(a), moved(f)));
      case "R":
      case "M":
        return build.and(after(b), build.or(after(a), moved(f)));
      case "Y":
      case "Z":
        return build.constant(f.operator === "Z");
      case "O":
      case "H":
      case "S":
      case "T":
        return after(b ?? a);
    }
  });
  return after;
}
