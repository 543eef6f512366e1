import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { range, minBy } from "../../base/collections.js";
import { openBlocks } from "./blocks.js";
import { Bounds, strictlyBetween } from "./bounds.js";
import { solveByElimination } from "./elimination.js";
import { attract, incomingOf, type Mdp } from "./mdp.js";
import { GOAL, type Quotient } from "./quotient.js";

/** The most by which the bounds may differ at the end, as a share of the value. */
const PRECISION = 1e-8;

export interface Optimum {
  /** For each start. */
  readonly values: number[];
  /** A choice that attains the value, for a state that such choices reach from a start; -1 if it has none. */
  readonly bestChoice: (state: number) => number;
}

/** From the graph alone: the states that can reach the goal at all, and those where every strategy may miss it. */
function qualitative(mdp: Mdp): { canReach: Uint8Array; mayFail: Uint8Array } {
  const { firstChoice, firstBranch } = mdp;
  const incoming = incomingOf(mdp);
  const canReach = new Uint8Array(firstChoice.length - 1).fill(1, GOAL, GOAL + 1);
  attract(incoming, canReach, () => true);
  const mayFail = new Uint8Array(canReach.length);
  for (let state = 0; state < mayFail.length; state++) mayFail[state] = 1 - canReach[state];
  const [isRisky, riskyChoices] = [new Uint8Array(firstBranch.length - 1), new Int32Array(mayFail.length)];
  attract(incoming, mayFail, (choice, state) => {
    riskyChoices[state] += 1 - isRisky[choice];
    isRisky[choice] = 1;
    return riskyChoices[state] === firstChoice[state + 1] - firstChoice[state];
  });
  return { canReach, mayFail };
}

/** Narrows the bounds of the block at hand to `wanted`, and returns their distance. Those below it are within `widest`. */
function solveBlock(bounds: Bounds, widest: number, wanted: number, budget: Budget): number {
  const { mdp, lower, upper, isMinimum } = bounds;
  const states = bounds.states();
  const eliminate = (work: number): boolean => {
    const before = Array.from(states, (state) => lower[state]);
    const isSolved = budget.optional(work, () => {
      solveByElimination(mdp, [...states], lower, isMinimum, budget);
      return true;
    });
    states.forEach((state, i) => {
      if (isSolved) upper[state] = lower[state] * (1 + widest);
      else lower[state] = before[i];
    });
    return isSolved ?? false;
  };
  for (let sweep = 1, nextTry = THRESHOLDS.sweepsBeforeElimination, lastGap = 1, gapAtLeap = 1; ; sweep++) {
    budget.spend(states.length);
    const gap = bounds.sweep();
    if (gap <= wanted) return gap;
    if (sweep % THRESHOLDS.sweepsPerLeap === 0) {
      if (gap * THRESHOLDS.briskGain > gapAtLeap) bounds.leap();
      gapAtLeap = gap;
    }
    if (sweep < nextTry) continue;
    nextTry *= THRESHOLDS.roundGrowth;
    // Iteration goes on if it only has to gain as many digits again as since the last try.
    const isHalfDone = gap / lastGap <= wanted / gap;
    if (!isHalfDone && eliminate(sweep * states.length)) return widest;
    lastGap = Math.min(1, gap);
  }
}

/** Solves the blocks from the bottom up. Each that needs iteration may add its share of the precision to the widest gap so far. */
function solveBlocks(bounds: Bounds, budget: Budget): void {
  const { first } = bounds.blocks;
  let large = 1;
  for (let block = 1; block < first.length; block++) if (first[block] - first[block - 1] > 1) large++;
  for (let block = 0, widest = 0; block + 1 < first.length; block++) {
    bounds.turnTo(block);
    const isSingle = first[block + 1] - first[block] === 1;
    const gap = isSingle ? bounds.sweep() : solveBlock(bounds, widest, widest + PRECISION / large, budget);
    if (gap > widest) widest = gap;
  }
}

/**
 * For each of `starts`, the maximal probability of reaching the goal, or with `isMinimum` the minimal one of missing
 * it; that is computed as such, since 1 minus a maximum has no digits left. Only the graph makes a result 0 or 1.
 */
export function reachability(
  quotient: Quotient,
  starts: readonly number[],
  isMinimum: boolean,
  budget: Budget,
): Optimum {
  const { mdp } = quotient;
  const { firstChoice, firstBranch, target, probability } = mdp;
  const { canReach, mayFail } = qualitative(mdp);
  const isOpen = new Uint8Array(canReach.length);
  for (let state = 0; state < isOpen.length; state++) isOpen[state] = canReach[state] & mayFail[state];
  const [lower, upper] = [
    new Float64Array(isMinimum ? canReach : mayFail),
    new Float64Array(isMinimum ? mayFail : canReach),
  ];
  for (let state = 0; state < lower.length; state++) lower[state] = 1 - lower[state];
  solveBlocks(new Bounds(mdp, openBlocks(quotient, starts, isOpen), lower, upper, isMinimum), budget);
  const values = starts.map((state) =>
    isOpen[state] ? strictlyBetween((lower[state] + upper[state]) / 2) : lower[state],
  );
  // The pessimistic bound is no better than one more step makes it, so a choice that is greedy for it attains it.
  const bound = isMinimum ? upper : lower;
  const costOf = (state: number, choice: number): number => {
    let [sum, leaving, isSafe] = [0, 0, true];
    for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
      if (target[branch] === state) continue;
      sum += probability[branch] * bound[target[branch]];
      leaving += probability[branch];
      isSafe &&= mayFail[target[branch]] === 0;
    }
    // Rounding must not put a tiny risk on a par with none.
    return isSafe ? -Infinity : (isMinimum ? sum : -sum) / leaving;
  };
  const bestChoice = (state: number): number => {
    const choices = range(firstChoice[state + 1] - firstChoice[state]).map((i) => firstChoice[state] + i);
    return choices.length === 0 ? -1 : minBy(choices, (choice) => costOf(state, choice));
  };
  return { values, bestChoice };
}
