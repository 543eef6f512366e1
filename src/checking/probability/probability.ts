import type { Automaton } from "../../automata/automaton.js";
import { solveByInduction } from "./induction.js";
import type { LabelledMdp } from "./mdp.js";
import { productOf, type StrategyRow } from "./product.js";
import { collapse } from "./quotient.js";
import { reachability } from "./reachability.js";
import { strategyOf } from "./strategy.js";

export interface Solution {
  /** For each initial state. */
  readonly values: number[];
  /** A controller that attains them, if that was asked for. */
  readonly strategy?: StrategyRow[];
}

export interface Objective {
  readonly isMinimum?: boolean;
  /** This needs a complete automaton whose pairs have one Inf set each. */
  readonly needsStrategy?: boolean;
}

/**
 * For each initial state, the maximal probability that the model's word is accepted, or with `isMinimum` the minimal
 * one that it is rejected, when one controller resolves the choices of both. That is the probability of the language
 * if the automaton is good for MDPs, as deterministic ones are.
 */
export function probabilities(
  model: LabelledMdp,
  automaton: Automaton,
  { isMinimum = false, needsStrategy = false }: Objective = {},
): Solution {
  const direct = needsStrategy ? undefined : solveByInduction(model, automaton, isMinimum);
  if (direct) return { values: direct };
  const { budget } = automaton.alphabet;
  const product = productOf(model, automaton, !needsStrategy);
  const quotient = collapse(product, automaton.acceptance.condition, budget);
  const starts = product.starts.map((state) => quotient.node[state]);
  const { values, bestChoice } = reachability(quotient, starts, isMinimum, budget);
  return { values, strategy: needsStrategy ? strategyOf(product, quotient, bestChoice) : undefined };
}
