import { isKind } from "../automata/acceptance.js";
import { type Automaton, isDeterministic, isLimitDeterministic } from "../automata/automaton.js";
import { totalize } from "../automata/complete.js";
import type { Document } from "../automata/document.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { countStates } from "../automata/graph.js";
import { trim } from "../automata/trim.js";
import { ALLOWANCES } from "../base/allowances.js";
import { minBy } from "../base/collections.js";
import { InputError } from "../base/errors.js";
import { degeneralize, toGeneralizedBuchi, withOneStart } from "../buchi/generalized.js";
import { mergeAgainst } from "../buchi/merge-nondeterministic.js";
import { asBuchi, reduceBuchi } from "../buchi/reduce.js";
import { reduceForward } from "../buchi/simulation.js";
import { asTotal } from "../checking/languages.js";
import { determinizeBySafra } from "../constructions/safra/determinize.js";
import { prepareForSafra } from "../constructions/safra/safra.js";
import { quotientByBisimulation } from "../minimization/bisimulation.js";
import { reduceByResiduals } from "../minimization/reduce.js";
import type { SolverFactory } from "../minimization/sat.js";
import { toStateBased } from "../minimization/state-based.js";
import { FALSE } from "../symbolic/bdd.js";
import { minimizeAsPlanned } from "./auto/minimize.js";
import { monitorOf } from "./closure.js";
import { withFallback } from "./efforts.js";
import { finish } from "./finish.js";
import { convertTotal } from "./named.js";
import type { AutomatonOptions } from "./options.js";
import { type Plan, planFor } from "./plan.js";

// The pipelines that start from an automaton instead of a formula.

/** An equivalent automaton of the plan's type, determinised if that is needed. */
export function convertAutomaton(automaton: Automaton, plan: Plan, solver?: SolverFactory): Document {
  if (plan.type === "dfa")
    throw new InputError("an automaton over infinite words cannot become one over finite traces");
  if (plan.construction !== "auto" && plan.construction !== "safra") {
    throw new InputError(`the construction ${plan.construction} needs a formula; these take an automaton: auto, safra`);
  }
  if (plan.type === "monitor") return { ...monitorOf(automaton, plan), construction: "closure" };
  if (plan.construction === "safra") {
    const buchi = (): Automaton =>
      plan.raw ? toStateBased(degeneralize(toGeneralizedBuchi(automaton)), false) : prepareForSafra(asBuchi(automaton));
    const total = isDeterministic(automaton) ? totalize(automaton) : determinizeBySafra(buchi(), FALSE, plan.isEnabled);
    return { ...finish(convertTotal(total, plan), plan), construction: "safra" };
  }
  return withFallback(plan, (own) => {
    const result =
      own.type === "nba"
        ? withOneStart(
            own.shape.kind === "buchi" ? asBuchi(automaton) : reduceBuchi(toGeneralizedBuchi(trim(automaton))),
          )
        : minimizeAsPlanned(
            reduceByResiduals(asTotal(automaton), ALLOWANCES[own.effort].residuals),
            own,
            own === plan ? solver : undefined,
          ).automaton;
    return { ...finish(result, { ...own, isEnabled: () => true }), construction: "auto" };
  });
}

/** The options that ask for the kind of condition that a deterministic automaton has. */
function typeOf({ acceptance: { kind } }: Automaton): AutomatonOptions {
  switch (kind?.tag) {
    case "parity":
      return { type: "dpa", parity: kind.style };
    case "Rabin":
      return { type: "dra" };
    case "Streett":
      return { type: "dsa" };
    case "generalized-Rabin":
      return { type: "dgra" };
    case "Buchi":
    case "generalized-Buchi":
      return { type: "ldba", generalized: kind.tag !== "Buchi" };
    case "all":
    case "none":
    case "co-Buchi":
    case "generalized-co-Buchi":
    case undefined:
      return { type: "dela" };
  }
}

/** Reductions of a nondeterministic automaton. A limit-deterministic one only gets those that keep it good for MDPs. */
function reduceNondeterministic(automaton: Automaton, work: number): Automaton {
  const { budget } = automaton.alphabet;
  const quotient = quotientByBisimulation(trim(automaton));
  if (!isKind(automaton.acceptance, "Buchi", "generalized-Buchi", "all")) return quotient;
  if (isLimitDeterministic(automaton)) {
    const simulated = budget.optional(work, () => reduceForward(quotient));
    return simulated && isLimitDeterministic(simulated) ? simulated : quotient;
  }
  const simulated = reduceBuchi(quotient);
  const reference = budget.optional(work, () => reduceByResiduals(asTotal(simulated), work).automaton);
  const merged = reference ? mergeAgainst(simulated, reference, work) : simulated;
  return isKind(automaton.acceptance, "Buchi") ? minBy([degeneralize(merged), quotient], countStates) : merged;
}

/** A smaller equivalent automaton with the same kind of condition; deterministic if the given one is. */
export function minimizeAutomaton(automaton: Automaton, options: AutomatonOptions, solver?: SolverFactory): Document {
  const { effort, stateBased, complete, stateLabels } = options;
  const own = typeOf(automaton);
  const plan = planFor({ effort, stateBased, complete, stateLabels, ...own });
  if (!isDeterministic(automaton)) {
    const reduced = reduceNondeterministic(automaton, ALLOWANCES[plan.effort].residuals);
    return finish(reduced, plan);
  }
  const smaller = automaton.alphabet.budget.optional(Infinity, () => convertAutomaton(automaton, plan, solver));
  // With marks on states or with memory already built in, the search may not find its way back to the given size.
  const given = finish(quotientByBisimulation(automaton), plan);
  return minBy([smaller ?? given, given], (document) => countStates(document.automaton));
}

/** The number of distinct non-empty residual languages, at least 1; with `complete`, the empty one counts too. */
export function lowerBoundOf(deterministic: Automaton, complete: boolean): number {
  const { automaton, classOf = [] } = reduceByResiduals(totalize(deterministic), Infinity);
  const isNonEmpty = nonEmptyStates(automaton);
  return Math.max(1, new Set(classOf.filter((_, state) => complete || isNonEmpty[state])).size);
}
