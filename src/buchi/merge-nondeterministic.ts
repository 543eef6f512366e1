import { type Automaton, outgoing, type Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { branchingOf, explore } from "../automata/explore.js";
import { countStates, reachableFrom, statesOf } from "../automata/graph.js";
import { intersection } from "../automata/product.js";
import { reduceBySimulation } from "./simulation.js";

function identify(buchi: Automaton, p: number, q: number): Automaton {
  const rename = (state: number): number => (state === q ? p : state);
  return explore(buchi.alphabet, {
    ...branchingOf(buchi),
    initial: buchi.initial.map(rename),
    edges: (state) =>
      (state === p ? [p, q] : [state])
        .flatMap((s) => outgoing(buchi, s))
        .map((e) => ({ ...e, target: rename(e.target) })),
  });
}

/** The first merger of two states that adds no word. */
function mergeOnce(buchi: Automaton, complement: Total): Automaton | undefined {
  const { alphabet } = buchi;
  const [states, others] = [statesOf(buchi), statesOf(complement)];
  // Started everywhere, the product numbers the pair (p, d) as p · |others| + d.
  const everywhere = intersection(
    alphabet,
    { ...branchingOf(buchi), initial: states },
    { ...branchingOf(complement), initial: others },
  );
  const isWrong = nonEmptyStates(everywhere);
  const occurs = reachableFrom(
    everywhere,
    buchi.initial.map((p) => p * others.length + complement.initial[0]),
  );
  const mayContinueAs = (p: number, q: number): boolean =>
    others.every((d) => !occurs[p * others.length + d] || !isWrong[q * others.length + d]);
  for (const q of states) {
    for (const p of states.slice(0, q)) {
      alphabet.budget.spend(others.length);
      if (!mayContinueAs(p, q) || !mayContinueAs(q, p)) continue;
      const merged = identify(buchi, p, q);
      if (!nonEmptyStates(intersection(alphabet, branchingOf(merged), branchingOf(complement))).includes(true))
        return merged;
    }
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
): Automaton {
  let best = buchi;
  buchi.alphabet.budget.optional(work, () => {
    while (countStates(best) > 1) {
      const merged = mergeOnce(best, dualize(reference));
      if (!merged) break;
      best = reduce(merged);
    }
  });
  return best;
}
