import { isRecurrence } from "../../acceptance/hierarchy.js";
import type { Shape } from "../../acceptance/relabel.js";
import type { Automaton, Total } from "../../automata/automaton.js";
import { nonEmptyStates } from "../../automata/emptiness.js";
import { countStates } from "../../automata/graph.js";
import { trim } from "../../automata/trim.js";
import { ALLOWANCES, THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { sameItems } from "../../base/collections.js";
import { NoAutomatonError } from "../../base/errors.js";
import { mention } from "../../base/mentions.js";
import {
  initialPartOf,
  type LimitDeterministicOptions,
  toLimitDeterministic,
} from "../../buchi/limit-deterministic.js";
import { quotientByBisimulation } from "../../minimization/bisimulation.js";
import type { Table } from "../../minimization/layers.js";
import { minimizeTotal, type Search } from "../../minimization/minimize.js";
import { reduceByResiduals, type Reduced } from "../../minimization/reduce.js";
import { minimizeBySat, type SolverFactory } from "../../minimization/sat.js";
import { isDeterministicType, OUTPUT_TYPES } from "../output-types.js";
import type { Plan } from "../plan.js";

export interface Candidate {
  /** Its transitions admit the plan's shape. */
  readonly automaton: Automaton;
  /** Whether no other route to a deterministic automaton could give a smaller one. */
  readonly isMinimal: boolean;
}

function searchFor({ effort, isEnabled }: Plan, solver: SolverFactory | undefined): Search {
  const allowance = ALLOWANCES[effort];
  const polish =
    solver &&
    ((table: Table, shape: Shape, budget: Budget): Table =>
      minimizeBySat(table, shape, solver, allowance.solver, budget));
  return isEnabled("merge")
    ? { work: allowance.merging, isThorough: effort !== "fast", polish }
    : { work: 0, isThorough: false };
}

/** The smallest automaton of the plan's type that the reductions find for a deterministic one; limit-deterministic for `nba`. */
export function minimizeAsPlanned(reduced: Reduced, plan: Plan, solver?: SolverFactory): Candidate {
  const search = searchFor(plan, solver);
  if (OUTPUT_TYPES[plan.type].onlyFor === "recurrence" && !reduced.isWeak && !isRecurrence(reduced.automaton))
    throw new NoAutomatonError(
      `no deterministic Büchi automaton has this language; ${mention("type", "dpa")} and ${mention("type", "ldba")} can hold it`,
    );
  if (isDeterministicType(plan.type)) {
    const { automaton, least } = minimizeTotal(reduced, plan.shape, search);
    return { automaton, isMinimal: countStates(automaton) <= least };
  }
  if (reduced.isWeak) return { automaton: trim(reduced.automaton), isMinimal: true };

  const { residuals, merging } = ALLOWANCES[plan.effort];
  const general = minimizeTotal(reduced, { kind: "generalized-rabin" }, searchFor(plan, undefined)).automaton;
  const source = general === reduced.automaton ? reduced : reduceByResiduals(general, residuals);
  const minimizePart = (part: Total): Total =>
    minimizeTotal(reduceByResiduals(part, residuals), { kind: plan.shape.kind }, search).automaton;
  const build = ({ automaton, classOf }: Reduced, variant: Partial<LimitDeterministicOptions>): Automaton =>
    quotientByBisimulation(toLimitDeterministic(automaton, { classOf, minimizePart, work: merging, ...variant }));
  const isNonEmpty = nonEmptyStates(source.automaton);
  const floor = new Set(source.classOf?.filter((_, state) => isNonEmpty[state])).size;
  const shortest = initialPartOf(source.automaton, false);
  let result = build(source, { isInitial: shortest });
  const variants: (() => Automaton | undefined)[] = [
    (): Automaton | undefined => {
      const isInitial = initialPartOf(source.automaton, true);
      return sameItems(isInitial, shortest) ? undefined : build(source, { isInitial });
    },
    (): Automaton => build(reduced, { isInitial: initialPartOf(reduced.automaton, true), keepsMarks: true }),
  ];
  for (const variant of search.isThorough ? variants : []) {
    const other =
      countStates(result) > floor + 1 && general.alphabet.budget.optional(THRESHOLDS.stepAllowances * merging, variant);
    if (other && countStates(other) < countStates(result)) result = other;
  }
  return { automaton: result, isMinimal: countStates(result) <= floor + 1 };
}
