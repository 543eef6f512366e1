import { LimitError } from "../base/errors.js";
import { type Effort, EFFORTS, type Plan } from "./options.js";

/** What `auto` may spend, in the units of `Budget`. */
export interface Allowance {
  /** On the residual languages of one automaton. */
  readonly residuals: number;
  /** On one greedy pass over one component. */
  readonly merging: number;
  /** On merging the states of an operand before a product. */
  readonly operands: number;
  /** On each further candidate once there is a result. */
  readonly candidate: number;
  /** On the SAT solver, for each component. */
  readonly solver: number;
}

export const ALLOWANCES: Record<Effort, Allowance> = {
  fast: { residuals: 300_000, merging: 20_000, operands: 0, candidate: 0, solver: 0 },
  normal: { residuals: 3_000_000, merging: 500_000, operands: 100_000, candidate: 500_000, solver: 0 },
  max: {
    residuals: 50_000_000,
    merging: 10_000_000,
    operands: 1_000_000,
    candidate: 30_000_000,

    solver: 20_000_000,
  },
};

/** Runs `task` under the plan, and at less effort if it meets a limit on size: more effort never costs the answer. */
export function withFallback<T>(plan: Plan, task: (plan: Plan) => T): T {
  try {
    return task(plan);
  } catch (error) {
    const isTooLarge = error instanceof LimitError && (error.limit === "size" || error.limit === "maxStates");
    if (!isTooLarge || plan.effort === "fast") throw error;
    return withFallback({ ...plan, effort: EFFORTS[EFFORTS.indexOf(plan.effort) - 1] }, task);
  }
}
