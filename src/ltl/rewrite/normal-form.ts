import { mapped } from "../../base/collections.js";
import { type Formula, type Formulas, junctsOf, recursively, subformulas } from "../formula.js";
import { BOOLEAN, isIn, isJunction } from "../fragments.js";
import { type Operator, OPERATORS } from "../operators.js";

/** The operator that a negation turns into on its way down. On infinite words, the two kinds of next are one. */
export function dualOf(operator: Operator): Operator | undefined {
  return operator === "X" ? "X" : OPERATORS[operator].dual;
}

/** Builds formulas in negation normal form: only literals, constants, `&`, `|` and temporal operators. */
export class NormalForms {
  /** For the normal form of an equivalence, which has each side twice, its two sides. */
  readonly equivalences = new Map<Formula, readonly [Formula, Formula]>();
  private readonly negation: (f: Formula) => Formula = recursively((f) => {
    const dual = dualOf(f.operator);
    if (!dual) return f.operator === "!" ? f.operands[0] : this.formulas.make("!", [f]);
    const operands = mapped(f.operands, this.negation);
    return this.formulas.make(dual, dual === "&" || dual === "|" ? sortById(operands) : operands);
  });

  constructor(readonly formulas: Formulas) {}

  /** A formula equivalent to `operator` applied to normal forms. Here that is just the node; `Rewriter` does more. */
  make(operator: Operator, operands: readonly Formula[]): Formula {
    if ((operator === "&" || operator === "|") && operands.length < 2) {
      return operands[0] ?? (operator === "&" ? this.formulas.true : this.formulas.false);
    }
    return this.formulas.make(operator, operands);
  }

  and(...operands: Formula[]): Formula {
    return this.make("&", operands);
  }

  or(...operands: Formula[]): Formula {
    return this.make("|", operands);
  }

  iff(a: Formula, b: Formula): Formula {
    const result = this.or(this.and(a, b), this.and(this.not(a), this.not(b)));
    // A result that has been simplified into something else is better taken as it is.
    if (result.operator !== "|" || !result.operands.every((f) => f.operator === "&")) return result;
    // The sides must be shallower than the whole, or taking it apart might never end.
    const record = (whole: Formula, other: Formula): unknown =>
      whole.depth > Math.max(a.depth, other.depth) && this.equivalences.set(whole, [a, other]);
    if (record(result, b)) record(this.not(result), this.not(b));
    return result;
  }

  /** The normal form of a formula without past operators, for infinite words. */
  of(formula: Formula): Formula {
    const normal: (f: Formula) => Formula = recursively((f) => {
      const atom = isIn(f, BOOLEAN) ? this.atomFor?.(f) : undefined;
      if (atom) return atom;
      const operands = mapped(this.atomFor && isJunction(f) ? nestedOperands(f) : f.operands, normal);
      const { 0: a, 1: b } = operands;
      switch (f.operator) {
        case "ap":
          return f;
        case "!":
          return this.not(a);
        case "->":
          return this.or(this.not(a), b);
        case "<->":
          return this.iff(a, b);
        case "xor":
          return this.iff(a, this.not(b));
        case "true":
        case "false":
        case "&":
        case "|":
        case "X":
        case "F":
        case "G":
        case "U":
        case "R":
        case "W":
        case "M":
          return this.make(f.operator, operands);
        case "X[!]":
          return this.make("X", operands);
        case "Y":
        case "Z":
        case "O":
        case "H":
        case "S":
        case "T":
          throw new Error(`${f.operator} has no normal form: the past is separated first`);
      }
    });
    return normal(formula);
  }

  /** One atom for a whole Boolean formula, where a subclass has such atoms. */
  protected atomFor?(f: Formula): Formula;

  /** The negation of a normal form, operator by operator. */
  not(formula: Formula): Formula {
    return this.negation(formula);
  }

  /** Rebuilds a normal form with `replace` applied to its outermost subformulas for which it gives a result. */
  substitute(formula: Formula, replace: (f: Formula) => Formula | undefined): Formula {
    const results = new Map<Formula, Formula>();
    const enter = (f: Formula): boolean => {
      const replacement = replace(f);
      if (replacement) results.set(f, replacement);
      return !replacement;
    };
    for (const f of subformulas(formula, enter)) {
      if (results.has(f)) continue;
      const operands = mapped(f.operands, (operand) => results.get(operand) as Formula);
      results.set(f, operands.every((operand, i) => operand === f.operands[i]) ? f : this.make(f.operator, operands));
    }
    return results.get(formula) as Formula;
  }
}

/** The operands of a junction, with G spread over a conjunction and F over a disjunction. */
export function spread(kind: "&" | "|", f: Formula, { formulas }: NormalForms): Formula[] {
  const outer = kind === "&" ? "G" : "F";
  return junctsOf(kind, f).flatMap((part) =>
    part.operator === outer ? junctsOf(kind, part.operands[0]).map((own) => formulas.make(outer, [own])) : [part],
  );
}

export function byId(a: Formula, b: Formula): number {
  return a.id - b.id;
}

/** Sorts in place. Most lists are short or in order already, and the engine's sort is slow to call. */
export function sortById(formulas: Formula[]): Formula[] {
  let sorted = 1;
  while (sorted < formulas.length && formulas[sorted - 1].id <= formulas[sorted].id) sorted++;
  if (sorted >= formulas.length) return formulas;
  return formulas.length === 2 ? formulas.reverse() : formulas.sort(byId);
}

/** The operands of a junction and of those of its kind directly below it. */
function nestedOperands(junction: Formula): readonly Formula[] {
  const isNested = (f: Formula): boolean => f.operator === junction.operator && !isIn(f, BOOLEAN);
  return junction.operands.some(isNested)
    ? subformulas(junction, isNested).filter((f) => !isNested(f))
    : junction.operands;
}
