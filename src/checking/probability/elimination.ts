import type { Budget } from "../../base/budget.js";
import type { Mdp } from "./mdp.js";

/** A choice replaces the current one if it is better by this share, which rounding alone does not reach. */
const IMPROVEMENT = 2 ** -48;

/** One state's equation: its value times all that leaves it is `gain` plus the weighted values of `row`. */
interface Equation {
  readonly row: Map<number, number>;
  readonly sources: Set<number>;
  gain: number;
  /** The probability of leaving the component. */
  exit: number;
}

/**
 * Writes the values of a component's states under a policy, by eliminating one state after another. Nothing is ever
 * subtracted (Grassmann, Taksar and Heyman 1985), so a cycle that is left once in 10⁹ rounds loses no digits.
 */
function evaluate(
  { firstBranch, target, probability }: Mdp,
  policy: ReadonlyMap<number, number>,
  values: Float64Array,
  budget: Budget,
): void {
  const equations = new Map<number, Equation>();
  for (const state of policy.keys()) equations.set(state, { row: new Map(), sources: new Set(), gain: 0, exit: 0 });
  const equationOf = (state: number): Equation => equations.get(state) as Equation;
  const link = (from: number, to: number, weight: number): void => {
    const { row } = equationOf(from);
    budget.spend(16);
    if (from === to) return;
    row.set(to, (row.get(to) ?? 0) + weight);
    equationOf(to).sources.add(from);
  };
  for (const [state, choice] of policy) {
    const own = equationOf(state);
    for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
      if (equations.has(target[branch])) link(state, target[branch], probability[branch]);
      else
        [own.gain, own.exit] = [
          own.gain + probability[branch] * values[target[branch]],
          own.exit + probability[branch],
        ];
    }
  }
  const leaving = ({ row, exit }: Equation): number => [...row.values()].reduce((sum, weight) => sum + weight, exit);
  const eliminate = (state: number): void => {
    const own = equationOf(state);
    const total = leaving(own);
    for (const next of own.row.keys()) equationOf(next).sources.delete(state);
    for (const source of own.sources) {
      const other = equationOf(source);
      const share = (other.row.get(state) as number) / total;
      other.row.delete(state);
      other.gain += share * own.gain;
      other.exit += share * own.exit;
      for (const [next, weight] of own.row) link(source, next, share * weight);
    }
  };
  // States that make few new links go first.
  const order: number[] = [];
  const pending = new Set(policy.keys());
  for (let allowed = 1; pending.size > 0; allowed *= 2) {
    budget.spend(pending.size);
    for (const state of pending) {
      if (equationOf(state).row.size * equationOf(state).sources.size > allowed) continue;
      eliminate(state);
      pending.delete(state);
      order.push(state);
    }
  }
  for (const state of order.reverse()) {
    const own = equationOf(state);
    values[state] = [...own.row].reduce((sum, [next, weight]) => sum + weight * values[next], own.gain) / leaving(own);
  }
}

/**
 * Writes the optimal values of a strongly connected component that every policy leaves, by policy iteration. `values`
 * must be right outside it; those inside choose the first policy.
 */
export function solveByElimination(
  mdp: Mdp,
  states: readonly number[],
  values: Float64Array,
  isMinimum: boolean,
  budget: Budget,
): void {
  const { firstChoice, firstBranch, target, probability } = mdp;
  const policy = new Map(states.map((state) => [state, firstChoice[state]]));
  const valueOf = (state: number, choice: number): number => {
    let [gain, leaving] = [0, 0];
    for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
      if (target[branch] === state) continue;
      gain += probability[branch] * values[target[branch]];
      leaving += probability[branch];
    }
    return gain / leaving;
  };
  const improve = (): boolean => {
    let hasChanged = false;
    for (const state of states) {
      for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
        const [now, other] = [valueOf(state, policy.get(state) as number), valueOf(state, choice)];
        if ((isMinimum ? now - other : other - now) <= IMPROVEMENT * now) continue;
        policy.set(state, choice);
        hasChanged = true;
      }
    }
    return hasChanged;
  };
  improve();
  do evaluate(mdp, policy, values, budget);
  while (improve());
}
