import { below, pick, type Random } from "../base/random.js";
import { type Formula, type Formulas, subformulas } from "./formula.js";
import type { Operator } from "./operators.js";

const UNARY: readonly Operator[] = ["!", "X", "F", "G"];
const BINARY: readonly Operator[] = ["&", "|", "->", "<->", "xor", "U", "R", "W", "M"];
const ANY: readonly Operator[] = [...UNARY, ...BINARY];

/** A random formula whose tree has `size` nodes, every operator being equally likely. */
export function randomFormula(formulas: Formulas, random: Random, names: readonly string[], size: number): Formula {
  if (size <= 1) return formulas.ap(pick(random, names));
  const operator = pick(random, size === 2 ? UNARY : ANY);
  const left = UNARY.includes(operator) ? size - 1 : 1 + below(random, size - 2);
  const sizes = left === size - 1 ? [left] : [left, size - 1 - left];
  return formulas.make(
    operator,
    sizes.map((part) => randomFormula(formulas, random, names, part)),
  );
}

/** Formulas one step smaller than `formula`: its subformulas, and itself with one of them cut down. */
export function* smallerFormulas(formulas: Formulas, formula: Formula): Generator<Formula> {
  const parts = subformulas(formula);
  yield* parts.slice(0, -1);
  for (const part of parts.toReversed()) {
    const { operator, operands } = part;
    if (operator === "true" || operator === "false") continue;
    const shorter =
      operands.length > 2 ? operands.map((_, i) => formulas.make(operator, operands.toSpliced(i, 1))) : [];
    for (const replacement of [...operands, ...shorter, formulas.true, formulas.false]) {
      const replace = (f: Formula): Formula =>
        f === part ? replacement : f.operator === "ap" ? f : formulas.make(f.operator, f.operands.map(replace));
      yield replace(formula);
    }
  }
}
