import { isDeterministic, type Automaton, type Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { branchingOf } from "../automata/explore.js";
import { countStates } from "../automata/graph.js";
import { intersection } from "../automata/product.js";
import { trim } from "../automata/trim.js";
import { ALLOWANCES, THRESHOLDS } from "../base/allowances.js";
import { lazy, minBy } from "../base/collections.js";
import { degeneralize } from "../buchi/generalized.js";
import { mergeAgainst, movingMarks } from "../buchi/merge-nondeterministic.js";
import { withMostMarks } from "../buchi/safe-marks.js";
import { reduceForward, reduceForwardAcrossComponents } from "../buchi/simulation.js";
import type { Context } from "../constructions/construction.js";
import { Composer } from "../constructions/normal-form/compose.js";
import { spread } from "../ltl/rewrite/normal-form.js";
import { retryingAutomaton } from "../constructions/retrying/retrying.js";
import type { Formula } from "../ltl/formula.js";
import { BOOLEAN, CO_SAFETY, isIn, under } from "../ltl/fragments.js";
import type { SolverFactory } from "../minimization/sat.js";
import { finalSize } from "../minimization/state-based.js";
import { runAuto, strategyFor, type Winner } from "./auto.js";
import type { Plan } from "./options.js";

function goalOf(f: Formula): Formula | undefined {
  const goal = under(f, "G", "F");
  return goal && isIn(goal, CO_SAFETY) ? goal : undefined;
}

/**
 * Identifies states as far as the language allows, across the initial and the accepting parts. Every run carries over
 * to the result step by step, and stays accepting; so every strategy does, and the result stays good for MDPs.
 */
function quotientsOf(automaton: Automaton, reference: () => Total | undefined, plan: Plan): Automaton[] {
  if (plan.effort === "fast" || !plan.isEnabled("merge") || isDeterministic(automaton)) return [];
  const { merging, residuals } = ALLOWANCES[plan.effort];
  const { budget } = automaton.alphabet;
  const reduced = budget.optional(merging, () => reduceForwardAcrossComponents(automaton)) ?? automaton;
  const deterministic = reference();
  if (!deterministic) return [reduced];
  const merged = mergeAgainst(reduced, deterministic, residuals, reduceForwardAcrossComponents);
  if (merged.acceptance.sets !== 1) return [merged];
  // With more marks, more states simulate others.
  const saturate = (): Automaton => reduceForwardAcrossComponents(withMostMarks(merged, dualize(deterministic)));
  const saturated = budget.optional(residuals, saturate) ?? merged;
  return [merged, mergeAgainst(saturated, deterministic, residuals, reduceForwardAcrossComponents, movingMarks)];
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
function retrying(formula: Formula, context: Context, plan: Plan): Automaton | undefined {
  const { alphabet, forms } = context;
  const parts = spread("&", formula, forms);
  const goals = parts.flatMap((part) => goalOf(part) ?? []);
  if (goals.every((goal) => isIn(goal, BOOLEAN))) return undefined;
  const others = parts.filter((part) => !goalOf(part));
  const recurring = retryingAutomaton(goals, alphabet);
  const rest = others.length > 0 ? runAuto(forms.make("&", others), context, plan).automaton : undefined;
  const both = trim(rest ? intersection(alphabet, branchingOf(rest), branchingOf(recurring)) : recurring);
  return both.initial.length === 1 ? fitted(both, plan) : undefined;
}

/** The smallest of the limit-deterministic automaton, of one that retries its goals, and of their quotients. */
export function runGoodForMdps(formula: Formula, context: Context, plan: Plan, solver?: SolverFactory): Winner {
  const { alphabet, forms } = context;
  const { budget } = alphabet;
  const reference = lazy(() =>
    budget.optional(
      THRESHOLDS.referenceWork,
      () => new Composer(alphabet, forms, strategyFor(plan)).translate(formula).automaton,
    ),
  );
  const retried = budget.optional(THRESHOLDS.retryingWork, () => retrying(formula, context, plan));
  const limitDeterministic = (): Winner => runAuto(formula, context, plan, solver);
  const rivalWork = (size: number): number => {
    const deterministic = reference();
    return deterministic && countStates(deterministic) <= THRESHOLDS.hopelessRatio * size
      ? Infinity
      : THRESHOLDS.referenceWork;
  };
  const rival = retried ? budget.optional(rivalWork(countStates(retried)), limitDeterministic) : limitDeterministic();
  const built: Winner[] = [...(rival ? [rival] : []), ...(retried ? [{ automaton: retried, method: "retrying" }] : [])];
  const size = ({ automaton }: Winner): number => finalSize(automaton, plan.shape);
  const best = minBy(built, size);
  return minBy(
    [best, ...quotientsOf(best.automaton, reference, plan).map((automaton) => ({ ...best, automaton }))],
    size,
  );
}
