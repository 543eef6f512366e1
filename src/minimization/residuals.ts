import type { Total } from "../automata/automaton.js";
import { representatives } from "../automata/components.js";
import { all, any, type Condition, holds, negate } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { statesReaching } from "../automata/emptiness.js";
import { statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { filled, Numbering, range } from "../base/collections.js";
import { seededRandom } from "../base/random.js";
import { PairNumbering } from "../base/tuples.js";
import { type Marks, NO_MARKS, union } from "../symbolic/marks.js";
import { someWordGives, type StatePair } from "./inclusion.js";
import { refine } from "./refinement.js";

/**
 * Numbers the states' languages: two states get the same number exactly when they accept the same words.
 * Sample words and refinement tell most states apart; a product of each state with its block's first proves the rest.
 */
export function residualClasses(automaton: Total): number[] {
  const { condition } = automaton.acceptance;
  const cycles = new Cycles(automaton, automaton.alphabet.budget);
  const canAccept = statesReaching(cycles, condition);
  const canReject = statesReaching(cycles, negate(condition));
  let block: number[] = canAccept.map((accepts, state) => (accepts ? 1 : 0) + (canReject[state] ? 2 : 0));
  /** A state with the same language, where one is known. */
  const proven = representatives(block).map((other, state) => (canAccept[state] && canReject[state] ? state : other));
  block = refine(automaton, splitBySamples(automaton, block), false);

  for (;;) {
    const leader = representatives(block);
    const open = statesOf(automaton).filter((state) => proven[state] !== proven[leader[state]]);
    if (open.length === 0) break;
    const seeds = open.map((state): StatePair => [leader[state], state]);
    const differs = someWordGives(automaton, automaton, seeds, disagree, (p, q) => proven[p] === proven[q]);
    open.forEach((state, i) => {
      if (!differs[i]) proven[state] = proven[leader[state]];
    });
    const pairs = new PairNumbering();
    block = refine(
      automaton,
      block.map((b, state) => pairs.of(b, proven[state] === proven[leader[state]] ? 0 : 1)),
      false,
    );
  }
  const numbers = new Numbering<number>();
  return block.map((b) => numbers.of(b));
}

/** Splits blocks by their verdicts on a fixed series of short periodic words. */
function splitBySamples(automaton: Total, start: readonly number[]): readonly number[] {
  const { alphabet, partitions, first, target, marks } = automaton;
  const states = statesOf(automaton);
  const random = seededRandom(1);
  let block = start;
  for (let sample = 0; sample < Math.min(THRESHOLDS.sampleWords, states.length - 3); sample++) {
    const after = [...states];
    const seen = filled(states.length, NO_MARKS);
    for (let position = 0; position <= sample % 3; position++) {
      const bias = 0.1 + 0.8 * random();
      const letter = alphabet.propositions.map(() => random() < bias);
      const isTrue = (variable: number): boolean => letter[variable];
      alphabet.budget.spend(2 * states.length);
      for (const state of states) {
        const edge = first[after[state]] + alphabet.cellOf(partitions[after[state]], isTrue);
        seen[state] = union(seen[state], marks[edge]);
        after[state] = target[edge];
      }
    }
    const accepts = verdictsOfIteration(after, seen, automaton.acceptance.condition);
    const pairs = new PairNumbering();
    block = block.map((b, state) => pairs.of(b, accepts[state]));
  }
  return block;
}

/** For each state, 1 if following `after` forever is accepting, else 0. */
function verdictsOfIteration(after: readonly number[], seen: readonly Marks[], condition: Condition): number[] {
  const [UNKNOWN, ON_PATH] = [-1, -2];
  const verdict = filled(after.length, UNKNOWN);
  for (const start of range(after.length)) {
    const path: number[] = [];
    let state = start;
    for (; verdict[state] === UNKNOWN; state = after[state]) {
      verdict[state] = ON_PATH;
      path.push(state);
    }
    let result = verdict[state];
    if (result === ON_PATH) {
      const marks = path.slice(path.indexOf(state)).reduce((sofar, s) => union(sofar, seen[s]), NO_MARKS);
      result = holds(condition, marks) ? 1 : 0;
    }
    for (const s of path) verdict[s] = result;
  }
  return verdict;
}

function disagree(left: Condition, right: Condition): Condition {
  return any([all([left, negate(right)]), all([negate(left), right])]);
}
