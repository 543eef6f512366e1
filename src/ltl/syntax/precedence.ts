import type { Formula, Formulas, Operator } from "../formula.js";

/** How tightly each binary operator binds. `&` and `|` take any number of operands, `xor` leans left, the rest right. */
export type Precedence = Readonly<Partial<Record<Operator, number>>>;

export const SPOT_PRECEDENCE: Precedence = {
  "->": 1,
  "<->": 1,
  "|": 2,
  xor: 3,
  "&": 4,
  U: 5,
  R: 5,
  W: 5,
  M: 5,
  S: 5,
  T: 5,
};
export const OWL_PRECEDENCE: Precedence = {
  "|": 1,
  "&": 2,
  "->": 3,
  "<->": 3,
  xor: 3,
  U: 3,
  R: 3,
  W: 3,
  M: 3,
  S: 3,
  T: 3,
};

/** A binary operator as it stands in the text, perhaps with bounds. */
interface Joint {
  readonly operator: Operator;
  readonly build: (left: Formula, right: Formula) => Formula;
}

/** Operands joined by binary operators, from the right, as grammar/infix.ne delivers them. */
export interface Chain {
  readonly before?: Chain;
  readonly operator?: Joint;
  readonly last: Formula;
}

/** The formula that a chain means under a precedence. */
export function group(chain: Chain, precedence: Precedence, formulas: Formulas): Formula {
  const operands: Formula[] = [];
  const operators: Joint[] = [];
  for (let link: Chain | undefined = chain; link; link = link.before) {
    operands.push(link.last);
    if (link.operator) operators.push(link.operator);
  }
  operands.reverse();
  operators.reverse();

  const levelAt = (i: number): number => precedence[operators[i].operator] ?? 0;
  const build = (from: number, to: number): Formula => {
    if (from === to) return operands[from];
    let loosest = Infinity;
    for (let i = from; i < to; i++) loosest = Math.min(loosest, levelAt(i));
    const parts: Formula[] = [];
    const joints: Joint[] = [];
    for (let i = from, start = from; i <= to; i++) {
      if (i < to && levelAt(i) !== loosest) continue;
      parts.push(build(start, i));
      if (i < to) joints.push(operators[i]);
      start = i + 1;
    }
    const [{ operator }] = joints;
    if (operator === "&" || operator === "|") return formulas.make(operator, parts);
    // xor is associative, so on a level of its own either direction means the same.
    if (joints.every((joint) => joint.operator === "xor"))
      return parts.reduce((left, right) => formulas.make("xor", [left, right]));
    return parts.reduceRight((right, left, i) => joints[i].build(left, right));
  };
  return build(0, operands.length - 1);
}
