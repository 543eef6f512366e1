import type { Automaton } from "../../automata/automaton.js";
import { countStates, statesOf } from "../../automata/graph.js";
import { keepStates, trim } from "../../automata/trim.js";
import { lazy } from "../../base/collections.js";
import { areIncluded } from "../../minimization/inclusion.js";
import { determinize } from "../determinize/determinize.js";

/**
 * Removes states of a retrying automaton, as far as `work` reaches, while it accepts the same words: a signal that
 * changes again and again also rises again and again. Every state can still give up, so the rest stays good for MDPs.
 */
export function withoutNeedlessGuesses(retrying: Automaton, work: number): Automaton {
  const reference = lazy(() => determinize(retrying));
  let best = retrying;
  retrying.alphabet.budget.optional(work, () => {
    for (let state = countStates(best) - 1; state > 0; state = Math.min(state, countStates(best)) - 1) {
      const isKept = statesOf(best).map((own) => own !== state);
      const smaller = trim(keepStates(best, isKept));
      if (smaller.target.length > 0 && areIncluded(reference(), determinize(smaller), [[0, 0]])[0]) best = smaller;
    }
  });
  return best;
}
