import type { Budget } from "./budget.js";
import { hashPair } from "./tuples.js";

const MAX_ENTRIES = 1 << 25;
const UNMETERED_ENTRIES = 1 << 16;
const BYTES_PER_ENTRY = 12;

/** Remembers an integer for pairs of integers, of which not both are −1. A new entry overwrites what shares its slot. */
export class PairCache {
  private entries = new Int32Array(0);
  private mask = 0;
  private stored = 0;

  constructor(
    private readonly budget: Budget,
    expected: number,
  ) {
    this.resize(2 ** Math.ceil(Math.log2(2 * expected + 8)));
  }

  get(a: number, b: number): number | undefined {
    const { entries } = this;
    const at = this.slotOf(a, b);
    // Keys are stored complemented, so that an empty slot matches none.
    return entries[at] === ~a && entries[at + 1] === ~b ? entries[at + 2] : undefined;
  }

  set(a: number, b: number, value: number): number {
    if (++this.stored > this.mask && this.mask + 1 < MAX_ENTRIES) this.resize(8 * (this.mask + 1));
    const at = this.slotOf(a, b);
    this.entries[at] = ~a;
    this.entries[at + 1] = ~b;
    return (this.entries[at + 2] = value);
  }

  /** Neighbouring values of `a` get neighbouring slots, since a walk meets them together and memory is the cost. */
  private slotOf(a: number, b: number): number {
    return 3 * ((a + hashPair(a >> 6, b)) & this.mask);
  }

  private resize(wanted: number): void {
    const [old, count] = [this.entries, Math.min(wanted, MAX_ENTRIES)];
    if (count > UNMETERED_ENTRIES) this.budget.reserve(count * BYTES_PER_ENTRY);
    [this.entries, this.mask, this.stored] = [new Int32Array(3 * count), count - 1, 0];
    for (let at = 0; at < old.length; at += 3)
      if (old[at] !== 0 || old[at + 1] !== 0) this.set(~old[at], ~old[at + 1], old[at + 2]);
  }
}
