import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { LimitError } from "../../base/errors.js";

export interface Finisher<T> {
  readonly result: T;
  readonly index: number;
}

/** Runs a candidate. Passing a limit on size is its own failure, where running out of time or memory is everybody's. */
function run<T>(candidate: () => T, work: number, budget: Budget): T | LimitError | undefined {
  try {
    return budget.attempt(work, candidate);
  } catch (error) {
    if (error instanceof LimitError && (error.limit === "maxStates" || error.limit === "size")) return error;
    throw error;
  }
}

/**
 * Lets candidates take turns under a growing allowance until one finishes, so one that explodes cannot stall the rest.
 * Once the favourite has passed a limit, the others get one last turn.
 */
export function firstToFinish<T>(candidates: readonly (() => T)[], budget: Budget): Finisher<T> {
  const failures = new Map<number, LimitError>();
  for (let work = THRESHOLDS.firstRoundWork; !failures.has(0); work *= THRESHOLDS.roundGrowth) {
    for (const [index, candidate] of candidates.entries()) {
      const share = failures.size === candidates.length - 1 ? Infinity : index === 0 ? THRESHOLDS.favour * work : work;
      const result = failures.get(index) ?? run(candidate, share, budget);
      if (result instanceof LimitError) failures.set(index, result);
      else if (result !== undefined) return { result, index };
    }
  }
  throw failures.get(0) as LimitError;
}

export interface Contest<T> {
  readonly budget: Budget;
  /** What each further candidate may spend. */
  readonly work: number;
  readonly size: (result: T) => number;
  /** Whether a result is known to be the best possible. */
  readonly isOptimal?: (result: T) => boolean;
}

/** The smallest result of the other candidates and the one that has finished; on a tie the earliest found. */
export function smallest<T>(
  first: Finisher<T>,
  candidates: readonly (() => T | undefined)[],
  contest: Contest<T>,
): Finisher<T> {
  let best = first;
  let bestSize: number | undefined;
  for (const [index, candidate] of candidates.entries()) {
    if (contest.work === 0 || contest.isOptimal?.(best.result)) break;
    const result = index === first.index ? undefined : contest.budget.optional(contest.work, candidate);
    if (result === undefined) continue;
    contest.budget.optional(Infinity, () => {
      const size = contest.size(result);
      if (size < (bestSize ??= contest.size(first.result))) [best, bestSize] = [{ result, index }, size];
    });
  }
  return best;
}
