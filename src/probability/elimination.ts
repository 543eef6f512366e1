import type { Budget } from "../base/budget.js";
import type { Arithmetic } from "./arithmetic.js";

/** One state of a Markov chain. Its unknowns, times all that leaves it, are its gains plus the weighted unknowns of its steps. */
export interface Equation<T> {
  /** The probability of going to each other state. */
  readonly steps: Map<number, T>;
  /** The probability of leaving the chain. */
  exit: T;
  gains: T[];
}

/**
 * The unknowns of each state, by eliminating one state after another; the equations are used up. Nothing is ever
 * subtracted (Grassmann, Taksar and Heyman 1985). Undefined if the arithmetic has too few digits to see a way out.
 */
export function solveChain<T>(equations: Equation<T>[], arithmetic: Arithmetic<T>, budget: Budget): T[][] | undefined {
  const { plus, times, over, sign, workOn } = arithmetic;
  const sources = equations.map(() => new Set<number>());
  equations.forEach(({ steps }, state) => steps.forEach((_, next) => sources[next].add(state)));
  const added = (gains: readonly T[], share: T, more: readonly T[]): T[] =>
    gains.map((gain, i) => plus(gain, times(share, more[i])));

  const eliminate = (state: number): boolean => {
    const own = equations[state];
    let leaving = own.exit;
    for (const weight of own.steps.values()) leaving = plus(leaving, weight);
    if (sign(leaving) === 0) return false;
    own.exit = over(own.exit, leaving);
    own.gains = own.gains.map((gain) => over(gain, leaving));
    const work = workOn(own.gains[0]) + workOn(leaving);
    for (const [next, weight] of own.steps) {
      own.steps.set(next, over(weight, leaving));
      sources[next].delete(state);
    }
    for (const source of sources[state]) {
      const other = equations[source];
      const share = other.steps.get(state) as T;
      budget.spend(work * (1 + own.steps.size));
      other.steps.delete(state);
      other.exit = plus(other.exit, times(share, own.exit));
      other.gains = added(other.gains, share, own.gains);
      for (const [next, weight] of own.steps) {
        if (next === source) continue;
        other.steps.set(next, plus(other.steps.get(next) ?? arithmetic.zero, times(share, weight)));
        sources[next].add(source);
      }
    }
    return true;
  };

  // States that make few new steps go first.
  const order: number[] = [];
  const pending = new Set(equations.keys());
  for (let allowed = 1; pending.size > 0; allowed *= 2) {
    budget.spend(pending.size);
    for (const state of pending) {
      if (equations[state].steps.size * sources[state].size > allowed) continue;
      if (!eliminate(state)) return undefined;
      pending.delete(state);
      order.push(state);
    }
  }
  for (const state of order.reverse()) {
    const own = equations[state];
    for (const [next, weight] of own.steps) own.gains = added(own.gains, weight, equations[next].gains);
    budget.spend(workOn(own.gains[0]) * own.steps.size);
  }
  return equations.map(({ gains }) => gains);
}
