import type { Budget } from "../base/budget.js";
import { PairNumbering } from "../base/tuples.js";
import { Alphabet } from "./alphabet.js";
import type { Bdd } from "./bdd.js";

/** A wire as AIGER numbers it: twice its node, plus one if inverted. 0 is false and 1 is true. */
export type Wire = number;

/** An and-inverter graph with shared gates. Its nodes are the inputs, then the latches, then the gates. */
export class Circuit {
  readonly gates = new PairNumbering();

  constructor(
    readonly inputs: number,
    readonly latches: number,
    private readonly budget: Budget,
  ) {}

  input(index: number): Wire {
    return 2 * (1 + index);
  }

  latch(index: number): Wire {
    return this.input(this.inputs + index);
  }

  gate(index: number): Wire {
    return this.latch(this.latches + index);
  }

  readonly not = (a: Wire): Wire => a ^ 1;

  readonly and = (a: Wire, b: Wire): Wire => {
    const [low, high] = a < b ? [a, b] : [b, a];
    if (low === 0 || low === this.not(high)) return 0;
    this.budget.spend(2);
    return low === 1 || low === high ? high : this.gate(this.gates.of(high, low));
  };

  readonly or = (a: Wire, b: Wire): Wire => this.not(this.and(this.not(a), this.not(b)));

  /** A memoised function that builds a BDD over the propositions from the inputs. */
  fromBdds({ kernel, indices }: Alphabet): (f: Bdd) => Wire {
    const known = new Map<number, Wire>([
      [0, 0],
      [1, 1],
    ]);
    const build = (f: Bdd): Wire => {
      let wire = known.get(f);
      if (wire === undefined) {
        const test = this.input(indices()[kernel.variableOf(f)]);
        known.set(
          f,
          (wire = this.or(this.and(test, build(kernel.high(f))), this.and(this.not(test), build(kernel.low(f))))),
        );
      }
      return wire;
    };
    return build;
  }
}
