import { LimitError } from "../../base/errors.js";
import { type Formula, type Formulas, MAX_NESTING } from "../formula.js";
import { type Operator, OPERATORS } from "../operators.js";

/** The steps from `from` up to and including `to`, which may be infinite. */
export interface Steps {
  readonly from: number;
  readonly to: number;
}

function tooDeep(): LimitError {
  return new LimitError("size", `the formula is nested more than ${MAX_NESTING} deep (a fixed limit)`);
}

export function checkNesting(formula: Formula): Formula {
  if (formula.depth > MAX_NESTING) throw tooDeep();
  return formula;
}

/**
 * Spells out a temporal operator that only looks at the given steps, forward by `next` or else backward. W and R follow
 * PRISM's definitions by U.
 */
export function bounded(
  formulas: Formulas,
  operator: Operator,
  [a, b]: readonly Formula[],
  steps: Steps,
  next: Operator,
): Formula {
  const { from, to } = steps;
  if ((to === Infinity ? from : to) > MAX_NESTING) throw tooDeep();
  const make = (own: Operator, ...operands: Formula[]): Formula => formulas.make(own, operands);
  const not = (f: Formula): Formula => make("!", f);
  if (operator === "R" || operator === "T")
    return not(bounded(formulas, operator === "R" ? "U" : "S", [not(a), not(b)], steps, next));
  if (operator === "W")
    return not(bounded(formulas, "U", [make("&", a, not(b)), make("&", not(a), not(b))], steps, next));

  const { arity, kind, isWeak } = OPERATORS[operator];
  const isBinary = arity === 2;
  const goal = isBinary ? b : a;
  const shift = kind === "past" ? (isWeak ? "Z" : "Y") : next;
  const further = (f: Formula): Formula => (isBinary ? make("&", a, make(shift, f)) : make(shift, f));
  let formula = to < Infinity ? goal : isBinary ? make(operator, a, b) : make(operator, a);
  for (let step = from; step < to && to < Infinity; step++) formula = make(isWeak ? "&" : "|", goal, further(formula));
  for (let step = 0; step < from; step++) formula = further(formula);
  return formula;
}
