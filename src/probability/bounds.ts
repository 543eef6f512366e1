import type { Blocks } from "./blocks.js";
import { LEAST_PROBABILITY, ROUNDING, ROUNDINGS_PER_CHOICE, UNDERFLOW } from "./estimate.js";
import type { Mdp } from "./mdp.js";

/** A leap stops this share short of where it could go, so that rounding does not undo it. */
const CAUTION = 1e-3;

/** The low bits of a step. */
const FLAGS = 2;
const ENDS_CHOICE = 1;
const ENDS_STATE = 2;

/**
 * Bounds on the optimal values in an MDP without end components, from below and from above. Iterating both meets at the
 * true value (Haddad and Monmege's interval iteration), so their distance is a sound stopping rule. Each step is
 * rounded outwards.
 */
export class Bounds {
  /**
   * The branches of the block at hand in one run, which one loop reads twice as fast as three nested ones would. A step
   * is a target with two flags, and its weight is its probability given that the state is left.
   */
  private readonly steps: Int32Array;
  private readonly weights: Float64Array;
  private length = 0;
  private block = 0;
  /** Twice the share by which a mean can be off, so that a choice that only seems best still attains the bound. */
  private slack = 0;

  constructor(
    readonly mdp: Mdp,
    readonly blocks: Blocks,
    readonly lower: Float64Array,
    readonly upper: Float64Array,
    readonly isMinimum: boolean,
  ) {
    this.steps = new Int32Array(mdp.target.length);
    this.weights = new Float64Array(mdp.target.length);
  }

  /** The states of the block at hand. */
  states(): Int32Array {
    const { states, first } = this.blocks;
    return states.subarray(first[this.block], first[this.block + 1]);
  }

  /** Takes up a block. Each of its states has choices, and none that only loops. */
  turnTo(block: number): void {
    const { steps, weights } = this;
    const { states, first } = this.blocks;
    const { firstChoice, firstBranch, target, probability } = this.mdp;
    let length = 0;
    let widest = 0;
    for (let i = first[block]; i < first[block + 1]; i++) {
      const state = states[i];
      for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
        const start = length;
        let leaving = 0;
        for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
          if (target[branch] === state) continue;
          steps[length] = target[branch] << FLAGS;
          leaving += weights[length++] = probability[branch];
        }
        for (let step = start; step < length; step++) weights[step] /= leaving;
        widest = Math.max(widest, length - start);
        steps[length - 1] |= ENDS_CHOICE;
      }
      steps[length - 1] |= ENDS_STATE;
    }
    this.length = length;
    this.block = block;
    this.slack = 2 * ROUNDING * (widest + ROUNDINGS_PER_CHOICE);
  }

  /** Improves both bounds of each state in turn, and returns their widest distance as a share. */
  sweep(): number {
    const { states, first } = this.blocks;
    const { steps, weights, length, lower, upper, isMinimum } = this;
    const worst = isMinimum ? 1 : 0;
    const [shrink, stretch] = [1 - this.slack, 1 + this.slack];
    let low = worst;
    let high = worst;
    let below = 0;
    let above = 0;
    let gap = 0;
    for (let at = 0, i = first[this.block]; at < length; at++) {
      const step = steps[at];
      below += weights[at] * lower[step >> FLAGS];
      above += weights[at] * upper[step >> FLAGS];
      if ((step & ENDS_CHOICE) === 0) continue;
      if (isMinimum ? below < low : below > low) low = below;
      if (isMinimum ? above < high : above > high) high = above;
      below = above = 0;
      if ((step & ENDS_STATE) === 0) continue;
      const state = states[i++];
      low = low * shrink - UNDERFLOW;
      high = high * stretch + UNDERFLOW;
      if (low > lower[state]) lower[state] = low;
      else low = lower[state];
      if (high < upper[state]) upper[state] = high;
      else high = upper[state];
      const scale = low > LEAST_PROBABILITY ? low : LEAST_PROBABILITY;
      if (high - low > gap * scale) gap = (high - low) / scale;
      low = high = worst;
    }
    return gap;
  }

  /**
   * Two sweeps with a leap between them. Where a component is left slowly, both bounds creep along one line, and their
   * speeds tell at what share of the way they will meet (compare Quatmann and Katoen, CAV 2018). That is a guess, and
   * it is kept only if the next sweep moves every changed state further in. That proves it a bound, since the state
   * that overshot most could not move further.
   */
  leap(): void {
    const states = this.states();
    const { lower, upper } = this;
    const [lows, highs] = [valuesAt(lower, states), valuesAt(upper, states)];
    this.sweep();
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
    this.sweep();
    const isLowProved = (state: number, i: number): boolean => lows[i] === safeLows[i] || lower[state] > lows[i];
    const isHighProved = (state: number, i: number): boolean => highs[i] === safeHighs[i] || upper[state] < highs[i];
    if (!states.every(isLowProved)) states.forEach((state, i) => (lower[state] = safeLows[i]));
    if (!states.every(isHighProved)) states.forEach((state, i) => (upper[state] = safeHighs[i]));
  }
}

function valuesAt(values: Float64Array, states: Int32Array): Float64Array {
  const own = new Float64Array(states.length);
  for (let i = 0; i < own.length; i++) own[i] = values[states[i]];
  return own;
}
