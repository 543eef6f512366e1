import { holdsOnEmpty } from "../ltl/evaluate.js";
import { type Formula, Formulas } from "../ltl/formula.js";

export interface TraceOptions {
  /** For `dfa`: the empty trace is judged like any other, and not rejected. */
  readonly emptyWord?: boolean;
  /** For `dfa`: the formula is judged at the last step. */
  readonly atEnd?: boolean;
}

/** The formula that holds, at the first step, on just the traces that the options mean; the empty one counts as a trace. */
export function asJudged(formula: Formula, formulas: Formulas, { emptyWord, atEnd }: TraceOptions): Formula {
  const isLast = formulas.make("X", [formulas.false]);
  const holdsWhenEmpty = holdsOnEmpty(formula);
  if (atEnd && emptyWord && holdsWhenEmpty) return formulas.make("G", [formulas.make("->", [isLast, formula])]);
  if (atEnd) return formulas.make("F", [formulas.make("&", [isLast, formula])]);
  return holdsWhenEmpty && !emptyWord ? formulas.make("&", [formulas.make("F", [formulas.true]), formula]) : formula;
}
