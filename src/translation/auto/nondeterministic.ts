import type { Automaton, Total } from "../../automata/automaton.js";
import { type Branching, branchingOf } from "../../automata/explore.js";
import { countStates } from "../../automata/graph.js";
import { intersection } from "../../automata/product.js";
import { ALLOWANCES, THRESHOLDS } from "../../base/allowances.js";
import { lazy } from "../../base/collections.js";
import { degeneralize } from "../../buchi/generalized.js";
import { mergeAgainst } from "../../buchi/merge-nondeterministic.js";
import { reduceBuchi, toSmallBuchi } from "../../buchi/reduce.js";
import { reduceForward } from "../../buchi/simulation.js";
import type { Context } from "../../constructions/construction.js";
import { firstToFinish, smallest } from "../../constructions/shared/race.js";
import { buildTableau } from "../../constructions/tableau/tableau.js";
import type { Formula } from "../../ltl/formula.js";
import { spread } from "../../ltl/rewrite/normal-form.js";
import { toStateBased } from "../../minimization/state-based.js";
import type { Plan } from "../plan.js";
import { contestWork, methodsFor, type Winner } from "./deterministic.js";
import { minimizeAsPlanned } from "./minimize.js";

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
export function runNondeterministic(formula: Formula, context: Context, plan: Plan): Winner {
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
