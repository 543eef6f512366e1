import { THRESHOLDS } from "../base/allowances.js";
import type { Budget } from "../base/budget.js";
import { LimitError } from "../base/errors.js";
import { Rational } from "../base/rational.js";
import { openBlocks } from "./blocks.js";
import { Bounds } from "./bounds.js";
import { type Estimate, exactly, gapOf, LEAST_PROBABILITY, PRECISION } from "./estimate.js";
import { attract, incomingOf, type Mdp } from "./mdp.js";
import { solveExactly, solveWithMoreDigits } from "./policies.js";
import { GOAL, type Quotient } from "./quotient.js";

/** The gaps to aim at in turn, before exact arithmetic: the printed one, with room for rounding, and about the least for doubles. */
const AIMS = [0.9 * PRECISION, 1e-13];
const NO_CHOICE = -1;

export interface Optimum {
  /** For each start. */
  readonly estimates: Estimate[];
  readonly limit: LimitError | undefined;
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

/** Finds the values that the graph leaves open, block by block from the bottom. */
class Solver {
  /** The choices that policy iteration has found. A state that iteration has solved has none. */
  readonly choices: Int32Array;
  readonly exact: Rational[] = [];

  constructor(
    private readonly bounds: Bounds,
    private readonly mayFail: Uint8Array,
    private readonly budget: Budget,
  ) {
    this.choices = new Int32Array(mayFail.length).fill(NO_CHOICE);
  }

  /** Each block that needs iteration may add its share of the precision to the widest gap so far. */
  narrow(precision: number): void {
    const { bounds } = this;
    const { first } = bounds.blocks;
    let large = 1;
    for (let block = 1; block < first.length; block++) if (first[block] - first[block - 1] > 1) large++;
    for (let block = 0, widest = 0; block + 1 < first.length; block++) {
      bounds.turnTo(block);
      const isSingle = first[block + 1] - first[block] === 1;
      const gap = isSingle ? bounds.sweep() : this.narrowBlock(widest, precision / large);
      if (gap > widest) widest = gap;
    }
  }

  solveExactly(): void {
    const { bounds, choices, exact } = this;
    for (const value of bounds.lower) exact.push(value === 1 ? Rational.ONE : Rational.ZERO);
    for (let block = 0; block + 1 < bounds.blocks.first.length; block++) {
      bounds.turnTo(block);
      this.choose();
      solveExactly(bounds, choices, exact, this.budget);
    }
  }

  /** The best choice for these values. Rounding must not put a tiny risk on a par with none, so a safe one comes first. */
  greedyChoice(state: number, valueOf: (state: number) => number): number {
    const { firstChoice, firstBranch, target, probability } = this.bounds.mdp;
    let [best, least] = [NO_CHOICE, Infinity];
    for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
      let [mean, leaving, isSafe] = [0, 0, true];
      for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++)
        if (target[branch] !== state) leaving += probability[branch];
      for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
        if (target[branch] === state) continue;
        mean += (probability[branch] / leaving) * valueOf(target[branch]);
        isSafe &&= this.mayFail[target[branch]] === 0;
      }
      const cost = isSafe ? -Infinity : this.bounds.isMinimum ? mean : -mean;
      if (cost < least) [best, least] = [choice, cost];
    }
    return best;
  }

  /** Gives the block at hand a first policy, where it has none. */
  private choose(): void {
    const { lower, upper } = this.bounds;
    for (const state of this.bounds.states())
      if (this.choices[state] === NO_CHOICE)
        this.choices[state] = this.greedyChoice(state, (next) => lower[next] + upper[next]);
  }

  /** Narrows the bounds of the block at hand, and returns their gap. Those below it are within `widest`. */
  private narrowBlock(widest: number, share: number): number {
    const { bounds, budget, choices } = this;
    const states = bounds.states();
    const wanted = widest + share;
    // A policy from an earlier aim attains the bounds as they are, and sweeps would lose track of it.
    if (choices[states[0]] !== NO_CHOICE) return this.eliminate(share);
    let isOutOfRoom = false;
    for (let sweep = 1, nextTry = THRESHOLDS.sweepsBeforeElimination, lastGap = Infinity, gapAtLeap = 1; ; sweep++) {
      budget.spend(states.length);
      const gap = bounds.sweep();
      if (gap <= wanted) return gap;
      if (sweep % THRESHOLDS.sweepsPerLeap === 0) {
        if (gap * THRESHOLDS.briskGain > gapAtLeap) bounds.leap();
        gapAtLeap = gap;
      }
      if (sweep < nextTry) continue;
      nextTry *= THRESHOLDS.roundGrowth;
      // Iteration is stuck, so the limit that ended elimination ends all.
      if (isOutOfRoom && 2 * gap > lastGap) return this.eliminate(share);
      // Iteration goes on if it only has to gain as many digits again as since the last try.
      const isHalfDone = gap / Math.min(1, lastGap) <= wanted / gap;
      lastGap = gap;
      if (isHalfDone || isOutOfRoom) continue;
      const [work, before] = [sweep * states.length, budget.spent];
      const eliminated = budget.optional(work, () => this.eliminate(share));
      if (eliminated !== undefined) return eliminated;
      for (const state of states) choices[state] = NO_CHOICE;
      isOutOfRoom = budget.spent < before + work;
    }
  }

  private eliminate(share: number): number {
    const { bounds } = this;
    this.choose();
    solveWithMoreDigits(bounds, this.choices, share, this.budget);
    return bounds.states().reduce((gap, state) => Math.max(gap, gapOf(bounds.lower[state], bounds.upper[state])), 0);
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
  isEnough: (estimate: Estimate) => boolean,
  budget: Budget,
): Optimum {
  const { mdp } = quotient;
  const { canReach, mayFail } = qualitative(mdp);
  const isOpen = new Uint8Array(canReach.length);
  for (let state = 0; state < isOpen.length; state++) isOpen[state] = canReach[state] & mayFail[state];
  const [lower, upper] = [
    new Float64Array(isMinimum ? canReach : mayFail),
    new Float64Array(isMinimum ? mayFail : canReach),
  ];
  for (let state = 0; state < lower.length; state++) lower[state] = 1 - lower[state];
  const bounds = new Bounds(mdp, openBlocks(quotient, starts, isOpen), lower, upper, isMinimum);
  const solver = new Solver(bounds, mayFail, budget);
  const estimateOf = (state: number): Estimate =>
    isOpen[state] ? { lower: lower[state], upper: upper[state] } : exactly(Rational.of(BigInt(lower[state])));
  // The pessimistic bound is no better than one more step makes it, so a choice that is greedy for it attains it.
  const bound = isMinimum ? upper : lower;
  const bestChoice = (state: number): number =>
    solver.choices[state] === NO_CHOICE ? solver.greedyChoice(state, (next) => bound[next]) : solver.choices[state];
  const aims = mdp.leastProbability < LEAST_PROBABILITY ? [] : AIMS;
  try {
    for (const aim of aims) {
      solver.narrow(aim);
      const estimates = starts.map(estimateOf);
      if (estimates.every(isEnough)) return { estimates, limit: undefined, bestChoice };
    }
    solver.solveExactly();
    return { estimates: starts.map((state) => exactly(solver.exact[state])), limit: undefined, bestChoice };
  } catch (limit) {
    if (!(limit instanceof LimitError)) throw limit;
    // The blocks that were not reached pass on what is known.
    for (let block = 0; block + 1 < bounds.blocks.first.length && aims.length > 0; block++) {
      bounds.turnTo(block);
      bounds.sweep();
    }
    return { estimates: starts.map(estimateOf), limit, bestChoice };
  }
}
