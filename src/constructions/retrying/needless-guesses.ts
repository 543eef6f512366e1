import type { Automaton } from "../../automata/automaton.js";
import { restrictedTo } from "../../automata/explore.js";
import { statesOf } from "../../automata/graph.js";
import { lazy } from "../../base/collections.js";
import { areIncluded } from "../../minimization/inclusion.js";
import { determinize } from "../determinize/determinize.js";

/**
 * Removes states of a retrying automaton, as far as `work` reaches, while it accepts the same words: a signal that
 * changes again and again also rises again and again. Every state can still give up, so the rest stays good for MDPs.
 */
export function withoutNeedlessGuesses(retrying: Automaton, work: number): Automaton {
  const reference = lazy(() => determinize(retrying));
  let best = restrictedTo(retrying, () => true);
  const needed = [...retrying.initial];
  retrying.alphabet.budget.optional(work, () => {
    for (const state of statesOf(retrying).reverse()) {
      const kept = new Set(best.keys);
      if (!kept.delete(state)) continue;
      const smaller = restrictedTo(retrying, (own) => kept.has(own));
      // Most states are the only way to one that is known to be needed.
      const mayDo = needed.every((own) => smaller.keys.includes(own));
      if (mayDo && areIncluded(reference(), determinize(smaller), [[0, 0]])[0]) best = smaller;
      else needed.push(state);
    }
  });
  return best;
}
