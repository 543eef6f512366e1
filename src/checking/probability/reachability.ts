import { Tarjan } from "../../automata/components.js";
import type { Budget } from "../../base/budget.js";
import { incomingChoices, type Mdp, ownersOf } from "./mdp.js";

/** The most by which the bounds may differ at the end; the midpoint is then within half of it. */
const PRECISION = 1e-8;

/** Walks back from `seeds`, adding a state once `isEnough` holds for a choice that leads into the set. */
function attractor(
  mdp: Mdp,
  seeds: readonly number[],
  isEnough: (choice: number, state: number) => boolean,
): Uint8Array {
  const { first, choices } = incomingChoices(mdp);
  const owner = ownersOf(mdp);
  const isIn = new Uint8Array(mdp.firstChoice.length - 1);
  const pending = [...seeds];
  for (const state of seeds) isIn[state] = 1;
  for (const state of pending) {
    for (let i = first[state]; i < first[state + 1]; i++) {
      const source = owner[choices[i]];
      if (isIn[source] || !isEnough(choices[i], source)) continue;
      isIn[source] = 1;
      pending.push(source);
    }
  }
  return isIn;
}

/**
 * The maximal probability of reaching `goal` from `start`, in an MDP without end components. There, iterating from
 * below and from above meets at the true value (Haddad and Monmege's interval iteration), so the stopping rule is sound.
 */
export function maximalReachability(mdp: Mdp, start: number, goal: number, budget: Budget): number {
  const { firstChoice, firstBranch, target, probability } = mdp;
  const states = firstChoice.length - 1;
  // Values 0 and 1 follow from the graph alone.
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
  const lower = Float64Array.from(mayFail, (may) => 1 - may);
  const upper = Float64Array.from(canReach);

  const tarjan = new Tarjan(states);
  for (let state = 0; state < states; state++) {
    if (lower[state] === upper[state]) continue;
    tarjan.begin[state] = firstBranch[firstChoice[state]];
    tarjan.end[state] = firstBranch[firstChoice[state + 1]];
  }
  const members = Array.from({ length: tarjan.run([start], target) }, (): number[] => []);
  for (let state = states - 1; state >= 0; state--)
    if (tarjan.component[state] >= 0) members[tarjan.component[state]].push(state);

  /** Improves both bounds of a state, solving its loop to itself exactly, and returns their distance. */
  const update = (state: number): number => {
    let [low, high] = [0, 0];
    for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
      let [below, above, leaving] = [0, 0, 0];
      for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
        if (target[branch] === state) continue;
        below += probability[branch] * lower[target[branch]];
        above += probability[branch] * upper[target[branch]];
        leaving += probability[branch];
      }
      low = Math.max(low, below / leaving);
      high = Math.max(high, above / leaving);
    }
    lower[state] = low;
    upper[state] = high;
    return high - low;
  };

  // Bottom components first. Each that needs iteration may add its share of the precision to the widest gap so far.
  const share = PRECISION / (1 + members.filter((component) => component.length > 1).length);
  let widest = 0;
  for (const component of members) {
    if (lower[component[0]] === upper[component[0]]) continue;
    let gap = Infinity;
    for (let sweep = 0; gap > widest + share; sweep++) {
      budget.spend(component.length);
      gap = 0;
      for (const state of component) gap = Math.max(gap, update(state));
      // Values flow both ways, so alternate the direction.
      if (sweep > 0) component.reverse();
    }
    widest = Math.max(widest, gap);
  }
  return (lower[start] + upper[start]) / 2;
}
