// Exact fractions. The libraries for these reduce by Euclid's algorithm, which takes most of the time once a stiff
// model has given numbers of thousands of digits; Lehmer's does most steps on doubles.

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/;
/** A number with a larger exponent would take too long to write out. */
const MAX_EXPONENT = 100_000;
/** So many leading bits, and the sums of their multiples, are exact in a double. */
const LEADING_BITS = 48;
const WORD = 1n << 64n;

/** The bits that the magnitude takes, rounded up to a multiple of four. */
export function bitLength(n: bigint): number {
  return 4 * (n < 0n ? -n : n).toString(16).length;
}

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first < 0n ? -first : first, second < 0n ? -second : second];
  if (a < b) [a, b] = [b, a];
  for (let shift = b < WORD ? 0 : bitLength(a) - LEADING_BITS; b >= WORD;) {
    // Knuth's algorithm 4.5.2 L: the steps that the leading bits decide are gathered in a matrix.
    let [x, y] = [Number(a >> BigInt(shift)), Number(b >> BigInt(shift))];
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
    const rest = a >> BigInt(shift);
    shift = (rest === 0n ? bitLength(a) : shift + bitLength(rest)) - LEADING_BITS;
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** A fraction in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** The denominator must not be zero. */
  static of(numerator: bigint, denominator: bigint = 1n): Rational {
    const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    return new Rational(numerator / divisor, denominator / divisor);
  }

  /** The value of a decimal such as `-1.5e-3`. */
  static parse(text: string): Rational | undefined {
    const [found, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
    if (found === undefined || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
    const [digits, shift] = [BigInt(sign + whole + fraction), Number(exponent) - fraction.length];
    const scale = 10n ** BigInt(Math.abs(shift));
    return shift < 0 ? Rational.of(digits, scale) : Rational.of(digits * scale);
  }

  /** The exact value of a finite double. */
  static ofDouble(value: number): Rational {
    let [whole, bits] = [value, 0n];
    while (!Number.isInteger(whole)) [whole, bits] = [whole * 2 ** 32, bits + 32n];
    return Rational.of(BigInt(whole), 1n << bits);
  }

  negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  plus({ numerator, denominator }: Rational): Rational {
    const shared = gcd(this.denominator, denominator);
    const sum = this.numerator * (denominator / shared) + numerator * (this.denominator / shared);
    const divisor = gcd(sum, shared);
    return new Rational(sum / divisor, (this.denominator / shared) * (denominator / divisor));
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated());
  }

  times({ numerator, denominator }: Rational): Rational {
    const [a, b] = [gcd(this.numerator, denominator), gcd(numerator, this.denominator)];
    return new Rational((this.numerator / a) * (numerator / b), (this.denominator / b) * (denominator / a));
  }

  /** The divisor must not be zero. */
  over({ numerator, denominator }: Rational): Rational {
    return this.times(numerator < 0n ? new Rational(-denominator, -numerator) : new Rational(denominator, numerator));
  }

  /** −1, 0 or 1, as this is less, equal or greater. */
  compare({ numerator, denominator }: Rational): number {
    const [left, right] = [this.numerator * denominator, numerator * this.denominator];
    return left < right ? -1 : left > right ? 1 : 0;
  }

  floor(): bigint {
    const quotient = this.numerator / this.denominator;
    return quotient * this.denominator > this.numerator ? quotient - 1n : quotient;
  }

  toNumber(): number {
    return quotientOf(this.numerator, this.denominator);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}

/** The quotient as a double, off by less than one unit in its last place. */
export function quotientOf(dividend: bigint, divisor: bigint): number {
  if (dividend === 0n) return 0;
  const shift = 68 - bitLength(dividend) + bitLength(divisor);
  const half = Math.trunc(shift / 2);
  // The scale alone may be beyond doubles where the result is not.
  return Number((dividend << BigInt(shift)) / divisor) * 2 ** -half * 2 ** (half - shift);
}
