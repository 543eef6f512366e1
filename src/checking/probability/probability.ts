import type { Automaton } from "../../automata/automaton.js";
import { type LabelledMdp } from "./mdp.js";
import { reachability } from "./reachability.js";

import { collapse, GOAL } from "./quotient.js";
import { productOf, type StrategyRow } from "./product.js";
import { strategyOf } from "./strategy.js";

export interface Solution {
  /** For each initial state. */
  readonly values: number[];
  /** The controller that attains them. It needs a complete automaton whose pairs have one Inf set each. */
  readonly strategy: () => StrategyRow[];
}

/**
 * For each initial state, the maximal probability that the model's word is accepted, or with `isMinimum` the minimal
 * one that it is rejected, when one controller resolves the choices of both. That is the probability of the language
 * if the automaton is good for MDPs, as deterministic ones are.
 */
export function probabilities(model: LabelledMdp, automaton: Automaton, isMinimum: boolean = false): Solution {
  const { budget } = automaton.alphabet;
  const product = productOf(model, automaton);
  const quotient = collapse(product, automaton.acceptance.condition, budget);
  const starts = model.initial.map((_, state) => quotient.node[state]);
  const { values, bestChoice } = reachability(quotient.mdp, starts, GOAL, isMinimum, budget);
  return { values, strategy: () => strategyOf(product, starts.length, quotient, bestChoice) };
}
