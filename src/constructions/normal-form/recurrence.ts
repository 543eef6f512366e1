import { exploreTotal, type Machine } from "../../automata/explore.js";
import { countStates } from "../../automata/graph.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { lazy, memoize, minBy } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import { BOUNDED, isIn } from "../../ltl/fragments.js";
import { reduceByResiduals, type Reduced } from "../../minimization/reduce.js";
import { oneBlock } from "../../minimization/refinement.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { restartingMachine, windowMachine } from "./machines.js";

export type Preference = "smaller" | "window" | "restart";

const sizeOf = ({ automaton }: Reduced): number => countStates(automaton);

/** For a language in which no finite prefix matters, so that all states accept the same. */
function resumable(machine: Machine, alphabet: Alphabet, work: number): () => Reduced {
  const remembering = { ...machine, row: memoize(machine.row) };
  const explored = lazy(() => exploreTotal(alphabet, remembering));
  return lazy(() => reduceByResiduals(explored(), work, oneBlock(explored())));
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
    const restarting = restart();
    const sliding = slide(sizeOf(restarting));
    if (!sliding) return restarting;
    return preference === "window" ? sliding : minBy([sliding, restarting], sizeOf);
  });
}
