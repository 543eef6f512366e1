import { type Automaton, outgoing, type Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { type Branching, branchingOf, explore, type Explored } from "../automata/explore.js";
import { countStates, statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { greedily } from "../minimization/greedy.js";
import { acceptsSafely, withSafeMarks } from "./safe-marks.js";
import { reduceBySimulation } from "./simulation.js";
import { WrongWords } from "./wrong-words.js";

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
export type Merger = (buchi: Automaton, p: number, q: number, wrong: WrongWords) => (Automaton & Explored) | undefined;

const keepingMarks: Merger = (buchi, p, q, wrong) => {
  const merged = identify(buchi, p, q);
  return wrong.occurIn(merged) ? undefined : explore(buchi.alphabet, merged);
};

/** For one Büchi set. A mark that would lie on a wrong cycle may be one that no run needs, or may do as well elsewhere. */
export const movingMarks: Merger = (buchi, p, q, wrong) => {
  const merged = identify(buchi, p, q);
  const unsafe = wrong.unsafeLetters(merged);
  if (!unsafe) return undefined;
  const isKept = acceptsSafely(buchi, (source, target) => unsafe(source === q ? p : source, target === q ? p : target));
  return isKept ? withSafeMarks(buchi.alphabet, merged, unsafe) : undefined;
};

/** The automaton after each of the first mergers that add no word, until it is time to reduce it. */
function* mergers(buchi: Automaton, wrong: WrongWords, merger: Merger): Generator<Automaton, undefined> {
  let [current, place] = [buchi, statesOf(buchi)];
  for (const pair of countStates(buchi) > 1 ? wrong.compatiblePairs(branchingOf(buchi), statesOf(buchi)) : []) {
    const [p, q] = pair.map((state) => place[state]);
    const merged = p !== q && merger(current, p, q, wrong);
    if (!merged) continue;
    place = place.map((state) => merged.keys.indexOf(state === q ? p : state));
    yield (current = merged);
    if (countStates(buchi) - countStates(current) >= buchi.target.length / THRESHOLDS.edgesPerMerger) return;
  }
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
  if (THRESHOLDS.mergingWorkPerPair * countStates(buchi) * countStates(reference) > work) return buchi;
  const wrong = new WrongWords(dualize(reference));
  const { budget } = buchi.alphabet;
  let [reduced, pass] = [buchi, mergers(buchi, wrong, merger)];
  const step = (current: Automaton): Automaton | undefined => {
    const merged = pass.next().value;
    if (merged || current === reduced) return merged;
    reduced = reduce(current);
    pass = mergers(reduced, wrong, merger);
    return reduced;
  };
  const best = greedily(buchi, step, work, budget);
  return best === reduced ? best : (budget.optional(work, () => reduce(best)) ?? best);
}
