import { LimitError } from "../../base/errors.js";
import { fold, type Formula, type Formulas, MAX_NESTING } from "../formula.js";
import type { Bounds } from "../node.js";
import { type Operator, OPERATORS } from "../operators.js";

export type Steps = Pick<Bounds, "from" | "to">;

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
function speltOut(
  formulas: Formulas,
  operator: Operator,
  [a, b]: readonly Formula[],
  steps: Steps,
  next: Operator,
): Formula {
  const { from, to } = steps;
  const make = (own: Operator, ...operands: Formula[]): Formula => formulas.make(own, operands);
  const not = (f: Formula): Formula => make("!", f);
  if (operator === "R" || operator === "T")
    return not(speltOut(formulas, operator === "R" ? "U" : "S", [not(a), not(b)], steps, next));
  if (operator === "W")
    return not(speltOut(formulas, "U", [make("&", a, not(b)), make("&", not(a), not(b))], steps, next));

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

/** An operator with bounds, as it was written. */
export function bounded(formulas: Formulas, operator: Operator, operands: readonly Formula[], bounds: Bounds): Formula {
  if ((bounds.to === Infinity ? bounds.from : bounds.to) > MAX_NESTING) throw tooDeep();
  return formulas.like({ operator, bounds }, operands);
}

function unbounded(f: Formula, operands: readonly Formula[], formulas: Formulas, isFinite: boolean): Formula {
  const { operator, name, term, bounds } = f;
  if (!bounds) return operator === "ap" ? formulas.ap(name, term) : checkNesting(formulas.make(operator, operands));
  const next = bounds.next !== "finite" ? bounds.next : isFinite ? "X[!]" : "X";
  return checkNesting(speltOut(formulas, operator, operands, bounds, next));
}

/** A formula of `formulas` with the bounds of its outermost operator spelt out. `forTraces` has settled how they step. */
export function withoutBounds(f: Formula, formulas: Formulas): Formula {
  return f.bounds ? unbounded(f, f.operands, formulas, false) : f;
}

/** The formula in `formulas`, with its bounds spelt out. */
export function lowered(written: Formula, formulas: Formulas, isFinite: boolean = false): Formula {
  return fold<Formula>(written, (f, operands) => unbounded(f, operands, formulas, isFinite));
}

/** The formula in `formulas`, with bounds that say how they step on finite traces, or else on infinite words. */
export function forTraces(written: Formula, formulas: Formulas, isFinite: boolean): Formula {
  return fold<Formula>(written, ({ operator, name, term, bounds }, operands) => {
    if (operator === "ap") return formulas.ap(name, term);
    const next = isFinite ? "X[!]" : "X";
    return formulas.like({ operator, bounds: bounds?.next === "finite" ? { ...bounds, next } : bounds }, operands);
  });
}
