import type { Acceptance } from "../automata/acceptance.js";
import type { Total } from "../automata/automaton.js";
import { type Condition, holds } from "../automata/condition.js";
import type { Cycle, Cycles } from "../automata/cycles.js";
import { statesOf, type Successors } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { filled, lazy, lowerBound, mapped } from "../base/collections.js";
import { below, pick, type Random, seededRandom } from "../base/random.js";
import { PairNumbering } from "../base/tuples.js";
import { type Bdd, leaf } from "../symbolic/bdd.js";
import { hasMark, mark, type Marks, NO_MARKS, union, without } from "../symbolic/marks.js";
import { steer } from "../symbolic/steer.js";
import { separate } from "./refinement.js";

/** Splits blocks by the verdicts on short periodic words, until there are `most` or that has stopped helping. */
export function separateBySamples(
  automaton: Total,
  cycles: Cycles,
  start: readonly number[],
  most: number,
  backwards: () => Successors,
): number[] {
  const random = seededRandom(1);
  const mixed = cycles.components().filter(({ edges }) => edges.length > 1);
  let block = separate(automaton, start, false, backwards);
  let count = new Set(block).size;
  const loops = lazy(() => loopsByPivotalSets(automaton, cycles, mixed));
  const patience = Math.min(THRESHOLDS.idleSamples + automaton.target.length / block.length, 2 * block.length);
  for (
    let sample = 0, idle = 0;
    mixed.length > 0 && count < most && idle < patience && sample < THRESHOLDS.sampleWords;
    sample++
  ) {
    const loop = sample % 2 === 0 ? loops().pop() : undefined;
    const { edges } = pick(random, mixed);
    const word =
      loop === undefined
        ? sampleWord(automaton, cycles, edges, random, 1 + (sample % 3))
        : sampleWord(automaton, cycles, [loop], random, 1);
    const accepts = verdictsOn(automaton, word);
    const pairs = new PairNumbering();
    const split = mapped(block, (b, state) => pairs.of(b, accepts[state]));
    idle = pairs.left.length > count ? 0 : idle + 1;
    if (idle > 0) continue;
    block = separate(automaton, split, false, backwards);
    count = new Set(block).size;
  }
  return block;
}

/**
 * A loop for each set of marks, by the number of sets that could each turn its verdict, ascending. Other states are
 * most likely to judge such a letter differently; in a specification, most letters fail from everywhere.
 */
function loopsByPivotalSets(automaton: Total, { source }: Cycles, mixed: readonly Cycle[]): number[] {
  const { alphabet, target, marks } = automaton;
  const loops = new Map<Marks, number>();
  for (const { edges } of mixed)
    for (const edge of edges) if (source[edge] === target[edge]) loops.set(marks[edge], edge);
  alphabet.budget.spend(loops.size * automaton.acceptance.sets);
  return Array.from(loops, ([own, edge]) => ({ edge, count: countPivotal(automaton.acceptance, own) }))
    .sort((a, b) => a.count - b.count)
    .map(({ edge }) => edge);
}

function countPivotal({ sets, condition }: Acceptance, marks: Marks): number {
  const verdict = holds(condition, marks);
  let count = 0;
  for (let set = 0; set < sets; set++)
    if (holds(condition, (hasMark(marks, set) ? without : union)(marks, mark(set))) !== verdict) count++;
  return count;
}

/** The letters, by variable, of a walk on a cycle. Blind letters would mostly violate an invariant. */
function sampleWord(
  { alphabet, partitions, first, target }: Total,
  cycles: Cycles,
  edges: readonly number[],
  random: Random,
  length: number,
): boolean[][] {
  const word: boolean[][] = [];
  for (let edge = pick(random, edges); word.length < length;) {
    const state = cycles.source[edge];
    const bias = 0.1 + 0.8 * random();
    const letter: boolean[] = [];
    while (letter.length < alphabet.order.length) letter.push(random() < bias);
    const dead = new Set<Bdd>();
    steer(letter, partitions[state].root, leaf(edge - first[state]), dead, alphabet.kernel);
    alphabet.budget.spend(dead.size);
    const from = lowerBound(edges, first[target[edge]]);
    edge = edges[from + below(random, lowerBound(edges, first[target[edge] + 1]) - from)];
    word.push(letter);
  }
  return word;
}

/** For each state, 1 if it accepts the word repeated forever, else 0. */
function verdictsOn(automaton: Total, word: readonly (readonly boolean[])[]): number[] {
  const { alphabet, partitions, first, target, marks } = automaton;
  const after = statesOf(automaton);
  const seen = filled(after.length, NO_MARKS);
  for (const letter of word) {
    const isTrue = (variable: number): boolean => letter[variable];
    alphabet.budget.spend(2 * after.length);
    for (let state = 0; state < after.length; state++) {
      const edge = first[after[state]] + alphabet.cellOf(partitions[after[state]], isTrue);
      seen[state] = union(seen[state], marks[edge]);
      after[state] = target[edge];
    }
  }
  return verdictsOfIteration(after, seen, automaton.acceptance.condition);
}

const [UNKNOWN, ON_PATH] = [-1, -2];

/** For each state, 1 if following `after` forever is accepting, else 0. */
function verdictsOfIteration(after: readonly number[], seen: readonly Marks[], condition: Condition): number[] {
  const verdict = filled(after.length, UNKNOWN);
  for (let start = 0; start < after.length; start++) {
    let end = start;
    for (; verdict[end] === UNKNOWN; end = after[end]) verdict[end] = ON_PATH;
    let result = verdict[end];
    if (result === ON_PATH) {
      let marks = seen[end];
      for (let state = after[end]; state !== end; state = after[state]) marks = union(marks, seen[state]);
      result = holds(condition, marks) ? 1 : 0;
    }
    for (let state = start; verdict[state] === ON_PATH; state = after[state]) verdict[state] = result;
  }
  return verdict;
}
