import { filled, sameItems } from "./collections.js";

export function mixHash(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

/** Numbers tuples of integers from 0 in order of first appearance. It keeps the arrays, so do not change them. */
export class TupleNumbering {
  readonly values: (readonly number[])[] = [];
  private readonly hashes: number[] = [];
  private slots: number[] = filled(16, -1);

  of(tuple: readonly number[]): number {
    let hash = tuple.length;
    for (let i = 0; i < tuple.length; i++) hash = mixHash(hash, tuple[i]);
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (let id = this.slots[slot]; id >= 0; id = this.slots[(slot = (slot + 1) & mask)]) {
      if (this.hashes[id] === hash && sameItems(this.values[id], tuple)) return id;
    }
    const id = this.values.push(tuple) - 1;
    this.hashes.push(hash);
    this.slots[slot] = id;
    if (2 * id > mask) this.slots = rehash(this.hashes, 4 * this.slots.length);
    return id;
  }
}

/** As `TupleNumbering` for pairs, without an array for each. */
export class PairNumbering {
  readonly left: number[] = [];
  readonly right: number[] = [];
  private slots: number[] = filled(16, -1);

  of(a: number, b: number): number {
    const mask = this.slots.length - 1;
    let slot = hashPair(a, b) & mask;
    for (let id = this.slots[slot]; id >= 0; id = this.slots[(slot = (slot + 1) & mask)]) {
      if (this.left[id] === a && this.right[id] === b) return id;
    }
    const id = this.left.push(a) - 1;
    this.right.push(b);
    this.slots[slot] = id;
    if (2 * id > mask) this.grow();
    return id;
  }

  private grow(): void {
    const { left, right } = this;
    const slots = filled(4 * this.slots.length, -1);
    for (let id = 0; id < left.length; id++) {
      let slot = hashPair(left[id], right[id]) & (slots.length - 1);
      while (slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id;
    }
    this.slots = slots;
  }
}

export function hashPair(a: number, b: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function rehash(hashes: readonly number[], size: number): number[] {
  const slots = filled(size, -1);
  for (let id = 0; id < hashes.length; id++) {
    let slot = hashes[id] & (size - 1);
    while (slots[slot] >= 0) slot = (slot + 1) & (size - 1);
    slots[slot] = id;
  }
  return slots;
}
