import type { Document } from "../automata/document.js";
import { guardEngineLimits, InputError } from "../base/errors.js";
import type { SolverFactory } from "../minimization/sat.js";
import { CONSTRUCTION_NAMES, type ConstructionName, optimisationsOf, summaryOf } from "../translation/constructions.js";
import { prepare } from "../translation/job.js";
import { TRANSLATE_OPTIONS, type TranslateOptions } from "../translation/options.js";
import { type AutomatonType, OMEGA_TYPES } from "../translation/output-types.js";
import { type Plan, planFor, typesOf } from "../translation/plan.js";
import { proveResult } from "../translation/proof.js";
import { refuseSolver, solverFor } from "../translation/solver.js";
import { partsOf, translateJob } from "../translation/translate.js";
import { type Automaton, publish } from "./automaton.js";
import { type Formula, sourceOf } from "./formula.js";
import { call } from "./options.js";

/** The result in the workspace that made it. */
export function documentFor(
  formula: string | Formula,
  options: TranslateOptions,
  plan: Plan,
  solver?: SolverFactory,
): Document {
  return call("translate", options, TRANSLATE_OPTIONS, () => {
    const job = prepare(sourceOf(formula, plan.type === "dfa"), options, plan);
    const document = translateJob(job, plan, solver);
    if (options.verify) proveResult(document, job.parsed, plan.type);
    return document;
  });
}

/** An automaton for the formula: by default a small deterministic Rabin automaton with marks on transitions. */
export function translate(formula: string | Formula, options: TranslateOptions = {}): Automaton {
  const document = documentFor(formula, options, refuseSolver(planFor(options), "translateAsync"));
  return guardEngineLimits(() => publish(document));
}

/** As `translate`, and also takes `effort: "max"`, whose SAT solver is loaded on demand. */
export async function translateAsync(formula: string | Formula, options: TranslateOptions = {}): Promise<Automaton> {
  const plan = planFor(options);
  const document = documentFor(formula, options, plan, await solverFor(plan));
  return guardEngineLimits(() => publish(document));
}

/** The parts of the `rabinizer` construction. */
export function mojmirAutomata(
  formula: string | Formula,
  options: TranslateOptions = {},
): {
  /** It tracks what remains of the formula. */
  master: Automaton;
  /** One for each G-subformula. */
  mojmir: Automaton[];
} {
  if (options.verify) throw new InputError("verify does not apply to the parts, which are no automata for the formula");
  const plan = planFor({ ...options, construction: "rabinizer" });
  const [master, ...mojmir] = call("mojmirAutomata", options, TRANSLATE_OPTIONS, () =>
    partsOf(prepare(sourceOf(formula), options, plan)).map(publish),
  );
  return { master, mojmir };
}

export interface ConstructionInfo {
  /** The value for the option `construction`. */
  readonly name: ConstructionName;
  /** One line about it. */
  readonly summary: string;
  /** Those that hold every formula over infinite words; `auto` also makes `dba`, `monitor` and `dfa`. */
  readonly types: readonly Exclude<AutomatonType, "dfa">[];
  /** The names that `disable` takes, each with what it turns off. */
  readonly optimisations: Readonly<Record<string, string>>;
}

/** The constructions, with what each can make and turn off. */
export function listConstructions(): ConstructionInfo[] {
  return CONSTRUCTION_NAMES.map((name) => ({
    name,
    summary: summaryOf(name),
    types: typesOf(name)
      .filter((type) => type !== "dfa")
      .filter((type) => OMEGA_TYPES.includes(type)),
    optimisations: optimisationsOf(name),
  }));
}
