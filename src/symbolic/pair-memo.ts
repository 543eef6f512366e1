import { hashPair } from "../base/tuples.js";
import type { Bdd } from "./bdd.js";

const INITIAL_ENTRIES = 64;
const MAX_ENTRIES = 1 << 20;

/**
 * The results of one walk over two diagrams. It uses only as much of its table as the walk needs, which then stays in
 * the processor's cache, as the kernel's own table does not. A new entry overwrites what shares its slot.
 */
export class PairMemo {
  /** The walk, two operands and a result per entry. */
  private table = new Int32Array(4 * INITIAL_ENTRIES);
  private walk = 0;
  private entries = INITIAL_ENTRIES;
  private stored = 0;

  /** Forgets all. The next walk is taken to be about as long as the last. */
  begin(): void {
    this.walk++;
    while (this.entries > INITIAL_ENTRIES && this.entries > 16 * this.stored) this.entries >>= 1;
    this.stored = 0;
  }

  recall(f: Bdd, g: Bdd): Bdd | undefined {
    const { table } = this;
    const at = 4 * (hashPair(f, g) & (this.entries - 1));
    return table[at] === this.walk && table[at + 1] === f && table[at + 2] === g ? (table[at + 3] as Bdd) : undefined;
  }

  remember(f: Bdd, g: Bdd, result: Bdd): Bdd {
    if (2 * ++this.stored > this.entries && this.entries < MAX_ENTRIES) this.grow();
    const { table } = this;
    const at = 4 * (hashPair(f, g) & (this.entries - 1));
    table[at] = this.walk;
    table[at + 1] = f;
    table[at + 2] = g;
    table[at + 3] = result;
    return result;
  }

  /** An entry's slot is now its old one, or that in the new half, so it is copied to both. */
  private grow(): void {
    const used = 4 * this.entries;
    if (this.table.length === used) {
      const larger = new Int32Array(4 * used);
      larger.set(this.table);
      this.table = larger;
    }
    this.table.copyWithin(used, 0, used);
    this.entries *= 2;
  }
}
