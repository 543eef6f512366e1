import { EFFORTS } from "../base/allowances.js";
import { LimitError } from "../base/errors.js";
import type { Plan } from "./plan.js";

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
