import { LimitError } from "../../base/errors.js";
import { type Formula, type Formulas, MAX_NESTING, type Operator } from "../formula.js";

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

/** Spells out a temporal operator that only looks at the given steps. W and R follow PRISM's definitions by U. */
export function bounded(formulas: Formulas, operator: Operator, [a, b]: readonly Formula[], steps: Steps): Formula {
  const { from, to } = steps;
  if ((to === Infinity ? from : to) > MAX_NESTING) throw tooDeep();
  const make = (own: Operator, ...operands: Formula[]): Formula => formulas.make(own, operands);
  const not = (f: Formula): Formula => make("!", f);
  if (operator === "R") return not(bounded(formulas, "U", [not(a), not(b)], steps));
  if (operator === "W") return not(bounded(formulas, "U", [make("&", a, not(b)), make("&", not(a), not(b))], steps));

  const isUntil = operator === "U";
  const goal = isUntil ? b : a;
  const later = (f: Formula): Formula => (isUntil ? make("&", a, make("X", f)) : make("X", f));
  let formula = to < Infinity ? goal : isUntil ? make("U", a, b) : make(operator, a);
  for (let step = from; step < to && to < Infinity; step++)
    formula = make(operator === "G" ? "&" : "|", goal, later(formula));
  for (let step = 0; step < from; step++) formula = later(formula);
  return formula;
}
