import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { PairNumbering } from "../../base/tuples.js";
import { type Formula, MAX_SUBFORMULAS } from "../formula.js";
import { BOOLEAN, EVENTUAL, isIn, isNext, UNIVERSAL } from "../fragments.js";

/** A sound test of whether every model of `f` is a model of `g`. It may say no when in doubt. */
export type Implication = (f: Formula, g: Formula) => boolean;

/** Implication between negation normal forms by structural rules (after Somenzi and Bloem 2000), and `betweenLetters` if given. */
export function syntacticImplication(
  budget: Budget,
  betweenLetters?: Implication,
  depth: number = THRESHOLDS.implicationDepth,
): Implication {
  const prover = new Prover(budget, betweenLetters, depth);
  return (f, g) => prover.implies(f, g);
}

class Prover {
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly budget: Budget,
    private readonly betweenLetters: Implication | undefined,
    private readonly depth: number,
  ) {}

  implies(f: Formula, g: Formula): boolean {
    if (f === g || f.operator === "false" || g.operator === "true") return true;
    // By Lyndon's interpolation, only a contradiction or a tautology could do without a shared literal.
    if ((f.literals & g.literals) === 0 || (f.verdicts & ~g.verdicts) !== 0) return false;
    if (this.betweenLetters && isIn(f, BOOLEAN) && isIn(g, BOOLEAN)) return this.betweenLetters(f, g);
    if (f.depth + g.depth <= 2 || f.depth > this.depth || g.depth > this.depth) return false;
    if (f.operator === "!" && g.operator === "!") return false;
    if (f.operands.length > THRESHOLDS.implicationWidth || g.operands.length > THRESHOLDS.implicationWidth)
      return false;
    const key = f.id * MAX_SUBFORMULAS + g.id;
    let result = this.known.get(key);
    if (result === undefined) {
      this.budget.spend(2);
      if (f.operator === "|") result = f.operands.every((operand) => this.implies(operand, g));
      else if (g.operator === "&") result = g.operands.every((operand) => this.implies(f, operand));
      else result = this.byConclusion(f, g) || this.byPremise(f, g) || this.byMonotonicity(f, g);
      this.known.set(key, result);
    }
    return result;
  }

  private byConclusion(f: Formula, g: Formula): boolean {
    const { 0: a, 1: b } = g.operands;
    switch (g.operator) {
      case "|":
        return g.operands.some((operand) => this.implies(f, operand));
      case "F":
        return this.implies(f, a);
      case "G":
      case "X":
        return isIn(f, UNIVERSAL) && this.implies(f, a);
      case "U":
        return this.implies(f, b);
      case "W":
        return this.implies(f, b) || (isIn(f, UNIVERSAL) && this.implies(f, a));
      case "R":
        return this.implies(f, b) && (isIn(f, UNIVERSAL) || this.implies(f, a));
      case "M":
        return this.implies(f, b) && this.implies(f, a);
      case "true":
      case "false":
      case "ap":
      case "!":
      case "&":
      case "xor":
      case "X[!]":
      case "Y":
      case "Z":
      case "O":
      case "H":
      case "S":
      case "T":
      case "->":
      case "<->":
        return false;
    }
  }

  private byPremise(f: Formula, g: Formula): boolean {
    const { 0: a, 1: b } = f.operands;
    switch (f.operator) {
      case "&":
        return f.operands.some((operand) => this.implies(operand, g));
      case "G":
        return this.implies(a, g);
      case "F":
      case "X":
        return isIn(g, EVENTUAL) && this.implies(a, g);
      case "R":
        return this.implies(b, g);
      case "M":
        return this.implies(b, g) || (isIn(g, EVENTUAL) && this.implies(a, g));
      case "U":
        return this.implies(b, g) && (isIn(g, EVENTUAL) || this.implies(a, g));
      case "W":
        return this.implies(b, g) && this.implies(a, g);
      case "true":
      case "false":
      case "ap":
      case "!":
      case "|":
      case "xor":
      case "X[!]":
      case "Y":
      case "Z":
      case "O":
      case "H":
      case "S":
      case "T":
      case "->":
      case "<->":
        return false;
    }
  }

  private byMonotonicity(f: Formula, g: Formula): boolean {
    const comparable =
      f.operator === g.operator
        ? "XURWM".includes(f.operator)
        : (f.operator === "U" && g.operator === "W") || (f.operator === "M" && g.operator === "R");
    return comparable && f.operands.every((operand, i) => this.implies(operand, g.operands[i]));
  }
}

/** Implication by the monotonicity of `&`, `|` and each next operator alone, which holds on finite traces too. */
export function monotoneImplication(budget: Budget): Implication {
  const pairs = new PairNumbering();
  const known: boolean[] = [];
  const decide: Implication = (f, g) => {
    budget.spend(1);
    if (f.operator === "|") return f.operands.every((own) => implies(own, g));
    if (g.operator === "&") return g.operands.every((own) => implies(f, own));
    if (g.operator === "|" && g.operands.some((own) => implies(f, own))) return true;
    if (f.operator === "&") return f.operands.some((own) => implies(own, g));
    return isNext(f) && f.operator === g.operator && implies(f.operands[0], g.operands[0]);
  };
  const implies: Implication = (f, g) => f === g || (known[pairs.of(f.id, g.id)] ??= decide(f, g));
  return implies;
}
