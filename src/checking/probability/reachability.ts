import { Tarjan } from "../../automata/components.js";
import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { range, minBy } from "../../base/collections.js";
import { solveByElimination } from "./elimination.js";
import { attractor, type Mdp } from "./mdp.js";

/** The most by which the bounds may differ at the end, as a share of the value. */
const PRECISION = 1e-8;
/** Below this, doubles run out of digits. */
export const LEAST_PROBABILITY = 1e-290;
/** The largest double below 1. */
const ALMOST_ONE = 1 - 2 ** -53;

export interface Optimum {
  /** For each start. */
  readonly values: number[];
  /** A choice that attains the value, for a state that such choices reach from a start; -1 if it has none. */
  readonly bestChoice: (state: number) => number;
}

/** From the graph alone: the states that can reach `goal` at all, and those where every strategy may miss it. */
function qualitative(mdp: Mdp, goal: number): { canReach: Uint8Array; mayFail: Uint8Array } {
  const { firstChoice, firstBranch } = mdp;
  const canReach = attractor(mdp, [goal], () => true);
  const isRisky = new Uint8Array(firstBranch.length - 1);
  const safeChoices = firstChoice.subarray(1).map((end, state) => end - firstChoice[state]);
  const hopeless: number[] = [];
  canReach.forEach((can, state) => can || hopeless.push(state));
  const mayFail = attractor(mdp, hopeless, (choice, state) => {
    if (!isRisky[choice]) safeChoices[state]--;
    isRisky[choice] = 1;
    return safeChoices[state] === 0;
  });
  return { canReach, mayFail };
}

/** The strongly connected components of the open states that `starts` reach, bottom ones first. */
function openComponents(
  { firstChoice, firstBranch, target }: Mdp,
  starts: readonly number[],
  isOpen: (state: number) => boolean,
): number[][] {
  const states = firstChoice.length - 1;
  const tarjan = new Tarjan(states);
  for (let state = 0; state < states; state++) {
    if (!isOpen(state)) continue;
    tarjan.begin[state] = firstBranch[firstChoice[state]];
    tarjan.end[state] = firstBranch[firstChoice[state + 1]];
  }
  const members = Array.from({ length: tarjan.run(starts, target) }, (): number[] => []);
  for (let state = states - 1; state >= 0; state--)
    if (tarjan.component[state] >= 0) members[tarjan.component[state]].push(state);
  return members.filter(([state]) => isOpen(state));
}

/**
 * For each of `starts` in an MDP without end components, the maximal probability of reaching `goal`, or with
 * `isMinimum` the minimal one of missing it; that is computed as such, since 1 minus a maximum has no digits left.
 * Only the graph makes a result 0 or 1. Iterating from below and from above meets at the true value (Haddad and
 * Monmege's interval iteration), so the stopping rule is sound; where that is slow, elimination takes over.
 */
export function reachability(
  mdp: Mdp,
  starts: readonly number[],
  goal: number,
  isMinimum: boolean,
  budget: Budget,
): Optimum {
  const { firstChoice, firstBranch, target, probability } = mdp;
  const { canReach, mayFail } = qualitative(mdp, goal);
  const isOpen = (state: number): boolean => canReach[state] === 1 && mayFail[state] === 1;
  const lower = new Float64Array(isMinimum ? canReach : mayFail).map((value) => 1 - value);
  const upper = new Float64Array(isMinimum ? mayFail : canReach);

  /** Improves both bounds of a state, solving its loop to itself exactly, and returns their distance as a share. */
  const update = (state: number): number => {
    let low = isMinimum ? 1 : 0;
    let high = low;
    for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
      let below = 0;
      let above = 0;
      let leaving = 0;
      for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
        if (target[branch] === state) continue;
        below += probability[branch] * lower[target[branch]];
        above += probability[branch] * upper[target[branch]];
        leaving += probability[branch];
      }
      low = isMinimum ? Math.min(low, below / leaving) : Math.max(low, below / leaving);
      high = isMinimum ? Math.min(high, above / leaving) : Math.max(high, above / leaving);
    }
    lower[state] = low;
    upper[state] = high;
    return (high - low) / Math.max(low, LEAST_PROBABILITY);
  };

  // Each component that needs iteration may add its share of the precision to the widest gap so far.
  const components = openComponents(mdp, starts, isOpen);
  const share = PRECISION / (1 + components.filter((component) => component.length > 1).length);
  let widest = 0;
  const eliminate = (component: readonly number[], work: number): boolean => {
    const before = component.map((state) => lower[state]);
    const isSolved = budget.optional(work, () => {
      solveByElimination(mdp, component, lower, isMinimum, budget);
      return true;
    });
    component.forEach((state, i) => {
      if (isSolved) upper[state] = lower[state] * (1 + widest);
      else lower[state] = before[i];
    });
    return isSolved ?? false;
  };
  for (const component of components) {
    let gap = Infinity;
    for (let sweep = 1, nextTry = THRESHOLDS.sweepsBeforeElimination; gap > widest + share; sweep++) {
      budget.spend(component.length);
      gap = 0;
      for (const state of component) gap = Math.max(gap, update(state));
      if (component.length === 1) break;
      // Values flow both ways, so alternate the direction.
      if (sweep > 1) component.reverse();
      if (sweep < nextTry) continue;
      nextTry *= THRESHOLDS.roundGrowth;
      if (eliminate(component, sweep * component.length)) gap = widest;
    }
    widest = Math.max(widest, gap);
  }
  const values = starts.map((state) =>
    isOpen(state) ? Math.min(ALMOST_ONE, Math.max(Number.MIN_VALUE, (lower[state] + upper[state]) / 2)) : lower[state],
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
