import { countStates } from "../../automata/graph.js";
import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { CO_SAFETY, isIn, isJunction, SAFETY } from "../../ltl/fragments.js";
import type { Reduced } from "../../minimization/reduce.js";
import type { Ingredients } from "./good-for-mdps.js";

// How much work the way through a deterministic automaton deserves, once other Büchi automata are known. It mostly wins
// where that automaton is clearly smaller than they are.

/** The fewest states of those others. */
export interface Standing {
  readonly least: number;
  /** Before they got memory for their condition, as the deterministic automaton has none. */
  readonly leastGeneralized: number;
}

/** A Boolean combination of safety and co-safety formulas (Manna and Pnueli). */
function isObligation(formula: Formula): boolean {
  return subformulas(formula, isJunction).every((f) => isJunction(f) || isIn(f, SAFETY) || isIn(f, CO_SAFETY));
}

/** One that is too slow for a reference may still win, so it goes on while it has few states, at a cost in line with that so far. */
function catchUp(formula: Formula, run: () => Reduced, states: number, budget: Budget): Reduced | undefined {
  const work = THRESHOLDS.catchingUp[isObligation(formula) ? "obligation" : "other"] * budget.spent;
  const most = Math.max(states, THRESHOLDS.catchingUpStates);
  return work > THRESHOLDS.referenceWork ? budget.optional(work, run, most) : undefined;
}

/** The work for the limit-deterministic automaton, which mostly has more states; 0 if it is hopeless. `allowance` is a rival's. */
export function deservedWork(
  formula: Formula,
  { methods: [{ run }], reference }: Ingredients,
  { least, leastGeneralized }: Standing,
  allowance: number,
  budget: Budget,
): number {
  const { hopelessRatio, promisingRatio, promisingAllowances, doubtfulAllowances, rivalWorkPerEdge } = THRESHOLDS;
  const deterministic = reference() ? run() : catchUp(formula, run, hopelessRatio * least, budget);
  if (!deterministic) return 0;
  const { automaton, isWeak } = deterministic;
  const [states, doubtful] = [countStates(automaton), doubtfulAllowances * allowance];
  if (states > (isWeak ? 1 : hopelessRatio) * least) return 0;
  if (isWeak || promisingRatio * states < leastGeneralized) return promisingAllowances * allowance;
  if (states + 1 < leastGeneralized) return Math.max(doubtful, budget.spent);
  return rivalWorkPerEdge * automaton.target.length > doubtful ? 0 : doubtful;
}
