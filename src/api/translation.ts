import { type Formula as Node, Formulas, propositionsOf } from "../ltl/formula.js";
import { parse, type ParseOptions, SYNTAXES } from "../ltl/syntax/parse.js";
import { printFormula } from "../ltl/syntax/print.js";
import { CONSTRUCTION_NAMES, type ConstructionName, optimisationsOf, summaryOf } from "../pipeline/constructions.js";
import { type AutomatonType, type Plan, planFor, type TranslateOptions, typesOf } from "../pipeline/options.js";
import { refuseSolver, solverFor } from "../pipeline/solver.js";
import { choose } from "../pipeline/suggest.js";
import { partsOf, prepare, proveEquivalent, translateJob } from "../pipeline/translate.js";
import { guardEngineLimits, InputError } from "../symbolic/errors.js";
import type { SolverFactory } from "../transforms/sat.js";
import { type Automaton, publish } from "./automaton.js";

/** A parsed LTL formula. Its text parses back to the same formula. */
export interface Formula {
  /** In order of first appearance. */
  readonly propositions: readonly string[];
  toString(): string;
}

const nodes = new WeakMap<Formula, Node>();

/** The text of a formula, or its tree if it has been parsed. */
export function sourceOf(formula: string | Formula): string | Node {
  const source = typeof formula === "string" ? formula : nodes.get(formula);
  if (source === undefined) throw new InputError("expected a formula: a string, or a result of parseLtl");
  return source;
}

/** Throws an `InputError` with the position of the first fault. */
export function parseLtl(text: string, options: ParseOptions = {}): Formula {
  if (typeof text !== "string") throw new InputError("expected a formula as a string");
  choose("--syntax", options.syntax ?? "spot", SYNTAXES);
  const node = guardEngineLimits(() => parse(text, new Formulas(), options));
  const formula = Object.freeze({
    propositions: Object.freeze(propositionsOf(node)),
    toString: (): string => printFormula(node),
  });
  nodes.set(formula, node);
  return formula;
}

function run(formula: string | Formula, options: TranslateOptions, plan: Plan, solver?: SolverFactory): Automaton {
  return guardEngineLimits(() => {
    const job = prepare(sourceOf(formula), options, plan);
    const document = translateJob(job, plan, solver);
    if (options.verify) proveEquivalent(document, job.parsed);
    return publish(document);
  });
}

/** An automaton for the formula: by default a small deterministic Rabin automaton with marks on transitions. */
export function translate(formula: string | Formula, options: TranslateOptions = {}): Automaton {
  return run(formula, options, refuseSolver(planFor(options), "translateAsync"));
}

/** As `translate`, and also takes `effort: "max"`, whose SAT solver is loaded on demand. */
export async function translateAsync(formula: string | Formula, options: TranslateOptions = {}): Promise<Automaton> {
  const plan = planFor(options);
  return run(formula, options, plan, await solverFor(plan));
}

/** The parts of the `rabinizer` construction: the master automaton, and a Mojmir automaton for each G-subformula. */
export function mojmirAutomata(
  formula: string | Formula,
  options: TranslateOptions = {},
): { master: Automaton; mojmir: Automaton[] } {
  const plan = planFor({ ...options, construction: "rabinizer" });
  const [master, ...mojmir] = guardEngineLimits(() => partsOf(prepare(sourceOf(formula), options, plan)).map(publish));
  return { master, mojmir };
}

export interface ConstructionInfo {
  readonly name: ConstructionName;
  readonly summary: string;
  readonly types: readonly AutomatonType[];
  /** The names that `disable` takes, each with what it turns off. */
  readonly optimisations: Readonly<Record<string, string>>;
}

export function listConstructions(): ConstructionInfo[] {
  return CONSTRUCTION_NAMES.map((name) => ({
    name,
    summary: summaryOf(name),
    types: [...typesOf(name)],
    optimisations: optimisationsOf(name),
  }));
}
