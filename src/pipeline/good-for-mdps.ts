import type { Automaton } from "../automata/automaton.js";
import { branchingOf } from "../automata/explore.js";
import { intersection } from "../automata/product.js";
import { trim } from "../automata/trim.js";
import { THRESHOLDS } from "../base/allowances.js";
import { degeneralize } from "../buchi/generalized.js";
import { reduceForward } from "../buchi/simulation.js";
import type { Context } from "../constructions/construction.js";
import { spread } from "../constructions/normal-form/lazy.js";
import { retryingAutomaton } from "../constructions/retrying/retrying.js";
import type { Formula } from "../ltl/formula.js";
import { BOOLEAN, CO_SAFETY, isIn, under } from "../ltl/fragments.js";
import type { SolverFactory } from "../minimization/sat.js";
import { finalSize } from "../minimization/state-based.js";
import { runAuto, type Winner } from "./auto.js";
import type { Plan } from "./options.js";

function goalOf(f: Formula): Formula | undefined {
  const goal = under(f, "G", "F");
  return goal && isIn(goal, CO_SAFETY) ? goal : undefined;
}

/** The limit-deterministic automaton, or a smaller one that retries the recurring goals beside one for the rest. */
export function runGoodForMdps(formula: Formula, context: Context, plan: Plan, solver?: SolverFactory): Winner {
  const { alphabet, forms } = context;
  const { budget } = alphabet;
  const limitDeterministic = (): Winner => runAuto(formula, context, plan, solver);
  const parts = spread("&", formula, forms);
  const goals = parts.flatMap((part) => goalOf(part) ?? []);
  if (goals.every((goal) => isIn(goal, BOOLEAN))) return limitDeterministic();

  const retrying = budget.optional(THRESHOLDS.retryingWork, (): Automaton => {
    const others = parts.filter((part) => !goalOf(part));
    const recurring = retryingAutomaton(goals, alphabet);
    const rest = others.length > 0 ? runAuto(forms.make("&", others), context, plan).automaton : undefined;
    const both = trim(rest ? intersection(alphabet, branchingOf(rest), branchingOf(recurring)) : recurring);
    // Memory for the condition is deterministic, and a controller can mimic its moves in a state that simulates
    // forward, so neither step takes a strategy away. Backward simulation would.
    const reduced = (own: Automaton): Automaton =>
      budget.optional(THRESHOLDS.simulationWork, () => reduceForward(own)) ?? own;
    return both.initial.length === 0 ? both : reduced(plan.shape.kind === "buchi" ? degeneralize(reduced(both)) : both);
  });
  if (retrying?.initial.length !== 1) return limitDeterministic();
  const rival = budget.optional(THRESHOLDS.limitDeterministicWork, limitDeterministic);
  const size = (automaton: Automaton): number => finalSize(automaton, plan.shape);
  return rival && size(rival.automaton) <= size(retrying) ? rival : { automaton: retrying, method: "retrying" };
}
