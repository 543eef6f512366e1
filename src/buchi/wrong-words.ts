import type { Acceptance } from "../automata/acceptance.js";
import type { Total } from "../automata/automaton.js";
import { Cycles } from "../automata/cycles.js";
import { statesReaching } from "../automata/emptiness.js";
import type { Branching } from "../automata/explore.js";
import { combine } from "../automata/product.js";
import { groupBy, memoize, range } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { StatePair } from "../minimization/inclusion.js";
import { type Bdd, FALSE } from "../symbolic/bdd.js";
import { type Marks, shiftMarks, union } from "../symbolic/marks.js";

/** The graph on `pairs` of a candidate's state and the complement's, without labels. */
interface Product {
  readonly first: number[];
  readonly target: number[];
  readonly marks: Marks[];
  readonly pairs: PairNumbering;
  /** The candidate's. */
  readonly acceptance: Acceptance;
  readonly edgesOf: Branching["edges"];
}

/** Looks for words that a candidate shares with the complement of its language. Candidates mostly have the same labels. */
export class WrongWords {
  /** By label and state of the complement, the edges that have a letter of the label. */
  private readonly edgesOn = memoize((label: Bdd) => {
    const { alphabet, partitions, first } = this.complement;
    const { partition, values } = alphabet.cut(label);
    return memoize((state: number) => {
      const { left, right } = alphabet.meet(partition, partitions[state], values.indexOf(FALSE));
      return right.filter((_, i) => values[left[i]] !== FALSE).map((cell) => first[state] + cell);
    });
  });

  constructor(readonly complement: Total) {}

  /** Whether the candidate accepts a wrong word. */
  occurIn(candidate: Branching): boolean {
    return this.wrongIn(this.productWith(candidate)).includes(true);
  }

  /** The pairs of `states` such that, after each word that leads to one, all that the other accepts is right. No others can merge. */
  *compatiblePairs(candidate: Branching, states: readonly number[]): Generator<StatePair> {
    const product = this.productWith(candidate);
    const { pairs } = product;
    const occurrences = groupBy(range(pairs.left.length), (key) => pairs.left[key]);
    for (const d of new Set(pairs.right)) for (const p of states) pairs.of(p, d);
    const isWrong = this.wrongIn(this.explored(product));
    const mayContinueAs = (p: number, q: number): boolean => {
      const keys = occurrences.get(p) ?? [];
      this.complement.alphabet.budget.spend(keys.length);
      return !keys.some((key) => isWrong[pairs.of(q, pairs.right[key])]);
    };
    for (const [i, q] of states.entries())
      for (const p of states.slice(0, i)) if (mayContinueAs(p, q) && mayContinueAs(q, p)) yield [p, q];
  }

  private productWith({ initial, acceptance, edges }: Branching): Product {
    const pairs = new PairNumbering();
    for (const state of initial) pairs.of(state, this.complement.initial[0]);
    return this.explored({ first: [0], target: [], marks: [], pairs, acceptance, edgesOf: memoize(edges) });
  }

  /** Adds the edges of the pairs that have none yet, and of those that they reach. */
  private explored(product: Product): Product {
    const { alphabet, target, marks } = this.complement;
    const { pairs, acceptance, edgesOf } = product;
    for (let key = product.first.length - 1; key < pairs.left.length; key++) {
      const edges = edgesOf(pairs.left[key]);
      for (const own of edges) {
        for (const edge of this.edgesOn(own.label)(pairs.right[key])) {
          product.target.push(pairs.of(own.target, target[edge]));
          product.marks.push(union(own.marks, shiftMarks(marks[edge], acceptance.sets)));
        }
      }
      alphabet.budget.spend(16 + 2 * (edges.length + product.target.length - product.first[key]));
      product.first.push(product.target.length);
    }
    return product;
  }

  /** From which pairs both accept some word. */
  private wrongIn(product: Product): boolean[] {
    const { alphabet, acceptance } = this.complement;
    const { condition } = combine("&", product.acceptance, acceptance);
    return statesReaching(new Cycles(product, alphabet.budget), condition);
  }
}
