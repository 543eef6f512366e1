import { mapped } from "../../base/collections.js";
import type { Formula, Formulas } from "../formula.js";
import { type Operator, OPERATORS } from "../operators.js";

/** Which of an operator's `levels` counts. `&` and `|` take any number of operands, `xor` leans left, the rest right. */
export type Precedence = 0 | 1;

export const SPOT_PRECEDENCE: Precedence = 0;
export const OWL_PRECEDENCE: Precedence = 1;

/** A binary operator as it stands in the text, perhaps with bounds. */
interface Joint {
  readonly operator: Operator;
  build(left: Formula, right: Formula): Formula;
}

/** Operands joined by binary operators, from the right, as grammar/infix.ne delivers them. */
export interface Chain {
  readonly before?: Chain;
  readonly operator?: Joint;
  readonly last: Formula;
}

/** The formula that a chain means under a precedence. */
export function group(chain: Chain, precedence: Precedence, formulas: Formulas): Formula {
  if (!chain.before) return chain.last;
  const operands: Formula[] = [];
  const joints: Joint[] = [];
  for (let link: Chain | undefined = chain; link; link = link.before) {
    operands.push(link.last);
    if (link.operator) joints.push(link.operator);
  }
  return joined(operands.reverse(), joints.reverse(), precedence, formulas);
}

function joined(operands: Formula[], joints: readonly Joint[], precedence: Precedence, formulas: Formulas): Formula {
  const levels = mapped(joints, ({ operator }) => OPERATORS[operator].levels?.[precedence] ?? 0);
  const loosest = levels.reduce(lesser);
  const parts: Formula[] = [];
  const outer: Joint[] = [];
  for (let i = 0, start = 0; i <= joints.length; i++) {
    if (i < joints.length && levels[i] !== loosest) continue;
    parts.push(
      start === i ? operands[i] : joined(operands.slice(start, i + 1), joints.slice(start, i), precedence, formulas),
    );
    if (i < joints.length) outer.push(joints[i]);
    start = i + 1;
  }
  const { operator } = outer[0];
  if (operator === "&" || operator === "|") return formulas.make(operator, parts);
  // xor is associative, so on a level of its own either direction means the same.
  if (outer.every((joint) => joint.operator === "xor"))
    return parts.reduce((left, right) => formulas.make("xor", [left, right]));
  return parts.reduceRight((right, left, i) => outer[i].build(left, right));
}

const lesser = (a: number, b: number): number => Math.min(a, b);
