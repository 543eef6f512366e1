import { type Automaton, outgoing, type Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { type Branching, branchingOf, explore } from "../automata/explore.js";
import { countStates, statesOf } from "../automata/graph.js";
import { greedily } from "../minimization/greedy.js";
import { acceptsSafely, unsafeLetters, withSafeMarks } from "./safe-marks.js";
import { reduceBySimulation } from "./simulation.js";
import { WrongWords } from "./wrong-words.js";

/** The least that a product takes for one pair of states. */
const WORK_PER_PAIR = 16;

function identify(buchi: Automaton, p: number, q: number): Branching {
  const rename = (state: number): number => (state === q ? p : state);
  return {
    ...branchingOf(buchi),
    initial: buchi.initial.map(rename),
    edges: (state) =>
      (state === p ? [p, q] : [state])
        .flatMap((s) => outgoing(buchi, s))
        .map((e) => ({ ...e, target: rename(e.target) })),
  };
}

/** Identifies `q` with `p`, if that adds no wrong word and every accepting run stays accepting. */
export type Merger = (buchi: Automaton, p: number, q: number, wrong: WrongWords) => Automaton | undefined;

const keepingMarks: Merger = (buchi, p, q, wrong) => {
  const merged = identify(buchi, p, q);
  return wrong.occurIn(merged) ? undefined : explore(buchi.alphabet, merged);
};

/** For one Büchi set. A mark that would lie on a wrong cycle may be one that no run needs, or may do as well elsewhere. */
export const movingMarks: Merger = (buchi, p, q, { complement }) => {
  const merged = identify(buchi, p, q);
  const unsafe = unsafeLetters(merged, complement);
  const isKept = acceptsSafely(buchi, (source, target) => unsafe(source === q ? p : source, target === q ? p : target));
  return isKept ? withSafeMarks(buchi.alphabet, merged, unsafe) : undefined;
};

/** The first merger of two states that adds no word. */
function mergeOnce(buchi: Automaton, wrong: WrongWords, merger: Merger): Automaton | undefined {
  for (const [p, q] of wrong.compatiblePairs(branchingOf(buchi), statesOf(buchi))) {
    const merged = merger(buchi, p, q, wrong);
    if (merged) return merged;
  }
  return undefined;
}

/**
 * Greedily identifies states of a generalized Büchi automaton. That can only add words, and the equivalent
 * deterministic `reference` shows whether it did. Returns the smallest automaton found within `work`.
 */
export function mergeAgainst(
  buchi: Automaton,
  reference: Total,
  work: number,
  reduce: (merged: Automaton) => Automaton = reduceBySimulation,
  merger: Merger = keepingMarks,
): Automaton {
  if (WORK_PER_PAIR * countStates(buchi) * countStates(reference) > work) return buchi;
  const wrong = new WrongWords(dualize(reference));
  const step = (best: Automaton): Automaton | undefined => {
    const merged = countStates(best) > 1 ? mergeOnce(best, wrong, merger) : undefined;
    return merged && reduce(merged);
  };
  return greedily(buchi, step, work, buchi.alphabet.budget);
}
