import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Document } from "../../../automata/document.js";
import { Budget, type Limits } from "../../../base/budget.js";
import { guardEngineLimits, InputError, LimitError, NoAutomatonError } from "../../../base/errors.js";
import { choose } from "../../../base/suggest.js";
import { AutomatonStream } from "../../../formats/automata/stream.js";
import { normalizeText } from "../../../formats/text.js";
import type { Formula } from "../../../ltl/formula.js";
import { printLbt } from "../../../ltl/syntax/print.js";
import { toDocument } from "../../../operations/reading.js";
import { CONSTRUCTION_NAMES } from "../../../translation/constructions.js";
import { prepare } from "../../../translation/job.js";
import { AUTOMATON_OPTIONS } from "../../../translation/options.js";
import { type AutomatonType, OUTPUT_TYPES, TYPES } from "../../../translation/output-types.js";
import { planFor, typesOf } from "../../../translation/plan.js";
import { solverFor } from "../../../translation/solver.js";
import { translateJob } from "../../../translation/translate.js";
import { parseArguments } from "../../flags/arguments.js";
import { optionsIn } from "../../flags/option-flags.js";
import { AUTOMATON_FLAGS } from "../../flags/shared.js";
import { BAD_INPUT, LIMIT, NO } from "../../io/report.js";
import { flagName } from "../../io/spelling.js";
import { commandLine } from "./command-line.js";
import { MAX_OUTPUT_BYTES, type Pipeline, runPipeline } from "./processes.js";

/** The types whose language is that of the formula, on infinite words. */
export const COMPARED_TYPES = TYPES.filter(
  (type) => !OUTPUT_TYPES[type].isFinite && OUTPUT_TYPES[type].onlyFor !== "closure",
);

declare const VERSION: string;

const VERSION_SECONDS = 5;
const WARM_UP = ["G F a -> G F b", "G(a -> F(b & X c)) & (a U b)"];

/** What a tool did with one formula. */
export type Attempt = { readonly seconds: number } & (
  | { readonly status: "ok"; readonly document: Document }
  | { readonly status: "timeout" | "limit" | "refused" | "crashed" | "unreadable"; readonly note: string }
);

export interface Tool {
  readonly name: string;
  readonly command: string;
  /** What its results must be, if that has been said. */
  readonly type: AutomatonType | undefined;
  readonly version: () => Promise<string>;
  /** `text` is the formula in Spot's syntax. */
  readonly run: (formula: Formula, text: string) => Promise<Attempt>;
}

export interface Setting {
  readonly type: AutomatonType | undefined;
  readonly limits: Limits;
  /** Whether our constructions run as processes too, so that all times include a start. */
  readonly asProcesses: boolean;
}

/** Runs a process that leaves an automaton in a file, or else on its output. */
async function runProcess(pipelineFor: (file: string) => Pipeline, limits: Limits): Promise<Attempt> {
  const folder = mkdtempSync(join(tmpdir(), "ltlcompare-"));
  const file = join(folder, "automaton.hoa");
  const start = performance.now();
  let seconds = 0;
  try {
    const { stdout, failure, note } = await runPipeline(pipelineFor(file), limits.timeout ?? Infinity);
    seconds = (performance.now() - start) / 1000;
    if (failure) return { status: failure, note, seconds };
    if (existsSync(file) && statSync(file).size > MAX_OUTPUT_BYTES) throw new InputError("too much output");
    const stream = new AutomatonStream(
      () => new Budget(limits),
      () => undefined,
    );
    const [item] = stream.push(normalizeText(existsSync(file) ? readFileSync(file, "utf8") : stdout), true);
    if (!item || item.error) throw item?.error ?? new InputError("no automaton was written");
    return { status: "ok", document: toDocument(item.parsed), seconds };
  } catch (error) {
    return { status: "unreadable", note: (error as Error).message, seconds };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function statusOf(error: unknown): "timeout" | "limit" | "refused" | "crashed" {
  if (error instanceof LimitError) return error.limit === "timeout" ? "timeout" : "limit";
  return error instanceof InputError || error instanceof NoAutomatonError ? "refused" : "crashed";
}

async function ownTool(
  name: string,
  specification: string,
  { type: asked = "dra", limits, asProcesses }: Setting,
): Promise<Tool> {
  const [head = "", ...flags] = (specification.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) =>
    word.replace(/^(["'])(.*)\1$/, "$2"),
  );
  const [first, second] = head.split(":");
  const construction = choose("a tool without %f", first, CONSTRUCTION_NAMES);
  const possible = typesOf(construction);
  const type = second ? choose("the type", second, COMPARED_TYPES) : possible.includes(asked) ? asked : possible[0];
  const usage = { synopsis: "", summary: "", examples: [], groups: { Automaton: AUTOMATON_FLAGS } };
  const args = parseArguments("ltlcompare", usage, flags);
  if (!args || args.positional.length > 0 || args.has("construction"))
    throw new InputError(
      `a construction of ours takes only the flags that shape its automaton, unlike: ${specification}`,
    );
  const plan = planFor({ ...optionsIn(args, AUTOMATON_OPTIONS), construction, type });
  const words = ["-t", construction, ...flags];
  const about = {
    name,
    type: plan.type,
    command: `ltl2${type} ${words.join(" ")}`,
    version: (): Promise<string> => Promise.resolve(`ltl2dra ${VERSION}`),
  };

  if (asProcesses) {
    const sizes = Object.entries(limits).flatMap(([own, value]) =>
      own === "timeout" ? [] : `--${flagName(own)}=${value}`,
    );
    const start = [process.execPath, join(__dirname, "..", "bin", `ltl2${type}.cjs`), ...words, ...sizes];
    const run = async (_: Formula, text: string): Promise<Attempt> => {
      const attempt = await runProcess(
        () => ({ stages: [[...start, `--formula=${text}`]], variables: { LTL2DRA_OPTIONS: "" } }),
        limits,
      );
      if (attempt.status !== "crashed") return attempt;
      const [, status, note] = /^status (\d) (?:\S+ ){2}(.*)/.exec(attempt.note) ?? [];
      const meaning = ({ [NO]: "refused", [BAD_INPUT]: "refused", [LIMIT]: "limit" } as const)[Number(status)];
      return meaning && !note.startsWith("internal") ? { ...attempt, status: meaning, note } : attempt;
    };
    return { ...about, run };
  }
  const solver = await solverFor(plan);
  const run = (formula: Formula | string): Attempt => {
    const start = performance.now();
    const seconds = (): number => (performance.now() - start) / 1000;
    try {
      const document = guardEngineLimits(() => translateJob(prepare(formula, limits, plan), plan, solver));
      return { status: "ok", document, seconds: seconds() };
    } catch (error) {
      return { status: statusOf(error), note: (error as Error).message, seconds: seconds() };
    }
  };
  // Otherwise the first tool would pay for compiling the code that all share.
  WARM_UP.forEach(run);
  return { ...about, run: (formula) => Promise.resolve(run(formula)) };
}

function outsideTool(name: string, command: string, { type, limits }: Setting): Tool {
  const pipelineFor = commandLine(command);
  const version = async (): Promise<string> => {
    const [program] = /^[\w./+-]+(?=\s)/.exec(command) ?? [];
    const ending = program && (await runPipeline({ stages: [[program, "--version"]] }, VERSION_SECONDS));
    return (ending && ending.stdout.split("\n")[0].trim()) || "unknown";
  };
  const run = (formula: Formula, text: string): Promise<Attempt> =>
    runProcess((O) => pipelineFor({ f: text, l: command.includes("%l") ? printLbt(formula) : "", O }), limits);
  return { name, command, type, version, run };
}

export function isOutside(specification: string): boolean {
  return /%[fl]/.test(specification);
}

/** A construction of ours, as `safra` or `auto:dpa --state-based`, or a shell command. Either may begin with a `{name}`. */
export async function toolFor(specification: string, setting: Setting): Promise<Tool> {
  const [, label, command] = /^(?:\{([^{}%]+)\})?\s*([^]*)$/.exec(specification) ?? [];
  return (isOutside(command) ? outsideTool : ownTool)(label ?? command, command, setting);
}
