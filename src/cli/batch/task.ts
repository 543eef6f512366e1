import type { Progress } from "../../base/budget.js";
import { engineLimitOf } from "../../base/errors.js";
import { morgensternCircuit } from "../../constructions/morgenstern/circuit.js";
import { writeAiger } from "../../formats/automata/aiger.js";
import { forLineReaders } from "../../formats/automata/hoa-writer.js";
import type { Statement } from "../../ltl/syntax/statement.js";
import { titleOf } from "../../ltl/syntax/statements.js";
import type { SolverFactory } from "../../minimization/sat.js";
import { type Format, FORMATS, type Origin, printStats } from "../../operations/formats.js";
import { provePrinted } from "../../operations/printed-proof.js";
import { prepare } from "../../translation/job.js";
import type { TranslateOptions } from "../../translation/options.js";
import { isDeterministicType } from "../../translation/output-types.js";
import { type Plan, planFor } from "../../translation/plan.js";
import { proveResult } from "../../translation/proof.js";
import { solverFor } from "../../translation/solver.js";
import { partsOf, translateJob } from "../../translation/translate.js";
import type { Presentation } from "../flags/shared.js";
import { OK, type Problem, problemOf } from "../io/report.js";

/** All that decides what is printed for a formula. Plain data, so that it can cross between threads. */
export interface Settings extends Presentation {
  readonly options: TranslateOptions;
  /** Print Rabinizer's master or Mojmir automata instead of the result. */
  readonly part?: "master" | "mojmir";
  /** Who reads the HOA: code written for Rabinizer, or a checker, which gets no `name:` since Storm fails on its escaped quotes. */
  readonly reader?: "rabinizer" | "checker";
}

export interface Rendering {
  readonly output: string;
  readonly problems: readonly Problem[];
  readonly isSuccess: boolean;
  /** Whether a thread with a deeper stack might do better. */
  readonly needsStack?: boolean;
}

function originOf(statement: Statement): Origin {
  const { name, file, position } = statement;
  return { f: titleOf(statement), n: name, F: file, L: file === undefined ? undefined : position.line };
}

export function failure(statement: Statement, { stats }: Settings, problems: readonly Problem[]): Rendering {
  const output = stats === undefined ? "" : printStats(stats, originOf(statement));
  return { output, problems, isSuccess: false };
}

function nameFor({ reader, format }: Settings, name: string | undefined): string | undefined {
  return format !== "hoa" || !reader ? name : reader === "rabinizer" ? forLineReaders(name) : undefined;
}

/** Morgenstern's circuit needs no list of states, and so is no `Document`. */
function isCircuit({ format, stats }: Settings, { construction, type }: Plan): boolean {
  return format === "aiger" && construction === "morgenstern" && type === "dpa" && stats === undefined;
}

/** The pieces of text for one formula. With `verify`, what is printed is what has been proven. */
function render(
  statement: Statement,
  settings: Settings,
  plan: Plan,
  problems: Problem[],
  solver?: SolverFactory,
  onProgress?: Progress,
): (string | Promise<string>)[] {
  const { options, format, stats, part } = settings;
  const start = process.uptime();
  const job = prepare(
    statement,
    { onWarning: (message, position) => problems.push({ status: OK, message, position }), ...options },
    plan,
    onProgress,
  );
  const { alphabet } = job;
  const proven = (text: string): string => {
    if (options.verify) provePrinted(text, format, job.parsed, alphabet, plan.type);
    return text;
  };
  if (settings.reader === "rabinizer" && alphabet.propositions.some((name) => name.includes(":")))
    problems.push({
      status: OK,
      message: "a proposition has a colon, at which code written for Rabinizer would split the AP: line",
    });
  if (isCircuit(settings, plan) && !job.past)
    return [proven(writeAiger(morgensternCircuit(job.formula, alphabet, plan.shape.parity ?? "min odd"), job.name))];

  const documents = part
    ? partsOf(job).filter((_, i) => (i === 0) === (part === "master"))
    : [translateJob(job, plan, solver)];
  const seconds = process.uptime() - start;
  alphabet.budget.phase = "writing";
  const { write, isDrawing }: Format = FORMATS[format];
  const bound = !isDeterministicType(plan.type) ? "none" : plan.complete ? "all" : "non-empty";
  return documents.map((document) => {
    if (stats === undefined && !isDrawing)
      return proven(write({ ...document, name: nameFor(settings, document.name) }) as string);
    if (options.verify) proveResult(document, job.parsed, plan.type);
    return stats === undefined ? write(document) : printStats(stats, originOf(statement), { document, seconds, bound });
  });
}

/** Translates one formula and prints it to a string. Never throws. */
export async function runTask(statement: Statement, settings: Settings, onProgress?: Progress): Promise<Rendering> {
  const problems: Problem[] = [];
  try {
    const plan = planFor(settings.options);
    const solver = await solverFor(plan);
    const pieces = render(statement, settings, plan, problems, solver, onProgress);
    return { output: (await Promise.all(pieces)).join(""), problems, isSuccess: true };
  } catch (error) {
    return {
      ...failure(statement, settings, [...problems, problemOf(error)]),
      needsStack: engineLimitOf(error)?.limit === "nesting",
    };
  }
}

/** Several times what a chunk is meant to take, since the work on a formula that is given up is lost. */
const PATIENCE_MILLISECONDS = 500;

export const patientDeadline = (): number => performance.now() + PATIENCE_MILLISECONDS;

/** As `runTask`, but undefined if the work is still under way at the deadline. */
export async function runBefore(
  deadline: number,
  statement: Statement,
  settings: Settings,
): Promise<Rendering | undefined> {
  let isLate = false as boolean;
  const outcome = await runTask(statement, settings, () => {
    if ((isLate = performance.now() > deadline)) throw new Error("the formula is late");
  });
  return isLate ? undefined : outcome;
}
