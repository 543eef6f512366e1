import { type Machine, machineOf } from "../automata/explore.js";
import { Budget, type Limits } from "../base/budget.js";
import { asTotal } from "../checking/languages.js";
import { finiteMonitor } from "../checking/monitor/finite.js";
import { type Monitor, monitorOf } from "../checking/monitor/monitor.js";
import { partsOfJunction } from "../constructions/finite/compose.js";
import { finiteDerivatives } from "../constructions/finite/derivatives.js";
import { lazyMachine } from "../constructions/normal-form/lazy.js";
import { machineBesidePast } from "../constructions/past/beside.js";
import { type Formula, Formulas, propositionsOf } from "../ltl/formula.js";
import { booleanValuation } from "../ltl/rewrite/guards.js";
import { alphabetFor } from "../ltl/variable-order.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { strategyFor } from "./auto.js";
import { prepareIn } from "./job.js";
import { planFor } from "./options.js";
import { automatonWithPast } from "./past.js";

/** A deterministic automaton for the formula, built as it is explored. Only a future operator below a past one needs it whole. */
export function machineFor(given: Formula, alphabet: Alphabet): Machine {
  const plan = planFor({ type: "dela", effort: "fast" });
  // A guard belongs to one workspace, so each formula gets a table of its own.
  const formulas = new Formulas();
  const job = prepareIn(alphabet, formulas.adopt(given), formulas, plan);
  const { formula, context, past } = job;
  if (past?.guesses.length) return machineOf(asTotal(automatonWithPast({ ...job, name: "" }, past, false)));
  const future = lazyMachine(formula, context.alphabet, context.forms, strategyFor(plan));
  return past ? machineBesidePast(future, past.outputs, context.alphabet, alphabet) : future;
}

/** A monitor, and for each of its parts the top-level conjunct that it comes from. */
export interface Watch {
  readonly alphabet: Alphabet;
  readonly monitor: Monitor;
  readonly conjuncts: readonly Formula[];
}

function conjunctsOf(formula: Formula): readonly Formula[] {
  return formula.operator === "&" ? formula.operands.flatMap(conjunctsOf) : [formula];
}

/** Watches a trace that goes on for ever, or with `isFinite` one that may end at any step. */
export function watch(given: Formula, isFinite: boolean, limits: Limits): Watch {
  const formulas = new Formulas();
  const formula = formulas.adopt(given);
  const alphabet = alphabetFor(formula, new Budget(limits));
  const parts = conjunctsOf(formula).flatMap((conjunct) =>
    partsOfJunction("&", conjunct, formulas).map((part) => ({ conjunct, part })),
  );
  const lettersOf = booleanValuation(alphabet);
  const monitor = isFinite
    ? finiteMonitor(
        alphabet,
        parts.map(({ part }) => finiteDerivatives(part, alphabet, lettersOf)),
      )
    : monitorOf(
        alphabet,
        parts.map(({ part }) => ({ machine: machineFor(part, alphabet), propositions: propositionsOf(part) })),
      );
  return { alphabet, monitor, conjuncts: parts.map(({ conjunct }) => conjunct) };
}
