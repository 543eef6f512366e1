import { type Automaton, isTotal, type Total } from "../automata/automaton.js";
import { countStates, reversed, type Successors } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { filled, Grouping, lazy, maximum, range } from "../base/collections.js";
import { mixHash, PairNumbering, TupleNumbering } from "../base/tuples.js";
import type { Bdd } from "../symbolic/bdd.js";
import { MarkKeys } from "../symbolic/marks.js";
import { multiplyAdd, weightsOf } from "../symbolic/weights.js";

/** A number for each state that is the same for all that behave alike. It reads the blocks at each call. */
type Signature = (state: number) => number;

/** Two states get the same number exactly when each letter takes them to the same blocks, and, if `withMarks`, with the same marks. */
export function signatures(automaton: Automaton, block: readonly number[], withMarks: boolean): Signature {
  const { alphabet, partitions, first, target, marks } = automaton;
  const tuples = new TupleNumbering();
  const keys = new MarkKeys();
  const steps = new PairNumbering();
  const stepOf = (edge: number): number =>
    withMarks ? steps.of(block[target[edge]], keys.of(marks[edge])) : block[target[edge]];
  if (partitions) {
    const grouping = new Grouping();
    return (state) => {
      alphabet.budget.spend(8 + 2 * (first[state + 1] - first[state]));
      grouping.reset();
      for (let edge = first[state]; edge < first[state + 1]; edge++) grouping.add(stepOf(edge));
      const { groups, distinct } = grouping;
      distinct.push(alphabet.coarsen(partitions[state], groups, distinct.length).id);
      return tuples.of(distinct);
    };
  }
  return (state) => {
    alphabet.budget.spend(8 + 2 * (first[state + 1] - first[state]));
    const letters = new Map<number, Bdd>();
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      const [step, label] = [stepOf(edge), automaton.labels()[edge]];
      letters.set(step, alphabet.kernel.or(label, letters.get(step) ?? label));
    }
    return tuples.of([...letters].sort((a, b) => a[0] - b[0]).flat());
  };
}

/** A hash of the same, which needs no operation on a diagram. States that differ almost always get different numbers. */
function fingerprints(
  { alphabet, partitions, first, target, marks }: Total,
  block: readonly number[],
  withMarks: boolean,
): Signature {
  const keys = new MarkKeys();
  return (state) => {
    const weights = weightsOf(partitions[state], alphabet.kernel);
    alphabet.budget.spend(4 + weights.length);
    let hash = 0;
    for (let cell = 0, edge = first[state]; cell < weights.length; cell++, edge++) {
      const step = mixHash(mixHash(1, block[target[edge]]), withMarks ? keys.of(marks[edge]) : 0);
      hash = multiplyAdd(weights[cell], step & 0x3ffffff, hash);
    }
    return hash;
  };
}

/** The coarsest refinement of the blocks `start` in which all states of a block have one signature. */
export function refine(automaton: Automaton, start: readonly number[], withMarks: boolean): number[] {
  const isLarge = isTotal(automaton) && automaton.target.length > THRESHOLDS.unhashedEdges;
  const backwards = lazy(() => reversed(automaton));
  // Fingerprints never split what belongs together, so the exact pass has almost always only to confirm them.
  const block = isLarge ? separate(automaton, start, withMarks, backwards) : [...start];
  return stabilize(backwards, block, signatures(automaton, block, withMarks));
}

/** As `refine`, except that states which differ may, very rarely, stay together. `backwards` gives the reversed graph. */
export function separate(
  automaton: Total,
  start: readonly number[],
  withMarks: boolean,
  backwards: () => Successors,
): number[] {
  const block = [...start];
  return stabilize(backwards, block, fingerprints(automaton, block, withMarks));
}

/** Splits blocks, in place, until they are stable. Only the predecessors of states that have moved get a new look. */
function stabilize(backwards: () => Successors, block: number[], signatureOf: Signature): number[] {
  const sizes = filled(maximum(block) + 1, 0);
  for (const b of block) sizes[b]++;
  /** The signature of the members of each block that need no new look. */
  const settled = filled(sizes.length, -1);
  const lastRound = filled(block.length, 0);
  let pending = range(block.length).filter((state) => sizes[block[state]] > 1);
  for (let round = 1; pending.length > 0; round++) {
    const groups = new PairNumbering();
    const groupOf = pending.map((state) => groups.of(block[state], signatureOf(state)));
    const destination = placeGroups(groups, groupOf, sizes, settled);
    const moved = pending.filter((state, i) => block[state] !== destination[groupOf[i]]);
    pending.forEach((state, i) => (block[state] = destination[groupOf[i]]));
    pending = [];
    if (sizes.length >= block.length && sizes.every((size) => size < 2)) break;
    for (const state of moved) {
      const { first, target } = backwards();
      for (let edge = first[state]; edge < first[state + 1]; edge++) {
        const other = target[edge];
        if (lastRound[other] < round && sizes[block[other]] > 1) pending.push(other);
        lastRound[other] = round;
      }
    }
  }
  return block;
}

/**
 * The block for each group of states with one block and signature. Those with the block's settled signature stay, or,
 * if all its states were looked at, the largest group. Updates `sizes` and `settled`.
 */
function placeGroups(
  { left: blocks, right: signatures }: PairNumbering,
  groupOf: readonly number[],
  sizes: number[],
  settled: number[],
): number[] {
  const counts = filled(blocks.length, 0);
  for (const group of groupOf) counts[group]++;
  const seen = new Map<number, { states: number; largest: number }>();
  blocks.forEach((b, group) => {
    const own = seen.get(b) ?? { states: 0, largest: group };
    own.states += counts[group];
    if (counts[group] > counts[own.largest]) own.largest = group;
    seen.set(b, own);
  });
  for (const [b, { states, largest }] of seen) if (states === sizes[b]) settled[b] = signatures[largest];
  return blocks.map((b, group) => {
    if (signatures[group] === settled[b]) return b;
    sizes[b] -= counts[group];
    settled.push(signatures[group]);
    return sizes.push(counts[group]) - 1;
  });
}

/** All states in one block. */
export function oneBlock(automaton: Automaton): number[] {
  return filled(countStates(automaton), 0);
}
