import { Rational } from "../base/rational.js";
import {
  add,
  ceil,
  compare,
  divide,
  type Exact,
  floor,
  isWhole,
  multiply,
  negate,
  power,
  simplest,
  subtract,
  toDouble,
  toRational,
  truncate,
} from "./numbers.js";

// What a proposition says about data, in any syntax. evaluate.ts gives it a value.

interface Arithmetic {
  /** `many` is two or more, taken from the left. */
  readonly arity: 1 | 2 | "many";
  readonly apply: (a: Exact, b: Exact) => Exact;
}

export const ARITHMETIC = {
  "+": { arity: 2, apply: add },
  "-": { arity: 2, apply: subtract },
  "*": { arity: 2, apply: multiply },
  "/": { arity: 2, apply: divide },
  /** The division of C, Promela and NuSMV. */
  div: { arity: 2, apply: (a, b) => truncate(divide(a, b)) },
  /** PRISM's has the sign of the divisor; that of C, Promela and NuSMV, `rem`, the sign of the dividend. */
  mod: { arity: 2, apply: (a, b) => subtract(a, multiply(b, floor(divide(a, b)))) },
  rem: { arity: 2, apply: (a, b) => subtract(a, multiply(b, truncate(divide(a, b)))) },
  pow: { arity: 2, apply: power },
  log: { arity: 2, apply: (a, b) => Math.log(toDouble(a)) / Math.log(toDouble(b)) },
  min: { arity: "many", apply: (a, b) => (compare(a, b) <= 0 ? a : b) },
  max: { arity: "many", apply: (a, b) => (compare(a, b) >= 0 ? a : b) },
  negate: { arity: 1, apply: negate },
  abs: { arity: 1, apply: (a) => (compare(a, 0) < 0 ? negate(a) : a) },
  floor: { arity: 1, apply: floor },
  ceil: { arity: 1, apply: ceil },
  round: { arity: 1, apply: (a) => floor(add(a, 0.5)) },
  "<<": { arity: 2, apply: onBits((a, b) => a << BigInt.asUintN(6, b)) },
  ">>": { arity: 2, apply: onBits((a, b) => a >> BigInt.asUintN(6, b)) },
  bitAnd: { arity: 2, apply: onBits((a, b) => a & b) },
  bitOr: { arity: 2, apply: onBits((a, b) => a | b) },
  bitXor: { arity: 2, apply: onBits((a, b) => a ^ b) },
  bitNot: { arity: 1, apply: (a) => subtract(-1, a) },
} satisfies Record<string, Arithmetic>;

function onBits(combine: (a: bigint, b: bigint) => bigint): Arithmetic["apply"] {
  return (a, b) =>
    isWhole(a) && isWhole(b) ? simplest(Rational.of(combine(toRational(a).numerator, toRational(b).numerator))) : NaN;
}

/** Each takes the sign of the difference. */
export const RELATIONS = {
  "<": (sign: number): boolean => sign < 0,
  "<=": (sign: number): boolean => sign <= 0,
  ">": (sign: number): boolean => sign > 0,
  ">=": (sign: number): boolean => sign >= 0,
};

export type Relation = keyof typeof RELATIONS;
export type Connective = "!" | "&" | "|" | "->" | "<->" | "xor";
export type Operation = keyof typeof ARITHMETIC | Relation | Connective | "=" | "!=" | "?";

/** `text` is how it was written. Where that is the name of a column, the term is that column. */
export type Term = { readonly text: string } & (
  | { readonly kind: "number"; readonly value: Exact }
  | { readonly kind: "truth"; readonly value: boolean }
  /** A name; without quotes it may also be a constant. On the right of `=`, one that is neither is a word. */
  | { readonly kind: "name"; readonly isQuoted: boolean }
  /** What stood in single quotes. */
  | { readonly kind: "text"; readonly value: string }
  | { readonly kind: "operation"; readonly operation: Operation; readonly operands: readonly Term[] }
  /** A macro, a constant or a label of a file, which keeps its name. */
  | { readonly kind: "alias"; readonly body: Term }
  /** What the file's own tool can compute, and we cannot. */
  | { readonly kind: "foreign"; readonly part: string }
);

export function nameTerm(text: string, isQuoted: boolean = false): Term {
  return { kind: "name", text, isQuoted };
}

export function isArithmetic(operation: string): operation is keyof typeof ARITHMETIC {
  return Object.hasOwn(ARITHMETIC, operation);
}

export function isRelation(operation: string): operation is Relation {
  return Object.hasOwn(RELATIONS, operation);
}

/** The names in a term, from the left. */
export function namesIn(term: Term): string[] {
  if (term.kind === "alias") return namesIn(term.body);
  return term.kind === "name" ? [term.text] : term.kind === "operation" ? term.operands.flatMap(namesIn) : [];
}
