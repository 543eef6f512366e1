import { areIdentical, type Automaton, type Total } from "../automata/automaton.js";
import { branchingOf, type Branching } from "../automata/explore.js";
import { countStates } from "../automata/graph.js";
import { ALLOWANCES, THRESHOLDS } from "../base/allowances.js";
import type { Budget } from "../base/budget.js";
import { lazy, minBy } from "../base/collections.js";
import { degeneralize } from "../buchi/generalized.js";
import { mergeAgainst } from "../buchi/merge-nondeterministic.js";
import { reduceBuchi, toSmallBuchi } from "../buchi/reduce.js";
import { reduceForward } from "../buchi/simulation.js";
import type { Context } from "../constructions/construction.js";
import { determinize } from "../constructions/determinize/determinize.js";
import { Composer, type Strategy } from "../constructions/normal-form/compose.js";
import { firstToFinish, smallest } from "../constructions/shared/race.js";
import { buildTableau, smallBuchi } from "../constructions/tableau/tableau.js";
import { type Formula, subformulas } from "../ltl/formula.js";
import { isIn, isLimit, NEXT_FREE } from "../ltl/fragments.js";
import { isAtFloor, reduceByResiduals, type Reduced } from "../minimization/reduce.js";
import type { SolverFactory } from "../minimization/sat.js";
import { finalSize, toStateBased } from "../minimization/state-based.js";
import { intersection } from "../automata/product.js";
import { refuseIfCertain } from "./certainty.js";
import { type Candidate, minimizeAsPlanned } from "./minimize.js";
import { isDeterministicType, type Plan } from "./options.js";
import { spread } from "../ltl/rewrite/normal-form.js";
import { dualize } from "../automata/complete.js";

export interface Winner {
  readonly automaton: Automaton;
  readonly method: string;
}

interface Method {
  readonly name: string;
  readonly run: () => Reduced;
  /** Whether it keeps memory that the first method leaves to the conversion, and so offers another start for merging. */
  readonly addsMemory?: boolean;
}

export function strategyFor({ type, shape, effort, isEnabled }: Plan): Strategy {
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
function methodsFor(formula: Formula, { alphabet, forms }: Context, plan: Plan): Method[] {
  const allowance = ALLOWANCES[plan.effort];
  const compose = (changes: Partial<Strategy>): Method => {
    const addsMemory = "recurrence" in changes || "inTurnFrom" in changes;
    const strategy = { ...strategyFor(plan), ...(addsMemory ? { operandWork: 0 } : {}), ...changes };
    // A composer keeps its finished parts from one turn to the next.
    const composer = lazy(() => new Composer(alphabet, forms, strategy));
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

function contestWork({ effort, isEnabled }: Plan): number {
  return isEnabled("race") ? ALLOWANCES[effort].candidate : 0;
}

function viaDeterministic(methods: readonly Method[], budget: Budget, plan: Plan, solver?: SolverFactory): Winner {
  const { result: reduced, index } = firstToFinish(
    methods.map(({ run }) => run),
    budget,
  );
  budget.phase = "minimising";
  // With one state for each residual language, another route would only arrive at the same automaton.
  const isCanonical = isAtFloor(reduced);
  const size = ({ automaton }: Candidate): number => finalSize(automaton, plan.shape);
  const first = minimizeAsPlanned(reduced, plan);
  // A rival has to build and search as much again, so on a large automaton it could not finish within its allowance.
  const work = first.automaton.target.length * THRESHOLDS.rivalWorkPerEdge > contestWork(plan) ? 0 : contestWork(plan);
  const minimized = [reduced.automaton];
  // Where another route ends at the same size, a third hardly ever does better.
  const endsEarly = isDeterministicType(plan.type) && !plan.shape.stateBased && plan.effort !== "max";
  let isConfirmed = false;
  const best = smallest(
    { result: first, index },
    methods.map(({ run, addsMemory }) => (): Candidate | undefined => {
      const other = isCanonical && !addsMemory ? undefined : budget.optional(contestWork(plan), run);
      const most = ALLOWANCES[plan.effort].rivalSize * countStates(reduced.automaton);
      if (!other || (!addsMemory && countStates(other.automaton) > most)) return undefined;
      if (minimized.some((known) => areIdentical(known, other.automaton))) return undefined;
      minimized.push(other.automaton);
      const rival = minimizeAsPlanned(other, plan);
      isConfirmed = endsEarly && size(rival) === size(first);
      return rival;
    }),
    { budget, work: 6 * work, size, isOptimal: ({ isMinimal }) => isMinimal || isConfirmed },
  );
  const { name, run } = methods[best.index];
  const polish = (): Candidate => minBy([best.result, minimizeAsPlanned(run(), plan, solver)], size);
  const polished = solver && !best.result.isMinimal ? budget.optional(Infinity, polish) : undefined;
  return { automaton: (polished ?? best.result).automaton, method: name };
}

/** Merges states of Büchi automata for a formula as far as its language allows, if the plan has work for that. */
function mergerFor(formula: Formula, context: Context, plan: Plan): (buchi: Automaton) => Automaton {
  const { merging } = ALLOWANCES[plan.effort];
  const wantsMerging = plan.effort !== "fast" && plan.isEnabled("merge");
  const build = (): Total => methodsFor(formula, context, plan)[0].run().automaton;
  const reference = lazy(() => (wantsMerging ? context.alphabet.budget.optional(merging, build) : undefined));
  return (buchi) => {
    const deterministic = countStates(buchi) > 1 && reference();
    return deterministic ? mergeAgainst(buchi, deterministic, merging) : buchi;
  };
}

/** The product of the conjuncts' tableaux, whose states are merged step by step, while there are still few. */
function tableauByConjuncts(parts: readonly Formula[], context: Context, plan: Plan): Automaton {
  const { alphabet, forms } = context;
  const shrunk = (buchi: Automaton, conjuncts: readonly Formula[]): Branching =>
    branchingOf(mergerFor(forms.make("&", conjuncts), context, plan)(reduceBuchi(buchi)));
  return parts
    .map((part) => buildTableau(part, alphabet))
    .reduce((a, b, i) => intersection(alphabet, shrunk(a, parts.slice(0, i)), shrunk(b, [parts[i]])));
}

/** The best of the tableau and of the limit-deterministic automaton, each with its states merged as far as the language allows. */
function nondeterministic(formula: Formula, context: Context, plan: Plan): Winner {
  const { alphabet } = context;
  const { budget } = alphabet;
  const { merging } = ALLOWANCES[plan.effort];
  const methods = methodsFor(formula, context, plan);
  const isBuchi = plan.shape.kind === "buchi";
  const merge = mergerFor(formula, context, plan);
  const generalized = lazy(() => reduceBuchi(buildTableau(formula, alphabet)));
  const merged = lazy(() => merge(generalized()));
  const typed = (automaton: Automaton, reversed: boolean): Automaton =>
    isBuchi ? merge(toSmallBuchi(automaton, reversed)) : automaton;
  const candidates: [string, () => Automaton][] = [
    ["tableau", (): Automaton => typed(merged(), false)],
    [
      "normal-form",
      (): Automaton => {
        const reduced = reduceBuchi(
          minimizeAsPlanned(methods[0].run(), { ...plan, shape: { kind: plan.shape.kind } }).automaton,
        );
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
  const builds = candidates.map(
    ([, build]) =>
      (): Automaton =>
        placeMarks(build()),
  );
  const first = firstToFinish(builds.slice(0, 2), budget);
  const [least, most] = THRESHOLDS.promisingBuchiStates;
  const isPromising = countStates(first.result) >= least && countStates(first.result) <= most;
  const parts = spread("&", formula, context.forms);
  if (isPromising && parts.length > 1)
    builds.push(() => placeMarks(typed(reduceBuchi(tableauByConjuncts(parts, context, plan)), false)));
  const contest = {
    budget,
    work: contestWork(plan) * (isPromising ? THRESHOLDS.promisingBuchiWork : 1),
    size: countStates,
    isOptimal: (automaton: Automaton) => countStates(automaton) === 1,
  };
  const { result, index } = smallest(first, builds, contest);
  return { automaton: result, method: candidates.at(index)?.[0] ?? "tableau" };
}

/** The default translator: races several methods under budgets that count work, and keeps the smallest result. */
export function runAuto(formula: Formula, context: Context, plan: Plan, solver?: SolverFactory): Winner {
  if (plan.type === "nba") return nondeterministic(formula, context, plan);
  if (isDeterministicType(plan.type)) {
    const composer = lazy(() => new Composer(context.alphabet, context.forms, strategyFor(plan)));
    refuseIfCertain(formula, context, (part) => composer().translate(part));
  }
  return viaDeterministic(methodsFor(formula, context, plan), context.alphabet.budget, plan, solver);
}
