import type { Automaton } from "../automata/automaton.js";
import { countStates } from "../automata/graph.js";
import type { LimitError } from "../base/errors.js";
import type { Rational } from "../base/rational.js";
import { type Estimate, isPrecise, LEAST_PROBABILITY, sideOf } from "./estimate.js";
import { solveByInduction } from "./induction.js";
import type { LabelledMdp } from "./mdp.js";
import { LOST } from "./pairs.js";
import { productOf, type StrategyRow } from "./product.js";
import { collapse } from "./quotient.js";
import { reachability } from "./reachability.js";
import { strategyOf } from "./strategy.js";

export interface Solution {
  /** For each initial state. */
  readonly estimates: readonly Estimate[];
  /** A controller whose probabilities lie between the same bounds, if that was asked for. */
  readonly strategy?: StrategyRow[];
  /** What stopped the work, if the bounds are too far apart for the objective. */
  readonly limit?: LimitError;
  readonly sizes?: Sizes;
}

/** Numbers of states. */
export interface Sizes {
  /** Those of the model. */
  readonly model: number;
  /** Those of the automaton. For a minimum it is that of the negation. */
  readonly automaton: number;
  /** The pairs that can be reached, and from which the automaton can read on. */
  readonly product: number;
}

export interface Objective {
  readonly isMinimum?: boolean;
  /** This needs a complete automaton whose pairs have one Inf set each. */
  readonly needsStrategy?: boolean;
  /** The estimates must tell on which side of this they lie. */
  readonly threshold?: Rational;
  readonly sizes?: boolean;
}

/**
 * For each initial state, the maximal probability that the model's word is accepted, or with `isMinimum` the minimal
 * one that it is rejected, when one controller resolves the choices of both. That is the probability of the language
 * if the automaton is good for MDPs, as deterministic ones are.
 */
export function probabilities(model: LabelledMdp, automaton: Automaton, objective: Objective = {}): Solution {
  const solution = solve(model, automaton, objective);
  if (!objective.sizes) return solution;
  const product = productOf(model, automaton, false).mdp.firstChoice.length - 1 - (LOST + 1);
  return { ...solution, sizes: { model: model.firstChoice.length - 1, automaton: countStates(automaton), product } };
}

function solve(
  model: LabelledMdp,
  automaton: Automaton,
  { isMinimum = false, needsStrategy = false, threshold }: Objective,
): Solution {
  const isEnough = (estimate: Estimate): boolean =>
    isPrecise(estimate) && (!threshold || sideOf(estimate, threshold) !== undefined);
  const direct =
    needsStrategy || model.leastProbability < LEAST_PROBABILITY
      ? undefined
      : solveByInduction(model, automaton, isMinimum);
  if (direct?.every(isEnough)) return { estimates: direct };
  const { budget } = automaton.alphabet;
  const product = productOf(model, automaton, !needsStrategy);
  const quotient = collapse(product, automaton.acceptance.condition, budget);
  const starts = product.starts.map((state) => quotient.node[state]);
  const { estimates, limit, bestChoice } = reachability(quotient, starts, isMinimum, isEnough, budget);
  return {
    estimates,
    limit,
    strategy: needsStrategy && !limit ? strategyOf(product, quotient, bestChoice) : undefined,
  };
}
