import type { Effort } from "./options.js";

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
