import { Rational } from "../base/rational.js";

/** The most by which the bounds of a printed value differ, as a share of it. */
export const PRECISION = 1e-8;
/** Below this, doubles run out of digits. */
export const LEAST_PROBABILITY = 1e-290;
/** More than the share by which one operation on doubles can be off. */
export const ROUNDING = 2 ** -52;
/** More than all that a sum of products can lose below the least double. */
export const UNDERFLOW = 1e-306;
/** The roundings that a mean over a choice takes over from reading and scaling the probabilities. Each branch adds one. */
export const ROUNDINGS_PER_CHOICE = 8;
/** The largest double below 1. */
const ALMOST_ONE = 1 - 2 ** -53;

/** Proved bounds on a probability. Unless `exact` says so, it is neither 0 nor 1. */
export interface Estimate {
  readonly lower: number;
  readonly upper: number;
  readonly exact?: Rational;
}

/** A lower bound on a probability that was computed as `value`, with so many roundings. */
export function roundedDown(value: number, roundings: number): number {
  return Math.max(0, value * (1 - (roundings + 1) * ROUNDING) - UNDERFLOW);
}

export function roundedUp(value: number, roundings: number): number {
  return Math.min(1, value / (1 - (roundings + 1) * ROUNDING) + UNDERFLOW);
}

export function exactly(exact: Rational): Estimate {
  const value = exact.toNumber();
  return exact.denominator === 1n
    ? { lower: value, upper: value, exact }
    : { lower: roundedDown(value, 1), upper: roundedUp(value, 1), exact };
}

/** Keeps rounding from making 0 or 1 of a probability that is neither. */
export function strictlyBetween(probability: number): number {
  return Math.min(ALMOST_ONE, Math.max(Number.MIN_VALUE, probability));
}

export function middleOf({ lower, upper, exact }: Estimate): number {
  return exact?.denominator === 1n ? lower : strictlyBetween(exact?.toNumber() ?? (lower + upper) / 2);
}

/** The distance of two bounds, as a share of the value. */
export function gapOf(lower: number, upper: number): number {
  return (upper - lower) / Math.max(lower, LEAST_PROBABILITY);
}

export function isPrecise({ lower, upper }: Estimate): boolean {
  return upper < LEAST_PROBABILITY || gapOf(lower, upper) <= PRECISION;
}

/** −1, 0 or 1, as the probability is less than the threshold, equal or greater; undefined if the bounds do not tell. */
export function sideOf({ lower, upper, exact }: Estimate, threshold: Rational): number | undefined {
  if (exact) return exact.compare(threshold);
  if (threshold.denominator === 1n) return threshold.numerator === 0n ? 1 : -1;
  if (Rational.ofDouble(lower).compare(threshold) > 0) return 1;
  return Rational.ofDouble(upper).compare(threshold) < 0 ? -1 : undefined;
}
