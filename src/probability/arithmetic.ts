import { bitLength, Rational } from "../base/rational.js";

/** Numbers with more digits than doubles have. */
export interface Arithmetic<T> {
  readonly zero: T;
  readonly fraction: (numerator: bigint, denominator: bigint) => T;
  /** These three never round. */
  readonly plus: (a: T, b: T) => T;
  readonly minus: (a: T, b: T) => T;
  readonly multiple: (count: bigint, a: T) => T;
  readonly times: (a: T, b: T) => T;
  readonly over: (a: T, b: T) => T;
  readonly sign: (a: T) => number;
  /** What a step with such a number costs, in the units of `Budget`. */
  readonly workOn: (a: T) => number;
}

const WORK_PER_STEP = 8;
/** Up to this length, a product of two numbers costs less than making its object. */
const CHEAP_BITS = 512;
/** Reducing a fraction costs as much as a product of numbers so many times as long. */
const REDUCTION_FACTOR = 6;

const workAt = (bits: number): number => Math.ceil(WORK_PER_STEP * (1 + (bits / CHEAP_BITS) ** 2));

/** A number is a whole multiple of 2^−bits. */
export function fixedPoint(bits: number): Arithmetic<bigint> {
  const [shift, work] = [BigInt(bits), workAt(bits)];
  const over = (a: bigint, b: bigint): bigint => (a << shift) / b;
  return {
    zero: 0n,
    fraction: over,
    plus: (a, b) => a + b,
    minus: (a, b) => a - b,
    multiple: (count, a) => count * a,
    times: (a, b) => (a * b) >> shift,
    over,
    sign: (a) => (a > 0n ? 1 : a < 0n ? -1 : 0),
    workOn: () => work,
  };
}

export const EXACT: Arithmetic<Rational> = {
  zero: Rational.ZERO,
  fraction: (numerator, denominator) => Rational.of(numerator, denominator),
  plus: (a, b) => a.plus(b),
  minus: (a, b) => a.minus(b),
  multiple: (count, a) => Rational.of(count).times(a),
  times: (a, b) => a.times(b),
  over: (a, b) => a.over(b),
  sign: (a) => a.compare(Rational.ZERO),
  workOn: ({ denominator }) => workAt(REDUCTION_FACTOR * bitLength(denominator)),
};
