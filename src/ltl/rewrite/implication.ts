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
  const known = new Map<number, boolean>();

  const implies: Implication = (f, g) => {
    if (f === g || f.operator === "false" || g.operator === "true") return true;
    // By Lyndon's interpolation, only a contradiction or a tautology could do without a shared literal.
    if ((f.literals & g.literals) === 0) return false;
    if (betweenLetters && isIn(f, BOOLEAN) && isIn(g, BOOLEAN)) return betweenLetters(f, g);
    if (f.depth + g.depth <= 2 || f.depth > depth || g.depth > depth) return false;
    if (f.operator === "!" && g.operator === "!") return false;
    if (f.operands.length > THRESHOLDS.implicationWidth || g.operands.length > THRESHOLDS.implicationWidth)
      return false;
    const key = f.id * MAX_SUBFORMULAS + g.id;
    let result = known.get(key);
    if (result === undefined) {
      budget.spend(2);
      if (f.operator === "|") result = f.operands.every((operand) => implies(operand, g));
      else if (g.operator === "&") result = g.operands.every((operand) => implies(f, operand));
      else result = byConclusion(f, g) || byPremise(f, g) || byMonotonicity(f, g);
      known.set(key, result);
    }
    return result;
  };

  const byConclusion: Implication = (f, g) => {
    const [a, b] = g.operands;
    switch (g.operator) {
      case "|":
        return g.operands.some((operand) => implies(f, operand));
      case "F":
        return implies(f, a);
      case "G":
      case "X":
        return isIn(f, UNIVERSAL) && implies(f, a);
      case "U":
        return implies(f, b);
      case "W":
        return implies(f, b) || (isIn(f, UNIVERSAL) && implies(f, a));
      case "R":
        return implies(f, b) && (isIn(f, UNIVERSAL) || implies(f, a));
      case "M":
        return implies(f, b) && implies(f, a);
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
  };

  const byPremise: Implication = (f, g) => {
    const [a, b] = f.operands;
    switch (f.operator) {
      case "&":
        return f.operands.some((operand) => implies(operand, g));
      case "G":
        return implies(a, g);
      case "F":
      case "X":
        return isIn(g, EVENTUAL) && implies(a, g);
      case "R":
        return implies(b, g);
      case "M":
        return implies(b, g) || (isIn(g, EVENTUAL) && implies(a, g));
      case "U":
        return implies(b, g) && (isIn(g, EVENTUAL) || implies(a, g));
      case "W":
        return implies(b, g) && implies(a, g);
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
  };

  const byMonotonicity: Implication = (f, g) => {
    const comparable =
      f.operator === g.operator
        ? "XURWM".includes(f.operator)
        : (f.operator === "U" && g.operator === "W") || (f.operator === "M" && g.operator === "R");
    return comparable && f.operands.every((operand, i) => implies(operand, g.operands[i]));
  };

  return implies;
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
