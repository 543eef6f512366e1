import type { Automaton } from "../automata/automaton.js";
import { groupSteps } from "../automata/explore.js";
import { countStates, edgesOf, predecessorsOf, statesOf } from "../automata/graph.js";
import { filled, groupBy, maximum, minBy } from "../base/collections.js";
import { PairNumbering, TupleNumbering } from "../base/tuples.js";
import type { Bdd } from "../symbolic/bdd.js";
import { MarkKeys, NO_MARKS } from "../symbolic/marks.js";

/**
 * A function that gives two states the same number exactly when each letter takes them to the same blocks, and, if
 * `withMarks`, with the same marks. It reads `block` at each call.
 */
export function signatures(
  automaton: Automaton,
  block: readonly number[],
  withMarks: boolean,
): (state: number) => number {
  const { alphabet, partitions, first, target } = automaton;
  const tuples = new TupleNumbering();
  const keys = new MarkKeys();
  const steps = new PairNumbering();
  return (state) => {
    const edges = edgesOf(automaton, state);
    alphabet.budget.spend(8 + 2 * edges.length);
    const blocks = edges.map((edge) => block[target[edge]]);
    const marks = withMarks ? automaton.marks.slice(first[state], first[state + 1]) : filled(edges.length, NO_MARKS);
    if (partitions) {
      const groups = groupSteps(blocks, marks, keys);
      const signature: number[] = [];
      for (let i = 0; i < groups.length; i++) {
        if (2 * groups[i] === signature.length) signature.push(blocks[i], keys.of(marks[i]));
      }
      signature.push(alphabet.coarsen(partitions[state], groups, signature.length / 2).root);
      return tuples.of(signature);
    }
    const letters = new Map<number, Bdd>();
    edges.forEach((edge, i) => {
      const step = steps.of(blocks[i], keys.of(marks[i]));
      const label = automaton.labels()[edge];
      letters.set(step, alphabet.kernel.or(label, letters.get(step) ?? label));
    });
    return tuples.of([...letters].sort((a, b) => a[0] - b[0]).flat());
  };
}

/** The coarsest refinement of the blocks `start` in which all states of a block have one signature. */
export function refine(automaton: Automaton, start: readonly number[], withMarks: boolean): number[] {
  const block = [...start];
  const sizes = filled(maximum(block) + 1, 0);
  for (const b of block) sizes[b]++;
  if (sizes.every((size) => size < 2)) return block;
  const signatureOf = signatures(automaton, block, withMarks);
  const predecessors = predecessorsOf(automaton);
  /** The signature of the members of each block that need no new look. */
  const settled = filled(sizes.length, -1);
  let pending = new Set(statesOf(automaton));
  while (pending.size > 0) {
    const moving: { signature: number; states: number[] }[] = [];
    for (const [b, states] of groupBy(pending, (state) => block[state])) {
      if (sizes[b] === 1) continue;
      const groups = [...groupBy(states, signatureOf)];
      if (states.length === sizes[b]) settled[b] = minBy(groups, ([, group]) => -group.length)[0];
      for (const [signature, group] of groups) if (signature !== settled[b]) moving.push({ signature, states: group });
    }
    pending = new Set<number>();
    for (const { signature, states } of moving) {
      sizes[block[states[0]]] -= states.length;
      for (const state of states) {
        block[state] = sizes.length;
        for (const predecessor of predecessors[state]) pending.add(predecessor);
      }
      sizes.push(states.length);
      settled.push(signature);
    }
  }
  return block;
}

/** All states in one block. */
export function oneBlock(automaton: Automaton): number[] {
  return filled(countStates(automaton), 0);
}
