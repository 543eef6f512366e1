import { bitLength, Rational } from "../base/rational.js";

/**
 * An exact number. A double stands for the shortest decimal that reads as it, so 0.1 is a tenth, and two doubles
 * compare as their decimals do. It may be infinite; NaN is what has no value, such as 1/0.
 */
export type Exact = number | Rational;

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;
const INFINITY = /^([-+]?)inf(?:inity)?$/i;
/** Doubles tell apart all decimals of so many digits. */
const SAFE_DIGITS = 15;
/** A larger power is left to doubles. */
const MAX_POWER_BITS = 1 << 16;

/** The value of a decimal or of `inf`. */
export function parseNumber(text: string): Exact | undefined {
  const decimal = DECIMAL.exec(text);
  if (!decimal) return INFINITY.test(text) ? (text.startsWith("-") ? -Infinity : Infinity) : undefined;
  const double = Number(text);
  if ((text.length <= SAFE_DIGITS && !decimal[1]) || `${double}` === text) return double;
  const exact = Rational.parse(text);
  return exact && simplest(exact);
}

/** The same number, as a double if it is a small whole one. */
export function simplest(value: Rational): Exact {
  const whole = value.denominator === 1n ? Number(value.numerator) : NaN;
  return Number.isSafeInteger(whole) ? whole : value;
}

/** The number must be finite. */
export function toRational(value: Exact): Rational {
  if (typeof value !== "number") return value;
  return Number.isSafeInteger(value) ? Rational.of(BigInt(value)) : (Rational.parse(`${value}`) as Rational);
}

export function toDouble(value: Exact): number {
  return typeof value === "number" ? value : value.toNumber();
}

export function isWhole(value: Exact): boolean {
  return typeof value === "number" ? Number.isInteger(value) : value.denominator === 1n;
}

export function isFinite(value: Exact): boolean {
  return typeof value !== "number" || Number.isFinite(value);
}

/** Beside an infinite number, only the sign of a finite one matters. */
function roughly(value: Exact): number {
  return typeof value === "number" ? value : value.compare(Rational.ZERO);
}

/** −1, 0 or 1, as the first is less, equal or greater. Neither may be NaN. */
export function compare(a: Exact, b: Exact): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  return isFinite(a) && isFinite(b) ? toRational(a).compare(toRational(b)) : compare(roughly(a), roughly(b));
}

type Binary = (a: Exact, b: Exact) => Exact;

function exactly(
  onDoubles: (a: number, b: number) => number,
  onFractions: (a: Rational, b: Rational) => Rational,
): Binary {
  return (a, b) => {
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
      const result = onDoubles(a as number, b as number);
      if (Number.isSafeInteger(result)) return result;
    }
    return isFinite(a) && isFinite(b)
      ? simplest(onFractions(toRational(a), toRational(b)))
      : onDoubles(roughly(a), roughly(b));
  };
}

export const add: Binary = exactly(
  (a, b) => a + b,
  (a, b) => a.plus(b),
);
export const multiply: Binary = exactly(
  (a, b) => a * b,
  (a, b) => a.times(b),
);
const quotient: Binary = exactly(
  (a, b) => a / b,
  (a, b) => a.over(b),
);
export const divide: Binary = (a, b) => (roughly(b) === 0 ? NaN : quotient(a, b));
export const negate = (a: Exact): Exact => (typeof a === "number" ? -a : a.negated());
export const subtract: Binary = (a, b) => add(a, negate(b));
export const floor = (a: Exact): Exact => (typeof a === "number" ? Math.floor(a) : simplest(Rational.of(a.floor())));
export const ceil = (a: Exact): Exact => negate(floor(negate(a)));
export const truncate = (a: Exact): Exact => (roughly(a) < 0 ? ceil(a) : floor(a));

/** Exact for a whole exponent. */
export function power(base: Exact, exponent: Exact): Exact {
  const times = toDouble(exponent);
  if (isFinite(base) && isWhole(exponent)) {
    const { numerator, denominator } = toRational(base);
    if (Math.abs(times) * bitLength(numerator * denominator) <= MAX_POWER_BITS) {
      const result = simplest(
        Rational.of(numerator ** BigInt(Math.abs(times)), denominator ** BigInt(Math.abs(times))),
      );
      return times < 0 ? divide(1, result) : result;
    }
  }
  return toDouble(base) ** times;
}
