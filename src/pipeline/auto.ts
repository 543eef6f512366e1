import type { Automaton } from "../automata/automaton.js";
import { countStates } from "../automata/graph.js";
import type { Context } from "../constructions/construction.js";
import { determinize } from "../constructions/determinize/determinize.js";
import { Composer, negated, type Strategy } from "../constructions/normal-form/compose.js";
import { race } from "../constructions/shared/race.js";
import { buildTableau, reduceBuchi, smallBuchi, toSmallBuchi } from "../constructions/tableau/tableau.js";
import { type Formula, subformulas } from "../ltl/formula.js";
import { isLimit, isIn, NEXT_FREE } from "../ltl/fragments.js";
import { lazy, minBy } from "../symbolic/collections.js";
import { degeneralize } from "../transforms/buchi.js";
import { mergeAgainst } from "../transforms/merge-nondeterministic.js";
import { reduce, type Reduced } from "../transforms/reduce.js";
import type { SolverFactory } from "../transforms/sat.js";
import { reduceForward } from "../transforms/simulation.js";
import { toStateBased } from "../transforms/state-based.js";
import { ALLOWANCES } from "./efforts.js";
import type { Plan } from "./options.js";
import { shrink, type Shrunk } from "./shrink.js";

/** With more conjuncts G F φ, one state would need too many edges. */
const MAX_PARALLEL_RECURRENCES = 14;
/** Where the condition cannot hold several Inf sets side by side, waiting in turn costs nothing; it pays from here on. */
const MAX_DEGENERALIZED_RECURRENCES = 5;

export interface Winner {
  readonly automaton: Automaton;
  readonly method: string;
}

interface Method {
  readonly name: string;
  readonly run: () => Reduced;
}

/** The ways to a deterministic automaton that are worth trying on a formula, the most promising first. */
function methodsFor(formula: Formula, { alphabet, forms }: Context, plan: Plan): Method[] {
  const allowance = ALLOWANCES[plan.effort];
  const isGeneralized = plan.shape.kind.startsWith("generalized") || plan.shape.kind === "streett";
  const compose = (changes: Partial<Strategy>): Method => {
    const strategy: Strategy = {
      otherwise: "normalize",
      inTurnFrom: 1 + (isGeneralized ? MAX_PARALLEL_RECURRENCES : MAX_DEGENERALIZED_RECURRENCES),
      recurrence: "smaller",
      residualWork: allowance.residuals,
      operandWork: plan.isEnabled("merge") ? allowance.operands : 0,
      ...changes,
    };
    return { name: "normal-form", run: lazy(() => new Composer(alphabet, forms, strategy).translate(formula)) };
  };
  const limits = subformulas(formula).filter(isLimit);
  const direct = (): Reduced => reduce(determinize(smallBuchi(formula, alphabet)), allowance.residuals);
  const dual = (): Reduced =>
    reduce(negated(determinize(smallBuchi(forms.not(formula), alphabet))), allowance.residuals);
  return [
    compose({}),
    ...(limits.some((f) => !isIn(f, NEXT_FREE)) ? [compose({ recurrence: "restart" }), compose({ recurrence: "window" })] : []),
    ...(limits.length > 1 ? [compose({ inTurnFrom: 2 })] : []),
    { name: "determinize", run: lazy(direct) },
    { name: "determinize-negation", run: lazy(dual) },
    { ...compose({ otherwise: "determinize" }), name: "product" },
  ];
}

/** The size of the result, where marks on states may still have to be made. */
function sizeOf(automaton: Automaton, { shape }: Plan): number {
  return countStates(shape.stateBased ? toStateBased(automaton, true) : automaton);
}

function rulesFor({ alphabet }: Context, plan: Plan): { budget: typeof alphabet.budget; floor: number; slack: number } {
  const { candidate, slack } = ALLOWANCES[plan.isEnabled("race") ? plan.effort : "fast"];
  return { budget: alphabet.budget, floor: candidate, slack };
}

function viaDeterministic(methods: readonly Method[], context: Context, plan: Plan, solver?: SolverFactory): Winner {
  const { result, winner } = race(
    methods.map(
      ({ run }) =>
        (): Shrunk =>
          shrink(run(), plan),
    ),
    {
      ...rulesFor(context, plan),
      size: ({ automaton }) => sizeOf(automaton, plan),
      isOptimal: ({ isMinimal }) => isMinimal,
    },
  );
  const polished = solver && !result.isMinimal ? [shrink(methods[winner].run(), plan, solver)] : [];
  return {
    automaton: minBy([result, ...polished], ({ automaton }) => sizeOf(automaton, plan)).automaton,
    method: methods[winner].name,
  };
}

/** The best of the tableau and of the limit-deterministic automaton, each with its states merged as far as the language allows. */
function nondeterministic(formula: Formula, context: Context, plan: Plan): Winner {
  const { alphabet } = context;
  const { budget } = alphabet;
  const { merging } = ALLOWANCES[plan.effort];
  const methods = methodsFor(formula, context, plan);
  const isBuchi = plan.shape.kind === "buchi";
  const wantsMerging = plan.effort !== "fast" && plan.isEnabled("merge");
  const reference = lazy(() => (wantsMerging ? budget.optional(merging, () => methods[0].run().automaton) : undefined));
  const merge = (buchi: Automaton): Automaton => {
    const deterministic = countStates(buchi) > 1 && reference();
    return deterministic ? mergeAgainst(buchi, deterministic, merging) : buchi;
  };
  const generalized = lazy(() => reduceBuchi(buildTableau(formula, alphabet)));
  const merged = lazy(() => merge(generalized()));
  const typed = (automaton: Automaton, reversed: boolean): Automaton =>
    isBuchi ? merge(toSmallBuchi(automaton, reversed)) : automaton;
  const candidates: [string, () => Automaton][] = [
    ["tableau", (): Automaton => typed(merged(), false)],
    [
      "normal-form",
      (): Automaton => {
        const reduced = reduceBuchi(shrink(methods[0].run(), { ...plan, shape: { kind: plan.shape.kind } }).automaton);
        return merge(isBuchi ? degeneralize(reduced) : reduced);
      },
    ],
    ["tableau", (): Automaton => typed(merged(), true)],
    ["tableau", (): Automaton => typed(generalized(), false)],
  ];
  const placeMarks = (automaton: Automaton): Automaton => {
    if (!plan.shape.stateBased) return automaton;
    const stateBased = toStateBased(automaton, true);
    return budget.optional(merging, () => reduceForward(stateBased)) ?? stateBased;
  };
  const { result, winner } = race(
    candidates.map(
      ([, build]) =>
        (): Automaton =>
          placeMarks(build()),
    ),
    { ...rulesFor(context, plan), size: countStates, isOptimal: (automaton) => countStates(automaton) === 1 },
  );
  return { automaton: result, method: candidates[winner][0] };
}

/** The default translator: races several methods under budgets that count work, and keeps the smallest result. */
export function runAuto(formula: Formula, context: Context, plan: Plan, solver?: SolverFactory): Winner {
  if (plan.type === "nba") return nondeterministic(formula, context, plan);
  return viaDeterministic(methodsFor(formula, context, plan), context, plan, solver);
}
