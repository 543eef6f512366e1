import type { Acceptance } from "../automata/acceptance.js";
import { outgoing, type Total, verdictOfSink } from "../automata/automaton.js";
import { shiftCondition } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { statesReaching } from "../automata/emptiness.js";
import type { Branching } from "../automata/explore.js";
import { combine } from "../automata/product.js";
import { groupBy, memoize, range } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { StatePair } from "../minimization/inclusion.js";
import { type Bdd, FALSE } from "../symbolic/bdd.js";
import { type Marks, shiftMarks, union } from "../symbolic/marks.js";

/** For two states, the letters on which a run on some wrong word goes from one to the other infinitely often. */
export type UnsafeLetters = (source: number, target: number) => Bdd;

/** The graph on `pairs` of a candidate's state and the complement's, without labels. */
interface Product {
  readonly first: number[];
  readonly target: number[];
  readonly marks: Marks[];
  /** For each edge, the candidate's label and the complement's edge. */
  readonly label: Bdd[];
  readonly edge: number[];
  readonly pairs: PairNumbering;
  /** Those from which one letter makes every word wrong. They have no edges. */
  readonly lost: number[];
  /** The candidate's. */
  readonly acceptance: Acceptance;
  readonly edgesOf: Branching["edges"];
  readonly domainOf: (state: number) => Bdd;
}

/**
 * Looks for words that a candidate shares with the complement of its language. Candidates mostly have the same labels. Each of
 * their edges should lead on to some accepted word; where one does not, a right candidate may be taken for wrong.
 */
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

  /** The letters on which a state of the complement does not enter an accepting sink. */
  private readonly allowedIn = memoize((state: number) => {
    const { complement } = this;
    const allowed = outgoing(complement, state).filter(({ target }) => !verdictOfSink(complement, target));
    return complement.alphabet.kernel.orAll(allowed.map(({ label }) => label));
  });

  constructor(private readonly complement: Total) {}

  /** Whether the candidate accepts a wrong word. */
  occurIn(candidate: Branching): boolean {
    const product = this.productWith(candidate);
    return product.lost.length > 0 || this.wrongIn(product).includes(true);
  }

  /** The pairs of `states` such that, after each word that leads to one, all that the other accepts is right. No others can merge. */
  *compatiblePairs(candidate: Branching, states: readonly number[]): Generator<StatePair> {
    const product = this.productWith(candidate);
    const { pairs } = product;
    const occurrences = groupBy(range(pairs.left.length), (key) => pairs.left[key]);
    const { kernel, budget } = this.complement.alphabet;
    const othersOf = memoize((p: number) => (occurrences.get(p) ?? []).map((key) => pairs.right[key]));
    // Most pairs differ in the very next letter.
    const allowed = memoize((p: number) => kernel.andAll(othersOf(p).map(this.allowedIn)));
    const mayBeginAs = (p: number, q: number): boolean => kernel.implies(product.domainOf(q), allowed(p));
    const crossing = (p: number, q: number): number[] => {
      budget.spend(othersOf(p).length);
      return othersOf(p).map((d) => pairs.of(q, d));
    };
    const open = states.flatMap((q, i) => {
      budget.spend(i);
      const partners = states.slice(0, i).filter((p) => mayBeginAs(p, q) && mayBeginAs(q, p));
      return partners.map((p) => ({ p, q, keys: [...crossing(p, q), ...crossing(q, p)] }));
    });
    const isWrong = this.wrongIn(this.explored(product));
    for (const { p, q, keys } of open) if (!keys.some((key) => isWrong[key])) yield [p, q];
  }

  /** Undefined if the graph is found to have a wrong word wherever its marks are. */
  unsafeLetters(graph: Branching): UnsafeLetters | undefined {
    const { alphabet, acceptance, labels } = this.complement;
    const product = this.productWith(graph);
    if (product.lost.length > 0) return undefined;
    const { pairs, target, label, edge } = product;
    const cycles = new Cycles(product, alphabet.budget);
    const condition = shiftCondition(acceptance.condition, graph.acceptance.sets);
    const moves = new PairNumbering();
    const stepsOf = groupBy(
      cycles.maximal(cycles.components(), condition).flatMap(({ edges }) => edges),
      (step) => moves.of(pairs.left[cycles.source[step]], pairs.left[target[step]]),
    );
    const lettersOf = (step: number): Bdd => alphabet.kernel.and(label[step], labels()[edge[step]]);
    const unsafe = memoize((move: number) => alphabet.kernel.orAll((stepsOf.get(move) ?? []).map(lettersOf)));
    return (from, to) => unsafe(moves.of(from, to));
  }

  private productWith({ initial, acceptance, edges }: Branching): Product {
    const pairs = new PairNumbering();
    for (const state of initial) pairs.of(state, this.complement.initial[0]);
    const edgesOf = memoize(edges);
    const domainOf = memoize((state: number) =>
      this.complement.alphabet.kernel.orAll(edgesOf(state).map(({ label }) => label)),
    );
    return this.explored({
      first: [0],
      target: [],
      marks: [],
      label: [],
      edge: [],
      pairs,
      lost: [],
      acceptance,
      edgesOf,
      domainOf,
    });
  }

  /** Adds the edges of the pairs that have none yet, and of those that they reach. */
  private explored(product: Product): Product {
    const { alphabet, target, marks } = this.complement;
    const { pairs, acceptance, edgesOf } = product;
    for (let key = product.first.length - 1; key < pairs.left.length; key++) {
      const isLost = !alphabet.kernel.implies(product.domainOf(pairs.left[key]), this.allowedIn(pairs.right[key]));
      if (isLost) product.lost.push(key);
      const edges = isLost ? [] : edgesOf(pairs.left[key]);
      for (const own of edges) {
        for (const edge of this.edgesOn(own.label)(pairs.right[key])) {
          product.target.push(pairs.of(own.target, target[edge]));
          product.marks.push(union(own.marks, shiftMarks(marks[edge], acceptance.sets)));
          product.label.push(own.label);
          product.edge.push(edge);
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
    return statesReaching(new Cycles(product, alphabet.budget), condition, product.lost);
  }
}
