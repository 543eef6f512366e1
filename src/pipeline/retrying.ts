import type { Automaton } from "../automata/automaton.js";
import { branchingOf } from "../automata/explore.js";
import { intersection } from "../automata/product.js";
import { trim } from "../automata/trim.js";
import { ALLOWANCES, THRESHOLDS } from "../base/allowances.js";
import { degeneralize } from "../buchi/generalized.js";
import { reduceForward } from "../buchi/simulation.js";
import type { Context } from "../constructions/construction.js";
import { withoutNeedlessGuesses } from "../constructions/retrying/needless-guesses.js";
import { retryingAutomaton } from "../constructions/retrying/retrying.js";
import type { Formula } from "../ltl/formula.js";
import { BOOLEAN, CO_SAFETY, isIn, under } from "../ltl/fragments.js";
import { spread } from "../ltl/rewrite/normal-form.js";
import { runAuto } from "./auto.js";
import type { Plan } from "./options.js";

function goalOf(f: Formula): Formula | undefined {
  const goal = under(f, "G", "F");
  return goal && isIn(goal, CO_SAFETY) ? goal : undefined;
}

/**
 * Memory for the condition is deterministic, and a controller can mimic its moves in a state that simulates forward,
 * so neither step takes a strategy away. Backward simulation would.
 */
function fitted(generalized: Automaton, { shape }: Plan): Automaton {
  const reduced = (own: Automaton): Automaton =>
    own.alphabet.budget.optional(THRESHOLDS.simulationWork, () => reduceForward(own)) ?? own;
  return reduced(shape.kind === "buchi" ? degeneralize(reduced(generalized)) : generalized);
}

/** An automaton that retries the recurring goals beside one for the rest, if some goal looks ahead. */
export function retrying(formula: Formula, context: Context, plan: Plan): Automaton | undefined {
  const { alphabet, forms } = context;
  const parts = spread("&", formula, forms);
  const goals = parts.flatMap((part) => goalOf(part) ?? []);
  if (goals.every((goal) => isIn(goal, BOOLEAN))) return undefined;
  const others = parts.filter((part) => !goalOf(part));
  const recurring = withoutNeedlessGuesses(retryingAutomaton(goals, alphabet), ALLOWANCES[plan.effort].merging);
  const rest = others.length > 0 ? runAuto(forms.make("&", others), context, plan).automaton : undefined;
  const both = trim(rest ? intersection(alphabet, branchingOf(rest), branchingOf(recurring)) : recurring);
  return both.initial.length === 1 ? fitted(both, plan) : undefined;
}
