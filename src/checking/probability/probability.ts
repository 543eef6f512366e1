import type { Automaton } from "../../automata/automaton.js";
import { type LabelledMdp } from "./mdp.js";
import { reachability } from "./reachability.js";

import { collapse, GOAL } from "./quotient.js";

/**
 * For each initial state, the maximal probability that the model's word is accepted, or with `isMinimum` the minimal
 * one that it is rejected, when one controller resolves the choices of both. That is the probability of the language
 * if the automaton is good for MDPs, as deterministic ones are.
 */
export function probabilities(model: LabelledMdp, automaton: Automaton, isMinimum: boolean = false): number[] {
  const { budget } = automaton.alphabet;
  const { mdp, starts } = collapse(model, automaton, budget);
  return reachability(mdp, starts, GOAL, isMinimum, budget);
}
