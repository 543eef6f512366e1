import { type Automaton, isTotal, type Total } from "../automata/automaton.js";
import { countStates, reversed, type Successors } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { filled, Grouping, lazy, maximum, range } from "../base/collections.js";
import { mixHash, PairNumbering, TupleNumbering } from "../base/tuples.js";
import { FALSE } from "../symbolic/bdd.js";
import { MarkKeys } from "../symbolic/marks.js";
import { multiplyAdd, weightsOf } from "../symbolic/weights.js";

/** A number for each state that is the same for all that behave alike. It reads the blocks at each call. */
interface Signature {
  of(state: number): number;
}

/** Two states get the same number exactly when each letter takes them to the same blocks, and, if `withMarks`, with the same marks. */
export class Signatures implements Signature {
  private readonly tuples = new TupleNumbering();
  private readonly keys = new MarkKeys();
  private readonly steps = new PairNumbering();
  private readonly grouping = new Grouping();

  constructor(
    private readonly automaton: Automaton,
    private readonly block: readonly number[],
    private readonly withMarks: boolean,
  ) {}

  of(state: number): number {
    const { alphabet, partitions, first } = this.automaton;
    alphabet.budget.spend(8 + 2 * (first[state + 1] - first[state]));
    const { grouping } = this;
    grouping.reset();
    for (let edge = first[state]; edge < first[state + 1]; edge++) grouping.add(this.stepOf(edge));
    if (!partitions) return this.byLabels(state);
    const { groups, distinct } = grouping;
    distinct.push(alphabet.coarsen(partitions[state], groups, distinct.length).id);
    return this.tuples.of(distinct);
  }

  /** The state's steps, which have been grouped, in ascending order and each with its letters. */
  private byLabels(state: number): number {
    const { alphabet, first, labels } = this.automaton;
    const { groups, distinct } = this.grouping;
    const [all, letters] = [labels(), filled(distinct.length, FALSE)];
    for (let i = 0; i < groups.length; i++)
      letters[groups[i]] = alphabet.kernel.or(letters[groups[i]], all[first[state] + i]);
    const signature: number[] = [];
    for (const group of range(distinct.length).sort((a, b) => distinct[a] - distinct[b]))
      signature.push(distinct[group], letters[group]);
    return this.tuples.of(signature);
  }

  private stepOf(edge: number): number {
    const next = this.block[this.automaton.target[edge]];
    return this.withMarks ? this.steps.of(next, this.keys.of(this.automaton.marks[edge])) : next;
  }
}

/** A hash of the same, which needs no operation on a diagram. States that differ almost always get different numbers. */
class Fingerprints implements Signature {
  private readonly keys = new MarkKeys();

  constructor(
    private readonly automaton: Total,
    private readonly block: readonly number[],
    private readonly withMarks: boolean,
  ) {}

  of(state: number): number {
    const { alphabet, partitions, first, target, marks } = this.automaton;
    const weights = weightsOf(partitions[state], alphabet.kernel);
    alphabet.budget.spend(4 + weights.length);
    let hash = 0;
    for (let cell = 0, edge = first[state]; cell < weights.length; cell++, edge++) {
      const step = mixHash(mixHash(1, this.block[target[edge]]), this.withMarks ? this.keys.of(marks[edge]) : 0);
      hash = multiplyAdd(weights[cell], step & 0x3ffffff, hash);
    }
    return hash;
  }
}

/** The coarsest refinement of the blocks `start` in which all states of a block have one signature. */
export function refine(automaton: Automaton, start: readonly number[], withMarks: boolean): number[] {
  const isLarge = isTotal(automaton) && automaton.target.length > THRESHOLDS.unhashedEdges;
  const backwards = lazy(() => reversed(automaton));
  // Fingerprints never split what belongs together, so the exact pass has almost always only to confirm them.
  const block = isLarge ? separate(automaton, start, withMarks, backwards) : [...start];
  return stabilize(backwards, block, new Signatures(automaton, block, withMarks));
}

/** As `refine`, except that states which differ may, very rarely, stay together. `backwards` gives the reversed graph. */
export function separate(
  automaton: Total,
  start: readonly number[],
  withMarks: boolean,
  backwards: () => Successors,
): number[] {
  const block = [...start];
  return stabilize(backwards, block, new Fingerprints(automaton, block, withMarks));
}

/** Splits blocks, in place, until they are stable. Only the predecessors of states that have moved get a new look. */
export function stabilize(backwards: () => Successors, block: number[], signature: Signature): number[] {
  const sizes = filled(maximum(block) + 1, 0);
  for (let state = 0; state < block.length; state++) sizes[block[state]]++;
  /** The signature of the members of each block that need no new look. */
  const settled = filled(sizes.length, -1);
  const lastRound = filled(block.length, 0);
  let pending: number[] = [];
  for (let state = 0; state < block.length; state++) if (sizes[block[state]] > 1) pending.push(state);
  for (let round = 1; pending.length > 0; round++) {
    const groups = new PairNumbering();
    const groupOf = new Array<number>(pending.length);
    for (let i = 0; i < pending.length; i++) groupOf[i] = groups.of(block[pending[i]], signature.of(pending[i]));
    const destination = placeGroups(groups, groupOf, sizes, settled);
    const moved: number[] = [];
    for (let i = 0; i < pending.length; i++) {
      if (block[pending[i]] !== destination[groupOf[i]]) moved.push(pending[i]);
      block[pending[i]] = destination[groupOf[i]];
    }
    pending = [];
    if (sizes.length >= block.length && maximum(sizes) < 2) break;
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
  for (let i = 0; i < groupOf.length; i++) counts[groupOf[i]]++;
  const seen = new Map<number, { states: number; largest: number }>();
  for (let group = 0; group < blocks.length; group++) {
    const b = blocks[group];
    let own = seen.get(b);
    if (!own) seen.set(b, (own = { states: 0, largest: group }));
    own.states += counts[group];
    if (counts[group] > counts[own.largest]) own.largest = group;
    if (own.states === sizes[b]) settled[b] = signatures[own.largest];
  }
  const destination = blocks.slice();
  for (let group = 0; group < blocks.length; group++) {
    if (signatures[group] === settled[blocks[group]]) continue;
    sizes[blocks[group]] -= counts[group];
    settled.push(signatures[group]);
    destination[group] = sizes.push(counts[group]) - 1;
  }
  return destination;
}

/** All states in one block. */
export function oneBlock(automaton: Automaton): number[] {
  return filled(countStates(automaton), 0);
}
