import type { Total } from "../../automata/automaton.js";
import { Cycles } from "../../automata/cycles.js";
import { edited, exploreTotal, type Machine } from "../../automata/explore.js";
import { countStates, reversed } from "../../automata/graph.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { lazy, mapped, memoize, minBy, range } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import { BOUNDED, isIn } from "../../ltl/fragments.js";
import { reduceByResiduals, type Reduced } from "../../minimization/reduce.js";
import { oneBlock, separate } from "../../minimization/refinement.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import { restartingMachine, windowMachine } from "./machines.js";

/** The machine for G F over a few steps. The smaller on its own need not be the better in the end. */
export type Preference = "smaller" | "window" | "restart";

const sizeOf = ({ automaton }: Reduced): number => countStates(automaton);

/** For a language in which no finite prefix matters, so that all states accept the same. */
function resumable(machine: Machine, alphabet: Alphabet, work: number): () => Reduced {
  const remembering = { ...machine, row: memoize(machine.row) };
  const explored = lazy(() => exploreTotal(alphabet, remembering));
  return lazy(() => reduceByResiduals(explored(), work, oneBlock(explored())));
}

/**
 * Whether each state of a window lies on a cycle without a mark, and differs from all others in the words that avoid one.
 * The machine that restarts then comes to the like of each, and is no smaller.
 */
function isAllNeeded(window: Total): boolean {
  const { alphabet, marks } = window;
  const cycles = new Cycles(window, alphabet.budget);
  const waiting = cycles.split(range(marks.length), mark(0)).flatMap((cycle) => cycles.statesOn(cycle));
  if (waiting.length < countStates(window)) return false;
  const reset = edited(window, {
    target: mapped(window.target, (state, edge) => (marks[edge] === NO_MARKS ? state : 0)),
  });
  const backwards = lazy(() => reversed(reset));
  return new Set(separate(reset, oneBlock(reset), true, backwards)).size === waiting.length;
}

/** The automaton for G applied to a co-safety formula F ψ. What one turn of the race has explored is kept for the next. */
export function recurrence(
  eventuality: Formula,
  alphabet: Alphabet,
  preference: Preference,
  work: number,
): () => Reduced {
  const { budget } = alphabet;
  const [body] = eventuality.operands;
  const restart = resumable(restartingMachine(eventuality, alphabet), alphabet, work);
  if (!isIn(body, BOUNDED) || preference === "restart") return restart;
  const window = lazy(() => resumable(windowMachine(body, alphabet), alphabet, work));
  const slide = (states: number): Reduced | undefined =>
    budget.optional(Infinity, window(), THRESHOLDS.windowGrowth * (states + 1));
  return lazy(() => {
    // A window costs less for each state, but can be exponentially larger, so they grow in turns.
    for (let most = THRESHOLDS.eagerStates; most < budget.maxStates; most *= THRESHOLDS.roundGrowth) {
      if (budget.attempt(Infinity, restart, most)) break;
      const sliding = slide(most);
      if (sliding && (preference === "window" || isAllNeeded(sliding.automaton))) return sliding;
      if (sliding) break;
    }
    const restarting = restart();
    const sliding = slide(sizeOf(restarting));
    if (!sliding) return restarting;
    return preference === "window" ? sliding : minBy([sliding, restarting], sizeOf);
  });
}
