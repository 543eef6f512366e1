import { Numbering } from "../base/collections.js";

/**
 * A set of acceptance sets, as bits: a number while all are below 30, a bigint beyond.
 * Each set has one representation, so `===` compares them.
 */
export type Marks = number | bigint;

export const NO_MARKS: Marks = 0;

const SMALL_BITS = 30;
const SMALL_LIMIT = 1 << SMALL_BITS;
const BIG_LIMIT = BigInt(SMALL_LIMIT);

function normal(bits: bigint): Marks {
  return bits < BIG_LIMIT ? Number(bits) : bits;
}

export function mark(set: number): Marks {
  return set < SMALL_BITS ? 1 << set : 1n << BigInt(set);
}

/** The sets 0 to `count` − 1. */
export function firstMarks(count: number): Marks {
  return count <= SMALL_BITS ? (1 << count) - 1 : (1n << BigInt(count)) - 1n;
}

export function marksOf(sets: readonly number[]): Marks {
  return sets.reduce<Marks>((marks, set) => union(marks, mark(set)), NO_MARKS);
}

export function union(a: Marks, b: Marks): Marks {
  return typeof a === "number" && typeof b === "number" ? a | b : BigInt(a) | BigInt(b);
}

export function intersection(a: Marks, b: Marks): Marks {
  return typeof a === "number" && typeof b === "number" ? a & b : normal(BigInt(a) & BigInt(b));
}

export function without(a: Marks, b: Marks): Marks {
  return typeof a === "number" && typeof b === "number" ? a & ~b : normal(BigInt(a) & ~BigInt(b));
}

export function isSubset(a: Marks, b: Marks): boolean {
  return intersection(a, b) === a;
}

export function hasMark(marks: Marks, set: number): boolean {
  if (typeof marks === "number") return set < SMALL_BITS && ((marks >> set) & 1) === 1;
  return BigInt.asUintN(1, marks >> BigInt(set)) === 1n;
}

/** Adds `offset` to the number of every set. */
export function shiftMarks(marks: Marks, offset: number): Marks {
  if (marks === 0) return marks;
  if (typeof marks === "number" && offset < SMALL_BITS && marks < SMALL_LIMIT >> offset) return marks << offset;
  return BigInt(marks) << BigInt(offset);
}

/** The sets, ascending. */
export function members(marks: Marks): number[] {
  const sets: number[] = [];
  if (typeof marks === "number") {
    for (let rest = marks; rest !== 0; rest &= rest - 1) sets.push(31 - Math.clz32(rest & -rest));
    return sets;
  }
  const bits = marks.toString(2);
  for (let i = bits.length - 1; i >= 0; i--) if (bits[i] === "1") sets.push(bits.length - 1 - i);
  return sets;
}

/** A function that replaces each set `i` by the sets `images[i]`. */
export function renaming(images: readonly Marks[]): (marks: Marks) => Marks {
  const imageOf = (marks: Marks): Marks => members(marks).reduce((all, set) => union(all, images[set]), NO_MARKS);
  // One table for each half of the bits, so that a million distinct inputs cost one union each.
  const lowBits = firstMarks(Math.min(images.length, SMALL_BITS) >> 1);
  const known = new Map<Marks, Marks>();
  const lookUp = (marks: Marks): Marks => {
    let image = known.get(marks);
    if (image === undefined) known.set(marks, (image = imageOf(marks)));
    return image;
  };
  return (marks) =>
    typeof marks === "number"
      ? union(lookUp(intersection(marks, lowBits)), lookUp(without(marks, lowBits)))
      : imageOf(marks);
}

/** Gives each mark set a small integer that can stand for it in a key. */
export class MarkKeys {
  // Engines hash a bigint by its lowest word only, so large sets go by their digits.
  private large: Numbering<string> | undefined;

  of(marks: Marks): number {
    return typeof marks === "number" ? marks : ~(this.large ??= new Numbering<string>()).of(marks.toString(32));
  }
}
