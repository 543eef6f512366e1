import type { Mdp } from "./mdp.js";

/** Below this, doubles run out of digits. */
export const LEAST_PROBABILITY = 1e-290;
/** A leap stops this share short of where it could go, so that rounding does not undo it. */
const CAUTION = 1e-3;
/** A move by less than this share may be an effect of rounding. */
const ROUNDING = 2 ** -46;
/** The largest double below 1. */
const ALMOST_ONE = 1 - 2 ** -53;

/** Keeps rounding from making 0 or 1 of a probability that is neither. */
export function strictlyBetween(probability: number): number {
  return Math.min(ALMOST_ONE, Math.max(Number.MIN_VALUE, probability));
}

/**
 * Bounds on the optimal values in an MDP without end components, from below and from above. Iterating both meets at the
 * true value (Haddad and Monmege's interval iteration), so their distance is a sound stopping rule.
 */
export class Bounds {
  constructor(
    readonly mdp: Mdp,
    readonly lower: Float64Array,
    readonly upper: Float64Array,
    readonly isMinimum: boolean,
  ) {}

  /** Improves both bounds of a state, solving its loop to itself exactly, and returns their distance as a share. */
  update(state: number): number {
    const { lower, upper, isMinimum } = this;
    const { firstChoice, firstBranch, target, probability } = this.mdp;
    let low = isMinimum ? 1 : 0;
    let high = low;
    for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
      let below = 0;
      let above = 0;
      let leaving = 0;
      for (let branch = firstBranch[choice], end = firstBranch[choice + 1]; branch < end; branch++) {
        const next = target[branch];
        if (next === state) continue;
        below += probability[branch] * lower[next];
        above += probability[branch] * upper[next];
        leaving += probability[branch];
      }
      below /= leaving;
      above /= leaving;
      if (isMinimum ? below < low : below > low) low = below;
      if (isMinimum ? above < high : above > high) high = above;
    }
    lower[state] = low;
    upper[state] = high;
    return (high - low) / (low > LEAST_PROBABILITY ? low : LEAST_PROBABILITY);
  }

  /** Updates the states in turn, and returns the widest distance. */
  sweep(states: Int32Array): number {
    let gap = 0;
    for (let i = 0; i < states.length; i++) {
      const own = this.update(states[i]);
      if (own > gap) gap = own;
    }
    return gap;
  }

  /**
   * Two sweeps with a leap between them. Where a component is left slowly, both bounds creep along one line, and their
   * speeds tell at what share of the way they will meet (compare Quatmann and Katoen, CAV 2018). That is a guess, and
   * it is kept only if the next sweep moves every changed state further in. That proves it a bound, since the state
   * that overshot most could not move further.
   */
  leap(states: Int32Array): void {
    const { lower, upper } = this;
    const [lows, highs] = [valuesAt(lower, states), valuesAt(upper, states)];
    this.sweep(states);
    let [least, most] = [1, 0];
    states.forEach((state, i) => {
      const [rise, fall] = [lower[state] - lows[i], highs[i] - upper[state]];
      if (rise + fall <= 0) return;
      least = Math.min(least, rise / (rise + fall));
      most = Math.max(most, rise / (rise + fall));
    });
    if (least > most) return;
    const [safeLows, safeHighs] = [valuesAt(lower, states), valuesAt(upper, states)];
    const margin = CAUTION + (most - least) / 8;
    states.forEach((state, i) => {
      const width = safeHighs[i] - safeLows[i];
      lower[state] = lows[i] = safeLows[i] + width * Math.max(0, least - margin);
      upper[state] = highs[i] = safeHighs[i] - width * Math.max(0, 1 - most - margin);
    });
    this.sweep(states);
    const isLowProved = (state: number, i: number): boolean =>
      lows[i] === safeLows[i] || lower[state] > lows[i] * (1 + ROUNDING);
    const isHighProved = (state: number, i: number): boolean =>
      highs[i] === safeHighs[i] || upper[state] < highs[i] * (1 - ROUNDING);
    if (!states.every(isLowProved)) states.forEach((state, i) => (lower[state] = safeLows[i]));
    if (!states.every(isHighProved)) states.forEach((state, i) => (upper[state] = safeHighs[i]));
  }
}

function valuesAt(values: Float64Array, states: Int32Array): Float64Array {
  const own = new Float64Array(states.length);
  for (let i = 0; i < own.length; i++) own[i] = values[states[i]];
  return own;
}
