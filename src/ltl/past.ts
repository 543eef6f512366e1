import { memoize } from "../base/collections.js";
import { fold, type Formula, type Formulas, propositionsOf, recursively } from "./formula.js";
import { FUTURE, isConnective, isIn, isNext, isPastOperator, isWeakPast, PAST } from "./fragments.js";
import type { Operator } from "./operators.js";
import { printFormula } from "./syntax/print.js";

/** A formula as a future part that reads the outputs of a past part. Both may use new propositions. */
export interface Separation {
  /** Has no past operator. */
  readonly future: Formula;
  /** For each new proposition that stands for the past, its formula, which has no future operator. */
  readonly outputs: ReadonlyMap<string, Formula>;
  /** The new propositions that stand for a future formula below a past operator. `future` checks these guesses. */
  readonly guesses: readonly string[];
}

/** Deeper formulas would make too long a name for the proposition that stands for them. */
const MAX_NAMED_DEPTH = 8;

const isConstant = ({ operator }: Formula): boolean => operator === "true" || operator === "false";

/** The node, or something shorter if an operand is constant or the operator repeats. On infinite words. */
function folded(operator: Operator, operands: readonly Formula[], formulas: Formulas): Formula {
  const [a, b] = operands;
  const node = formulas.make(operator, operands);
  const constant = (value: boolean): Formula => (value ? formulas.true : formulas.false);
  const not = (f: Formula): Formula => folded("!", [f], formulas);
  if (operands.length === 1 && a.operator === operator && "OHFG".includes(operator)) return a;
  if (!operands.some(isConstant)) return node;
  if (operator === "!") return constant(a === formulas.false);
  if (operator === "Y" || operator === "Z") return a === constant(operator === "Z") ? a : node;
  if (operands.length === 1) return a;
  if (operator === "&" || operator === "|") {
    const rest = operands.filter((f) => f !== constant(operator === "&"));
    return rest.find(isConstant) ?? (rest.length > 1 ? formulas.make(operator, rest) : (rest[0] ?? a));
  }
  if (operator === "->") return folded("|", [not(a), b], formulas);
  if (operator === "<->" || operator === "xor") {
    const [fixed, other] = isConstant(a) ? [a, b] : [b, a];
    return fixed === constant(operator === "<->") ? other : not(other);
  }
  const unary = ({ S: "O", T: "H", U: "F", R: "G" } as const)[operator as "S" | "T" | "U" | "R"];
  if (!unary) return node;
  return !isConstant(b) && a === constant(operator === "S" || operator === "U") ? folded(unary, [b], formulas) : b;
}

/** A formula with the same value at the first step, where there is no past yet. */
function atFirstStep(formula: Formula, formulas: Formulas): Formula {
  const first: (f: Formula) => Formula = recursively((f) => {
    if (isIn(f, FUTURE) || !(isConnective(f) || isPastOperator(f))) return f;
    if (isConnective(f)) return folded(f.operator, f.operands.map(first), formulas);
    if (f.operator === "Y" || f.operator === "Z") return isWeakPast(f) ? formulas.true : formulas.false;
    return first(f.operands[f.operands.length - 1]);
  });
  return first(formula);
}

/** Y X a is `a` wherever there is a step before, which saves a guess. */
function withoutDetour(f: Formula, formulas: Formulas): Formula {
  if ((f.operator !== "Y" && f.operator !== "Z") || !isNext(f.operands[0])) return f;
  const [junction, edge] = f.operator === "Y" ? (["&", formulas.true] as const) : (["|", formulas.false] as const);
  return formulas.make(junction, [f.operands[0].operands[0], formulas.make(f.operator, [edge])]);
}

/** Separates past and future for infinite words. The past is then a deterministic machine, and only guesses need a choice. */
export function separate(formula: Formula, formulas: Formulas): Separation {
  const taken = new Set(propositionsOf(formula));
  const nameFor = (f: Formula): Formula => {
    let name = f.depth > MAX_NAMED_DEPTH ? `#${taken.size}` : printFormula(f);
    while (taken.has(name)) name += "'";
    taken.add(name);
    return formulas.ap(name);
  };
  const outputs = new Map<string, Formula>();
  const guesses: string[] = [];
  const checks: Formula[] = [];
  const rebuilt = (f: Formula, each: (operand: Formula) => Formula): Formula =>
    formulas.make(f.operator, f.operands.map(each));

  const asPast: (f: Formula) => Formula = memoize((f) => {
    if (isIn(f, PAST)) return f;
    if (isPastOperator(f) || (isConnective(f) && !isIn(f, FUTURE))) return rebuilt(f, asPast);
    const guess = nameFor(f);
    guesses.push(guess.name);
    checks.push(formulas.make("G", [formulas.make("<->", [guess, asFuture(f)])]));
    return guess;
  });
  const asFuture: (f: Formula) => Formula = memoize((f) => {
    if (isIn(f, FUTURE)) return f;
    if (!isPastOperator(f) && !isIn(f, PAST)) return rebuilt(f, asFuture);
    const output = nameFor(f);
    outputs.set(output.name, asPast(f));
    return output;
  });

  const simple = fold<Formula>(formula, (f, operands) =>
    operands.length === 0 ? f : withoutDetour(folded(f.operator, operands, formulas), formulas),
  );
  const main = asFuture(atFirstStep(simple, formulas));
  return { future: checks.length > 0 ? formulas.make("&", [main, ...checks]) : main, outputs, guesses };
}
