import type { Budget } from "../base/budget.js";
import { memoize } from "../base/collections.js";
import { quotientOf, Rational } from "../base/rational.js";
import { type Arithmetic, EXACT, fixedPoint } from "./arithmetic.js";
import type { Bounds } from "./bounds.js";
import { type Equation, solveChain } from "./elimination.js";
import { gapOf, LEAST_PROBABILITY, roundedDown, roundedUp } from "./estimate.js";
import type { Mdp } from "./mdp.js";

// Policy iteration, for what doubles cannot decide: a choice may gain 10⁻¹⁸ in a step, and be taken 10¹⁸ times.

const FIRST_BITS = 160;
/** Policies are only compared once their values are known to so many bits. */
const COMPARABLE_BITS = 32;

/** A policy on a block of states that every policy leaves. `choices` has a place for each state of the MDP. */
class Policy<T> {
  private readonly indexOf: Map<number, number>;

  constructor(
    private readonly mdp: Mdp,
    private readonly states: Int32Array,
    private readonly choices: Int32Array,
    private readonly arithmetic: Arithmetic<T>,
    /** The value of a state outside the block. */
    private readonly outside: (state: number) => T,
    private readonly budget: Budget,
  ) {
    this.indexOf = new Map(Array.from(states, (state, i) => [state, i]));
  }

  /** For each state its value and, with `countsSteps`, the mean number of steps until the block is left. */
  evaluate(countsSteps: boolean): T[][] | undefined {
    const { zero, fraction, plus, times, workOn } = this.arithmetic;
    const equations = Array.from(this.states, (state): Equation<T> => {
      const { branches, total } = this.branchesOf(state, this.choices[state]);
      const own = { steps: new Map<number, T>(), exit: zero, gains: countsSteps ? [zero, fraction(1n, 1n)] : [zero] };
      for (const [next, weight] of branches) {
        const [index, probability] = [this.indexOf.get(next), fraction(weight, total)];
        this.budget.spend(workOn(own.gains[0]));
        if (index !== undefined) own.steps.set(index, plus(own.steps.get(index) ?? zero, probability));
        else {
          own.exit = plus(own.exit, probability);
          own.gains[0] = plus(own.gains[0], times(probability, this.outside(next)));
        }
      }
      return own;
    });
    return solveChain(equations, this.arithmetic, this.budget);
  }

  /** Whether no step of the policy moves these values, on average, in the given direction. */
  neverMoves(values: readonly T[], direction: number): boolean {
    return this.states.every(
      (state, i) => this.arithmetic.sign(this.drift(i, this.choices[state], values).sum) !== direction,
    );
  }

  /** Takes in each state the choice that moves these values furthest in the direction. False if none moves them so. */
  improve(values: readonly T[], direction: number): boolean {
    const { zero, sign, minus, multiple } = this.arithmetic;
    const { firstChoice } = this.mdp;
    let hasChanged = false;
    this.states.forEach((state, i) => {
      let best = { sum: zero, total: 1n };
      const current = this.choices[state];
      for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
        const own = choice === current ? best : this.drift(i, choice, values);
        if (sign(minus(multiple(best.total, own.sum), multiple(own.total, best.sum))) !== direction) continue;
        [best, this.choices[state], hasChanged] = [own, choice, true];
      }
    });
    return hasChanged;
  }

  /** The mean change of the value in one step is `sum` over `total`. Nothing is rounded. */
  private drift(index: number, choice: number, values: readonly T[]): { sum: T; total: bigint } {
    const { zero, plus, minus, multiple, workOn } = this.arithmetic;
    const { branches, total } = this.branchesOf(this.states[index], choice);
    let sum = zero;
    for (const [next, weight] of branches) {
      const at = this.indexOf.get(next);
      sum = plus(sum, multiple(weight, at === undefined ? this.outside(next) : values[at]));
    }
    this.budget.spend(workOn(sum) * branches.length);
    return { sum: minus(sum, multiple(total, values[index])), total };
  }

  /** The targets and weights of a choice, without its loops. */
  private branchesOf(state: number, choice: number): { branches: [number, bigint][]; total: bigint } {
    const { firstBranch, target, weightsOf } = this.mdp;
    const branches = weightsOf(choice)
      .map((weight, i): [number, bigint] => [target[firstBranch[choice] + i], weight])
      .filter(([next]) => next !== state);
    return { branches, total: branches.reduce((sum, [, weight]) => sum + weight, 0n) };
  }
}

/** Adds the exact optimal values of a block to `values`, which has those that it leads to, and makes `choices` attain them. */
export function solveExactly(bounds: Bounds, choices: Int32Array, values: Rational[], budget: Budget): void {
  const states = bounds.states();
  const policy = new Policy(bounds.mdp, states, choices, EXACT, (state) => values[state], budget);
  let own: Rational[];
  do own = (policy.evaluate(false) as Rational[][]).map(([value]) => value);
  while (policy.improve(own, bounds.isMinimum ? -1 : 1));
  states.forEach((state, i) => (values[state] = own[i]));
}

/**
 * Proved bounds on the optimal values, or undefined if the digits do not suffice. They are a policy's values plus and
 * minus a small reward for each step, which outweighs the rounding. Values that no choice raises lie above the maximum,
 * and values that the policy does not lower lie below its own; both are checked without rounding. The minimum is dual.
 */
function enclose(policy: Policy<bigint>, bits: number, isMinimum: boolean): [bigint[], bigint[]] | undefined {
  const direction = isMinimum ? -1 : 1;
  for (let last: bigint | undefined; ;) {
    const solution = policy.evaluate(true);
    if (!solution) return undefined;
    const margins = solution.map(([, steps]) => steps >> BigInt(bits / 2));
    const [lows, highs] = [-1n, 1n].map((side) => solution.map(([value], i) => value + side * margins[i]));
    const hopeful = isMinimum ? lows : highs;
    const progress = hopeful.reduce((sum, value) => sum + value) * BigInt(direction);
    const isBlurred = margins.some((margin) => margin >> BigInt(bits - COMPARABLE_BITS) > 0n);
    if (isBlurred || (last !== undefined && progress <= last)) return undefined;
    if (!policy.neverMoves(lows, -1) || !policy.neverMoves(highs, 1)) return undefined;
    if (!policy.improve(hopeful, direction)) return [lows, highs];
    last = progress;
  }
}

/** No upper bound that the block leads to is above its lower one times `ratio`, plus `excess`. */
function spreadOutside(bounds: Bounds): { ratio: number; excess: number } {
  const { mdp, lower, upper } = bounds;
  const inside = new Set(bounds.states());
  let [ratio, excess] = [1, 0];
  for (const state of inside) {
    for (const next of mdp.target.subarray(
      mdp.firstBranch[mdp.firstChoice[state]],
      mdp.firstBranch[mdp.firstChoice[state + 1]],
    )) {
      if (inside.has(next)) continue;
      if (lower[next] < LEAST_PROBABILITY) excess = Math.max(excess, upper[next] - lower[next]);
      else ratio = Math.max(ratio, upper[next] / lower[next]);
    }
  }
  return { ratio, excess };
}

/**
 * Bounds the block at hand so that it adds only `precision` to the gap of what it leads to, with as many digits as that
 * takes. `choices` gives the first policy, and gets one whose values lie between the bounds.
 */
export function solveWithMoreDigits(bounds: Bounds, choices: Int32Array, precision: number, budget: Budget): void {
  const { mdp, lower, upper, isMinimum } = bounds;
  const states = bounds.states();
  for (let bits = FIRST_BITS; ; bits *= 2) {
    const one = 1n << BigInt(bits);
    const outside = memoize((state: number) => {
      const { numerator, denominator } = Rational.ofDouble(lower[state]);
      return (numerator * one) / denominator;
    });
    const found = enclose(new Policy(mdp, states, choices, fixedPoint(bits), outside, budget), bits, isMinimum);
    if (!found) continue;
    // The values outside were rounded down by less than one unit.
    const [lows, highs] = [
      found[0].map((low) => quotientOf(low, one)),
      found[1].map((high) => quotientOf(high + 1n, one)),
    ];
    if (lows.some((lowest, i) => gapOf(lowest, highs[i]) > precision)) continue;
    const { ratio, excess } = spreadOutside(bounds);
    states.forEach((state, i) => {
      lower[state] = roundedDown(lows[i], 1);
      upper[state] = roundedUp(highs[i] * ratio + excess, 4);
    });
    return;
  }
}
