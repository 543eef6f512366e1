import { guardEngineLimits, InputError, type Position } from "../base/errors.js";
import { type Formula as Node, Formulas, propositionsOf } from "../ltl/formula.js";
import { type Syntax, SYNTAXES } from "../ltl/syntax/dialects/dialect.js";
import { parse, type ParseOptions, parseStatement, type ReadingOptions } from "../ltl/syntax/parse.js";
import { printFormula } from "../ltl/syntax/print.js";
import { statementsOfFile } from "../ltl/syntax/statements.js";
import type { SolverFactory } from "../minimization/sat.js";
import { CONSTRUCTION_NAMES, type ConstructionName, optimisationsOf, summaryOf } from "../pipeline/constructions.js";
import { prepare } from "../pipeline/job.js";
import { type AutomatonType, type Plan, planFor, type TranslateOptions, typesOf } from "../pipeline/options.js";
import { proveEquivalent } from "../pipeline/proof.js";
import { refuseSolver, solverFor } from "../pipeline/solver.js";
import { choose } from "../pipeline/suggest.js";
import { partsOf, translateJob } from "../pipeline/translate.js";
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

/** The tree of a formula, parsed if it is text. */
export function treeOf(formula: string | Formula, options: ReadingOptions): Node {
  const source = sourceOf(formula);
  if (typeof source !== "string") return source;
  checkedSyntax(source, options);
  return parse(source, new Formulas(), options);
}

function published(node: Node): Formula {
  const formula = Object.freeze({
    propositions: Object.freeze(propositionsOf(node)),
    toString: (): string => printFormula(node),
  });
  nodes.set(formula, node);
  return formula;
}

function checkedSyntax(text: string, { syntax = "spot", next = "weak" }: ParseOptions): Syntax {
  choose("--next", next, ["weak", "strong"]);
  if (typeof text !== "string") throw new InputError("expected a formula as a string");
  return choose("--syntax", syntax, SYNTAXES);
}

/** Throws an `InputError` with the position of the first fault. */
export function parseLtl(text: string, options: ParseOptions = {}): Formula {
  checkedSyntax(text, options);
  return published(guardEngineLimits(() => parse(text, new Formulas(), options)));
}

/** A formula of a file. */
export interface Specification {
  readonly formula: Formula;
  /** The name of its `ltl` block, `LTLSPEC` or property, if it has one. */
  readonly name: string | undefined;
  readonly position: Position;
}

/** All formulas in the text of a file: one a line, or those of a Promela or NuSMV model or a PRISM property file. */
export function parseLtlFile(text: string, options: ParseOptions = {}): Specification[] {
  return statementsOfFile(text, checkedSyntax(text, options), options.onWarning).map((statement) => ({
    formula: published(guardEngineLimits(() => parseStatement(statement, new Formulas(), options).formula)),
    name: statement.name,
    position: statement.position,
  }));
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
  if (options.verify) throw new InputError("verify does not apply to the parts, which are no automata for the formula");
  const plan = planFor({ ...options, construction: "rabinizer" });
  const [master, ...mojmir] = guardEngineLimits(() => partsOf(prepare(sourceOf(formula), options, plan)).map(publish));
  return { master, mojmir };
}

export interface ConstructionInfo {
  readonly name: ConstructionName;
  readonly summary: string;
  /** Those over infinite words; `auto` also makes `dfa`. */
  readonly types: readonly Exclude<AutomatonType, "dfa">[];
  /** The names that `disable` takes, each with what it turns off. */
  readonly optimisations: Readonly<Record<string, string>>;
}

export function listConstructions(): ConstructionInfo[] {
  return CONSTRUCTION_NAMES.map((name) => ({
    name,
    summary: summaryOf(name),
    types: typesOf(name).filter((type) => type !== "dfa"),
    optimisations: optimisationsOf(name),
  }));
}
