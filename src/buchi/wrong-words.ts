import type { Total } from "../automata/automaton.js";
import { all, shiftCondition } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { statesReaching } from "../automata/emptiness.js";
import type { Branching } from "../automata/explore.js";
import type { Graph } from "../automata/graph.js";
import { memoize } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { StatePair } from "../minimization/inclusion.js";
import { type Bdd, FALSE } from "../symbolic/bdd.js";
import { type Marks, shiftMarks, union } from "../symbolic/marks.js";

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

  /** The product without its labels, in which `starts` come first; and from which of its states both accept some word. */
  from(candidate: Branching, starts: readonly StatePair[]): { product: Graph; isWrong: boolean[] } {
    const { alphabet, acceptance, target, marks } = this.complement;
    const { sets, condition } = candidate.acceptance;
    const edgesOf = memoize(candidate.edges);
    const pairs = new PairNumbering();
    for (const [p, d] of starts) pairs.of(p, d);
    const product = { first: [0], target: [] as number[], marks: [] as Marks[] };
    for (let key = 0; key < pairs.left.length; key++) {
      const edges = edgesOf(pairs.left[key]);
      for (const own of edges) {
        for (const edge of this.edgesOn(own.label)(pairs.right[key])) {
          product.target.push(pairs.of(own.target, target[edge]));
          product.marks.push(union(own.marks, shiftMarks(marks[edge], sets)));
        }
      }
      alphabet.budget.spend(16 + 2 * (edges.length + product.target.length - product.first[key]));
      product.first.push(product.target.length);
    }
    const both = all([condition, shiftCondition(acceptance.condition, sets)]);
    return { product, isWrong: statesReaching(new Cycles(product, alphabet.budget), both) };
  }
}
