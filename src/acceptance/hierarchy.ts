import type { Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { Cycles } from "../automata/cycles.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { trim } from "../automata/trim.js";
import { Fit } from "./fit.js";

// Manna and Pnueli's hierarchy, read off a deterministic automaton (Landweber 1969).

export type TemporalClass =
  "clopen" | "safety" | "guarantee" | "obligation" | "recurrence" | "persistence" | "reactivity";

/** Whether a run is only rejected for reaching a state that accepts nothing. */
function isSafety(automaton: Total): boolean {
  return !nonEmptyStates(dualize(trim(automaton))).includes(true);
}

/** Whether the language has a deterministic Büchi automaton: no rejecting cycle contains an accepting one. */
export function isRecurrence(automaton: Total): boolean {
  const cycles = new Cycles(automaton, automaton.alphabet.budget);
  const fit = new Fit(cycles, automaton.acceptance.condition, automaton.target.length);
  return cycles.components().every((component) => fit.buchiSets(component) !== undefined);
}

/** The lowest class that holds the language. */
export function classOf(automaton: Total): TemporalClass {
  const both = [automaton, dualize(automaton)];
  const [safety, guarantee] = both.map(isSafety);
  if (safety || guarantee) return !guarantee ? "safety" : safety ? "clopen" : "guarantee";
  const [recurrence, persistence] = both.map(isRecurrence);
  return recurrence ? (persistence ? "obligation" : "recurrence") : persistence ? "persistence" : "reactivity";
}
