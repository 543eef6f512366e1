import type { Budget } from "../../symbolic/budget.js";
import { LimitError } from "../../symbolic/errors.js";

const FIRST_ROUND_WORK = 400_000;
const GROWTH = 4;
/** In the search for a first result, the favourite gets this many times the work of each other candidate. */
const FAVOUR = 4;

export interface Race<T> {
  readonly budget: Budget;
  readonly size: (result: T) => number;
  /** Once there is a result, each other candidate gets `floor` plus `slack` times the work that it took. */
  readonly slack: number;
  readonly floor: number;
  /** Whether a result is known to be the best possible. */
  readonly isOptimal?: (result: T) => boolean;
}

/**
 * The smallest result of several candidates, and its index; on a tie the earlier. They take turns under a growing
 * allowance of work until one finishes, so one that explodes cannot stall the rest.
 */
export function race<T>(candidates: readonly (() => T)[], rules: Race<T>): { result: T; winner: number } {
  const { budget } = rules;
  const failures = new Map<number, LimitError>();
  const run = (i: number, work: number): T | undefined => {
    try {
      return failures.has(i) ? undefined : budget.attempt(work, candidates[i]);
    } catch (error) {
      if (!(error instanceof LimitError) || (error.limit !== "maxStates" && error.limit !== "size")) throw error;
      failures.set(i, error);
      return undefined;
    }
  };

  for (let work = FIRST_ROUND_WORK; ; work *= GROWTH) {
    for (let first = 0; first < candidates.length; first++) {
      const before = budget.spent;
      const isAlone = failures.size === candidates.length - 1;
      const result = run(first, isAlone ? Infinity : first === 0 ? FAVOUR * work : work);
      if (failures.size === candidates.length) throw failures.get(0) as LimitError;
      if (result === undefined) continue;
      const allowance = rules.floor + rules.slack * (budget.spent - before);
      let best = { result: result as T, winner: first, size: rules.size(result) };
      for (let i = 0; i < candidates.length && allowance > 0 && !rules.isOptimal?.(best.result); i++) {
        // Those before the first to finish have already failed with `work`.
        const other = i > first || (i < first && allowance > FAVOUR * work) ? run(i, allowance) : undefined;
        const size = other === undefined ? Infinity : rules.size(other);
        if (other !== undefined && size < best.size) best = { result: other, winner: i, size };
      }
      return best;
    }
  }
}
