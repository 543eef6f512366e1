import type { Formula } from "./node.js";
import { type Operator, OPERATORS } from "./operators.js";

// Syntactic classes of formulas, as bits. The classes from SAFETY on presume negation normal form.

/** No temporal operator. */
export const BOOLEAN = 1;
/** No temporal operator but X. */
export const BOUNDED = 2;
/** No X, and so insensitive to stuttering. */
export const NEXT_FREE = 4;
/** Π₁: no F, U or M. */
export const SAFETY = 8;
/** Σ₁: no G, R or W. */
export const CO_SAFETY = 16;
/** No F, U or M below a G, R or W (Sickert and Esparza, LICS 2020). */
export const SIGMA_2 = 32;
/** No G, R or W below an F, U or M. */
export const PI_2 = 64;
/** Pure eventuality: φ ≡ F φ (Etessami and Holzmann 2000). */
export const EVENTUAL = 128;
/** Pure universality: φ ≡ G φ. */
export const UNIVERSAL = 256;
/** No finite prefix matters. */
export const PREFIX_INDEPENDENT = EVENTUAL | UNIVERSAL;

/** No past operator. */
export const FUTURE = 512;
/** No future operator. */
export const PAST = 1024;

const ALL = 2047;
const PROPOSITIONAL = ALL & ~PREFIX_INDEPENDENT;

export function isIn(f: Formula, fragments: number): boolean {
  return (f.fragments & fragments) === fragments;
}

/** F, U and M: what they wait for must come. */
export function isLeastFixpoint({ operator }: Formula): boolean {
  const { kind, isWeak } = OPERATORS[operator];
  return kind === "fixpoint" && !isWeak;
}

export function isGreatestFixpoint({ operator }: Formula): boolean {
  const { kind, isWeak } = OPERATORS[operator];
  return kind === "fixpoint" && isWeak === true;
}

export function isPastOperator({ operator }: Formula): boolean {
  return OPERATORS[operator].kind === "past";
}

/** Z, H and T hold of the empty past. */
export function isWeakPast({ operator }: Formula): boolean {
  const { kind, isWeak } = OPERATORS[operator];
  return kind === "past" && isWeak === true;
}

export function isNext({ operator }: Formula): boolean {
  return OPERATORS[operator].kind === "next";
}

export function isConnective({ operator }: Formula): boolean {
  return OPERATORS[operator].kind === "connective";
}

export function isJunction(f: Formula): boolean {
  return f.operator === "&" || f.operator === "|";
}

/** The φ of `outer inner φ`, such as G F φ. */
export function under(f: Formula, outer: Operator, inner: Operator): Formula | undefined {
  return f.operator === outer && f.operands[0].operator === inner ? f.operands[0].operands[0] : undefined;
}

/** G F φ or F G φ. */
export function isLimit(f: Formula): boolean {
  return (under(f, "G", "F") ?? under(f, "F", "G")) !== undefined;
}

/** The fragments of a new node. */
export function classify(operator: Operator, operands: readonly Formula[]): number {
  let shared = ALL;
  let last = ALL;
  for (let i = 0; i < operands.length; i++) shared &= last = operands[i].fragments;
  const least = (shared & (NEXT_FREE | CO_SAFETY | SIGMA_2 | FUTURE)) | (shared & CO_SAFETY ? PI_2 : 0);
  const greatest = (shared & (NEXT_FREE | SAFETY | PI_2 | FUTURE)) | (shared & SAFETY ? SIGMA_2 : 0);
  switch (operator) {
    case "true":
    case "false":
      return ALL;
    case "ap":
      return PROPOSITIONAL;
    case "!":
    case "xor":
    case "->":
    case "<->":
      return shared & BOOLEAN ? PROPOSITIONAL : shared & (BOUNDED | NEXT_FREE | FUTURE | PAST);
    case "&":
    case "|":
      return shared;
    case "X":
    case "X[!]":
      return shared & ~(BOOLEAN | NEXT_FREE | PAST);
    case "Y":
    case "Z":
    case "O":
    case "H":
    case "S":
    case "T":
      return shared & PAST;
    case "F":
      return least | EVENTUAL | (shared & UNIVERSAL);
    case "G":
      return greatest | UNIVERSAL | (shared & EVENTUAL);
    case "U":
      return least | (last & EVENTUAL) | (shared & UNIVERSAL);
    case "R":
      return greatest | (last & UNIVERSAL) | (shared & EVENTUAL);
    case "M":
      return least | (shared & PREFIX_INDEPENDENT);
    case "W":
      return greatest | (shared & PREFIX_INDEPENDENT);
  }
}

/** The formula whose value a past operator remembers for the next step. */
export function remembered(f: Formula): Formula {
  return f.operator === "Y" || f.operator === "Z" ? f.operands[0] : f;
}
