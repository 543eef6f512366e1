import { memoize } from "../../base/collections.js";
import { gcd, Rational } from "../../base/rational.js";

const DECIMAL = /^\+?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/;

/** The probabilities or rates of a model, each as a double and as it was written. A model has few different ones. */
export class Weights {
  /** By number. Only what is exactly 0 is 0 here. */
  readonly doubles: number[] = [];
  private readonly texts: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly exactOf = memoize((number: number) => parseWeight(this.texts[number]) as Rational);
  private readonly ratioOf = memoize((list: string) => {
    const exact = list.split(",").map((number) => this.exactOf(Number(number)));
    const common = exact.reduce(
      (multiple, { denominator }) => (multiple / gcd(multiple, denominator)) * denominator,
      1n,
    );
    return exact.map(({ numerator, denominator }) => numerator * (common / denominator));
  });

  /** The number of a decimal or a fraction; undefined for another text. */
  numberOf(text: string): number | undefined {
    const known = this.numbers.get(text);
    if (known !== undefined) return known;
    let double = DECIMAL.test(text) ? Number(text) : 0;
    if (double === 0) {
      const exact = parseWeight(text);
      if (!exact) return undefined;
      double = exact.numerator === 0n ? 0 : Math.max(exact.toNumber(), Number.MIN_VALUE);
    }
    if (double === Infinity) return undefined;
    this.numbers.set(text, this.texts.length);
    this.doubles.push(double);
    return this.texts.push(text) - 1;
  }

  /** Whole numbers in the ratio of these weights. */
  ratio(numbers: Int32Array): readonly bigint[] {
    return this.ratioOf(numbers.join());
  }
}

export function parseWeight(text: string): Rational | undefined {
  const parts = text.split("/").map((part) => part.trim());
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part))) return undefined;
  const [dividend, divisor] = [parts[0], parts.at(1) ?? "1"].map((part) => Rational.parse(part));
  return divisor && divisor.numerator !== 0n ? dividend?.over(divisor) : undefined;
}
