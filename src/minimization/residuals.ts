import type { Verdicts } from "../acceptance/redundant-marks.js";
import type { Total } from "../automata/automaton.js";
import { representatives } from "../automata/components.js";
import { all, any, type Condition, negate } from "../automata/condition.js";
import type { Cycles } from "../automata/cycles.js";
import { reachableFrom, reversed, statesOf } from "../automata/graph.js";
import { filled, lazy, Numbering } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import { UnionFind } from "../base/union-find.js";
import { someWordGives, type StatePair } from "./inclusion.js";
import { refine, separate } from "./refinement.js";
import { separateBySamples } from "./samples.js";

/**
 * Numbers the states' languages: two states get the same number exactly when they accept the same words. Sample words
 * and refinement tell most states apart; `known` and bisimulation show most of the rest equal; a product of each
 * remaining state with its block's first decides. `cycles` and `verdicts` are those of the automaton's graph.
 */
export function residualClasses(
  automaton: Total,
  cycles: Cycles,
  verdicts: readonly Verdicts[],
  known?: readonly number[],
): number[] {
  const states = statesOf(automaton);
  const proven = new UnionFind(states.length);
  let classes = states.length;
  const unite = (p: number, q: number): void => void (classes -= Number(proven.join(proven.find(p), proven.find(q))));
  if (known) representatives(known).forEach(unite);
  if (classes === 1) return filled(states.length, 0);

  const backwards = lazy(() => reversed(automaton));
  const [canAccept, canReject] = (["accepting", "rejecting"] as const).map((verdict) =>
    reachableFrom(
      backwards(),
      verdicts.filter((own) => own[verdict]).map(({ component }) => cycles.source[component.edges[0]]),
    ),
  );
  const outlook = states.map((state) => Number(canAccept[state]) + 2 * Number(canReject[state]));
  representatives(outlook).forEach((other, state) => outlook[state] < 3 && unite(other, state));
  let block = separateBySamples(automaton, cycles, outlook, classes, backwards);
  if (new Set(block).size < classes) representatives(refine(automaton, block, true)).forEach(unite);

  while (new Set(block).size < classes) {
    const leader = representatives(block);
    const open = states.filter((state) => proven.find(state) === state && state !== proven.find(leader[state]));
    const seeds = open.map((state): StatePair => [leader[state], state]);
    const differs = someWordGives(automaton, automaton, seeds, disagree, (p, q) => proven.find(p) === proven.find(q));
    open.forEach((state, i) => differs[i] || unite(leader[state], state));
    const pairs = new PairNumbering();
    block = separate(
      automaton,
      block.map((b, state) => pairs.of(b, Number(proven.find(state) === proven.find(leader[state])))),
      false,
      backwards,
    );
  }
  const numbers = new Numbering<number>();
  return block.map((b) => numbers.of(b));
}

function disagree(left: Condition, right: Condition): Condition {
  return any([all([left, negate(right)]), all([negate(left), right])]);
}
