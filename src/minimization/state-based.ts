import { lastMarks } from "../acceptance/last-marks.js";
import { withMemory } from "../acceptance/memory.js";
import { type Automaton, hasStateMarks } from "../automata/automaton.js";
import type { Like } from "../automata/explore.js";
import { countStates } from "../automata/graph.js";
import { minBy } from "../base/collections.js";
import { quotientByBisimulation } from "./bisimulation.js";

/** Moves the marks to the states, splitting states as needed. With `quotient`, tries two ways and merges what it can. */
export function toStateBased<A extends Automaton>(automaton: A, quotient: boolean): Like<A> {
  const move = (keepUniform: boolean): Automaton =>
    withMemory<Automaton>(automaton, lastMarks(automaton, automaton.acceptance, keepUniform));
  const moved = hasStateMarks(automaton) ? automaton : move(quotient);
  if (!quotient) return moved as Like<A>;
  const candidates = countStates(moved) > countStates(automaton) ? [moved, move(false)] : [moved];
  return minBy(candidates.map(quotientByBisimulation), countStates) as Like<A>;
}

/** The number of states that the automaton will have once its marks are where the shape wants them. */
export function finalSize(automaton: Automaton, { stateBased }: { readonly stateBased?: boolean }): number {
  return countStates(stateBased ? toStateBased(automaton, true) : automaton);
}
