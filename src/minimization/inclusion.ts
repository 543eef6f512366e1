import { type Row, rowOf, type Total, verdictOfSink } from "../automata/automaton.js";
import { all, type Condition, negate, shiftCondition } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { statesReaching } from "../automata/emptiness.js";
import { zipRows } from "../automata/product.js";
import { memoize } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Marks } from "../symbolic/marks.js";

export type StatePair = readonly [number, number];

/**
 * For each pair of a state of `a` and a state of `b`, whether some word gives verdicts that satisfy `combine`.
 * Pairs that are `settled` are known to have no such word, and `evident` ones to have one. Neither are explored.
 */
export function someWordGives(
  a: Total,
  b: Total,
  seeds: readonly StatePair[],
  combine: (left: Condition, right: Condition) => Condition,
  isSettled: (p: number, q: number) => boolean,
  isEvident?: (p: Row, q: Row) => boolean,
): boolean[] {
  const { alphabet } = a;
  const [left, right] = [a, b].map((automaton) => memoize((state: number) => rowOf(automaton, state)));
  const pairs = new PairNumbering();
  const settled = pairs.of(-1, -1);
  const pair = (p: number, q: number): number => (isSettled(p, q) ? settled : pairs.of(p, q));
  const starts = seeds.map(([p, q]) => pair(p, q));
  const graph = { first: [0, 0], target: [] as number[], marks: [] as Marks[] };
  const evident: number[] = [];
  for (let key = 1; key < pairs.left.length; key++) {
    const [own, other] = [left(pairs.left[key]), right(pairs.right[key])];
    if (isEvident?.(own, other)) {
      evident.push(key);
      graph.first.push(graph.target.length);
      continue;
    }
    const { targets, marks } = zipRows(alphabet, own, other, a.acceptance.sets, pair);
    alphabet.budget.spend(8 + 2 * targets.length);
    targets.forEach((next, cell) => {
      if (next === settled) return;
      graph.target.push(next);
      graph.marks.push(marks[cell]);
    });
    graph.first.push(graph.target.length);
  }
  const condition = combine(a.acceptance.condition, shiftCondition(b.acceptance.condition, a.acceptance.sets));
  const isReaching = statesReaching(new Cycles(graph, alphabet.budget), condition, evident);
  return starts.map((key) => isReaching[key]);
}

/** For each pair, whether the state of `b` accepts every word that the state of `a` does. */
export function areIncluded(a: Total, b: Total, seeds: readonly StatePair[]): boolean[] {
  const isNonEmpty = statesReaching(new Cycles(a, a.alphabet.budget), a.acceptance.condition);
  const onlyLeft = (left: Condition, right: Condition): Condition => all([left, negate(right)]);
  const isEmpty = memoize((state: number) => verdictOfSink(b, state) === false);
  const outlives = (own: Row, other: Row): boolean => {
    if (!other.targets.some(isEmpty)) return false;
    const { left, right } = a.alphabet.meet(own.partition, other.partition);
    return left.some((cell, i) => isNonEmpty[own.targets[cell]] && isEmpty(other.targets[right[i]]));
  };
  return someWordGives(a, b, seeds, onlyLeft, (p) => !isNonEmpty[p], outlives).map((isRefuted) => !isRefuted);
}
