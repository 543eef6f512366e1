import type { Automaton, Total } from "../../automata/automaton.js";
import { type Branching, branchingOf } from "../../automata/explore.js";
import { countStates } from "../../automata/graph.js";
import { intersection } from "../../automata/product.js";
import { ALLOWANCES, THRESHOLDS } from "../../base/allowances.js";
import { lazy, minBy } from "../../base/collections.js";
import { degeneralize } from "../../buchi/generalized.js";
import { mergeAgainst } from "../../buchi/merge-nondeterministic.js";
import { reduceBuchi, toSmallBuchi } from "../../buchi/reduce.js";
import { reduceForward } from "../../buchi/simulation.js";
import { withSuspended } from "../../buchi/suspension.js";
import type { Context } from "../../constructions/construction.js";
import { type Finisher, firstToFinish, smallest } from "../../constructions/shared/race.js";
import { buildTableau } from "../../constructions/tableau/tableau.js";
import { type Formula, junctsOf } from "../../ltl/formula.js";
import { isIn, PREFIX_INDEPENDENT } from "../../ltl/fragments.js";
import { type NormalForms, spread } from "../../ltl/rewrite/normal-form.js";
import { finalSize, toStateBased } from "../../minimization/state-based.js";
import type { Plan } from "../plan.js";
import { contestWork, methodsFor, type Winner } from "./deterministic.js";
import { runGoodForMdps } from "./good-for-mdps.js";
import { minimizeAsPlanned } from "./minimize.js";
import { retrying } from "./retrying.js";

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

/** F a | F b as F(a | b), so that the tableau waits in one state. The simplifier does the opposite. */
function withOneWait(formula: Formula, { formulas }: NormalForms): Formula {
  const waits = junctsOf("|", formula).filter((f) => f.operator === "F");
  if (waits.length < 2) return formula;
  const wait = formulas.make("F", [
    formulas.make(
      "|",
      waits.map((f) => f.operands[0]),
    ),
  ]);
  const others = formula.operands.filter((f) => f.operator !== "F");
  return others.length > 0 ? formulas.make("|", [...others, wait]) : wait;
}

/** The conjuncts to which no prefix matters get an automaton of their own, which waits for that of the others. */
function bySuspension(formula: Formula, context: Context, plan: Plan): Automaton | undefined {
  const limits = junctsOf("&", formula).filter((f) => isIn(f, PREFIX_INDEPENDENT));
  const others = junctsOf("&", formula).filter((f) => !limits.includes(f));
  if (limits.length === 0 || others.length === 0) return undefined;
  const own = { ...plan, shape: { kind: "generalized-buchi" as const } };
  const [main, limit] = [others, limits].map((parts) =>
    reduceBuchi(runNondeterministic(context.forms.make("&", parts), context, own).automaton),
  );
  return reduceBuchi(withSuspended(main, limit));
}

/** The best of the tableau, of an automaton that retries its goals, and of the limit-deterministic automaton, each with its states merged as far as the language allows. */
export function runNondeterministic(formula: Formula, context: Context, plan: Plan): Winner {
  const { alphabet } = context;
  const { budget } = alphabet;
  const { merging } = ALLOWANCES[plan.effort];
  const methods = methodsFor(formula, context, plan);
  const isBuchi = plan.shape.kind === "buchi";
  const merge = mergerFor(formula, context, plan);
  const generalized = lazy(() => reduceBuchi(buildTableau(withOneWait(formula, context.forms), alphabet)));
  const merged = lazy(() => merge(generalized()));
  const typed = (automaton: Automaton, reversed: boolean): Automaton =>
    isBuchi ? merge(toSmallBuchi(automaton, reversed)) : automaton;
  const forMdps: Plan = { ...plan, type: "gfm" };
  const retried = budget.optional(THRESHOLDS.retryingWork, () => retrying(formula, context, forMdps));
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
  const suspended = budget.optional(contestWork(plan) * THRESHOLDS.rivalAllowances, () =>
    bySuspension(formula, context, plan),
  );
  const composed = [suspended, retried].flatMap((own) => (own ? placeMarks(typed(reduceBuchi(own), false)) : []));
  // Beside a result that is there already, the tableau must not take long.
  const race = (): Finisher<Automaton> => firstToFinish(builds.slice(0, 2), budget);
  const raced = composed.length > 0 ? budget.optional(contestWork(plan), race) : race();
  const others = composed.map((result) => ({ result, index: -1 }));
  const first = minBy(raced ? [raced, ...others] : others, ({ result }) => countStates(result));
  const [least, most] = THRESHOLDS.promisingBuchiStates;
  const size = countStates(first.result);
  const isPromising = size >= least && size <= most && raced === first;
  const parts = spread("&", formula, context.forms);
  if (isPromising && parts.length > 1)
    builds.push(() => placeMarks(typed(reduceBuchi(tableauByConjuncts(parts, context, plan)), false)));
  // Where the tableau and the deterministic route end at one size, the others hardly ever do better.
  let isConfirmed = false;
  const confirming = builds.map((build, i) => (): Automaton => {
    const own = build();
    isConfirmed = isPromising && i < 2 && countStates(own) === size;
    return own;
  });
  const contest = {
    budget,
    work: contestWork(plan) * (isPromising ? THRESHOLDS.promisingBuchiWork : 1),
    size: countStates,
    isOptimal: (automaton: Automaton) => countStates(automaton) === 1 || isConfirmed,
  };
  const { result, index } = smallest(first, confirming, contest);
  // For a weak language, the deterministic route has already given what ltl2gfm would.
  const isSettled =
    countStates(result) === 1 || (isConfirmed && budget.optional(merging, () => methods[0].run().isWeak));
  const rival = !isSettled && budget.optional(contest.work, () => runGoodForMdps(formula, context, forMdps));
  if (rival && finalSize(rival.automaton, plan.shape) < countStates(result)) return rival;
  return { automaton: result, method: index < 0 ? "composition" : (candidates.at(index)?.[0] ?? "tableau") };
}
