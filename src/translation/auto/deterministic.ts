import { areIdentical, type Automaton } from "../../automata/automaton.js";
import { dualize } from "../../automata/complete.js";
import { countStates } from "../../automata/graph.js";
import { ALLOWANCES, THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { lazy, minBy } from "../../base/collections.js";
import type { Context } from "../../constructions/construction.js";
import { determinize } from "../../constructions/determinize/determinize.js";
import { Composer, type Recipe } from "../../constructions/normal-form/compose.js";
import { firstToFinish, smallest } from "../../constructions/shared/race.js";
import { smallBuchi } from "../../constructions/tableau/tableau.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isIn, isLimit, NEXT_FREE } from "../../ltl/fragments.js";
import { isAtFloor, reduceByResiduals, type Reduced } from "../../minimization/reduce.js";
import type { SolverFactory } from "../../minimization/sat.js";
import { finalSize } from "../../minimization/state-based.js";
import { isDeterministicType } from "../output-types.js";
import type { Plan } from "../plan.js";
import { refuseIfCertain } from "./certainty.js";
import { type Candidate, minimizeAsPlanned } from "./minimize.js";

export interface Winner {
  readonly automaton: Automaton;
  readonly method: string;
}

export interface Method {
  readonly name: string;
  readonly run: () => Reduced;
  /** Whether it keeps memory that the first method leaves to the conversion, and so offers another start for merging. */
  readonly addsMemory?: boolean;
}

export function recipeFor({ type, shape, effort, isEnabled }: Plan): Recipe {
  const isGeneralized =
    shape.kind === "generalized-rabin" || shape.kind === "generalized-buchi" || shape.kind === "streett";
  return {
    otherwise: "normalize",
    inTurnFrom: 1 + (isGeneralized ? THRESHOLDS.parallelRecurrences : THRESHOLDS.degeneralizedRecurrences),
    recurrence: "smaller",
    isFactored: type === "dela" || type === "dsa",
    residualWork: ALLOWANCES[effort].residuals,
    operandWork: isEnabled("merge") ? ALLOWANCES[effort].operands : 0,
  };
}

/** The ways to a deterministic automaton that are worth trying on a formula, the most promising first. */
export function methodsFor(formula: Formula, { alphabet, forms }: Context, plan: Plan): Method[] {
  const allowance = ALLOWANCES[plan.effort];
  const compose = (changes: Partial<Recipe>): Method => {
    const addsMemory = "recurrence" in changes || "inTurnFrom" in changes;
    const recipe = { ...recipeFor(plan), ...(addsMemory ? { operandWork: 0 } : {}), ...changes };
    // A composer keeps its finished parts from one turn to the next.
    const composer = lazy(() => new Composer(alphabet, forms, recipe));
    return {
      name: "normal-form",
      run: () => composer().translate(formula),
      addsMemory,
    };
  };
  const limits = subformulas(formula).filter(isLimit);
  const direct = (): Reduced => reduceByResiduals(determinize(smallBuchi(formula, alphabet)), allowance.residuals);
  const dual = (): Reduced =>
    reduceByResiduals(dualize(determinize(smallBuchi(forms.not(formula), alphabet))), allowance.residuals);
  return [
    compose({}),
    ...(limits.some((f) => !isIn(f, NEXT_FREE))
      ? [compose({ recurrence: "restart" }), compose({ recurrence: "window" })]
      : []),
    ...(limits.length > 1 ? [compose({ inTurnFrom: 2 })] : []),
    { name: "determinize", run: lazy(direct) },
    { name: "determinize-negation", run: lazy(dual) },
    { ...compose({ otherwise: "determinize" }), name: "product" },
  ];
}

export function contestWork({ effort, isEnabled }: Plan): number {
  return isEnabled("race") ? ALLOWANCES[effort].candidate : 0;
}

/** `minimize` may remember its results. */
export function viaDeterministic(
  methods: readonly Method[],
  budget: Budget,
  plan: Plan,
  solver?: SolverFactory,
  minimize: (reduced: Reduced) => Candidate = (reduced): Candidate => minimizeAsPlanned(reduced, plan),
): Winner {
  const { result: reduced, index } = firstToFinish(
    methods.map(({ run }) => run),
    budget,
  );
  budget.phase = "minimising";
  // With one state for each residual language, another route would only arrive at the same automaton.
  const isCanonical = isAtFloor(reduced);
  const size = ({ automaton }: Candidate): number => finalSize(automaton, plan.shape);
  const first = minimize(reduced);
  // A rival has to build and search as much again, so on a large automaton it could not finish within its allowance.
  const work = first.automaton.target.length * THRESHOLDS.rivalWorkPerEdge > contestWork(plan) ? 0 : contestWork(plan);
  const minimized = [reduced.automaton];
  // Where another route ends at the same size, a third hardly ever does better.
  const endsEarly = !plan.shape.stateBased && plan.effort !== "max";
  let isConfirmed = false;
  const best = smallest(
    { result: first, index },
    methods.map(({ run, addsMemory }) => (): Candidate | undefined => {
      const other = isCanonical && !addsMemory ? undefined : budget.optional(contestWork(plan), run);
      const most = ALLOWANCES[plan.effort].rivalSize * countStates(reduced.automaton);
      if (!other || (!addsMemory && countStates(other.automaton) > most)) return undefined;
      if (minimized.some((known) => areIdentical(known, other.automaton))) return undefined;
      minimized.push(other.automaton);
      const rival = minimize(other);
      isConfirmed = endsEarly && size(rival) === size(first);
      return rival;
    }),
    { budget, work: THRESHOLDS.rivalAllowances * work, size, isOptimal: ({ isMinimal }) => isMinimal || isConfirmed },
  );
  const { name, run } = methods[best.index];
  const polish = (): Candidate => minBy([best.result, minimizeAsPlanned(run(), plan, solver)], size);
  const polished = solver && !best.result.isMinimal ? budget.optional(Infinity, polish) : undefined;
  return { automaton: (polished ?? best.result).automaton, method: name };
}

/** The default translator: races several methods under budgets that count work, and keeps the smallest result. */
export function runAuto(formula: Formula, context: Context, plan: Plan, solver?: SolverFactory): Winner {
  if (isDeterministicType(plan.type)) {
    const composer = lazy(() => new Composer(context.alphabet, context.forms, recipeFor(plan)));
    refuseIfCertain(formula, context, (part) => composer().translate(part));
  }
  return viaDeterministic(methodsFor(formula, context, plan), context.alphabet.budget, plan, solver);
}
