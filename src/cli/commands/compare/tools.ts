import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Automaton } from "../../../automata/automaton.js";
import { Budget, type Limits } from "../../../base/budget.js";
import { guardEngineLimits, InputError, LimitError } from "../../../base/errors.js";
import { choose } from "../../../base/suggest.js";
import { absorbJumps } from "../../../buchi/epsilon.js";
import { AutomatonStream } from "../../../formats/automata/stream.js";
import { normalizeText } from "../../../formats/text.js";
import type { Formula } from "../../../ltl/formula.js";
import { printLbt } from "../../../ltl/syntax/print.js";
import { toDocument } from "../../../operations/reading.js";
import { CONSTRUCTION_NAMES } from "../../../translation/constructions.js";
import { prepare } from "../../../translation/job.js";
import { type AutomatonType, OMEGA_TYPES } from "../../../translation/output-types.js";
import { planFor, typesOf } from "../../../translation/plan.js";
import { translateJob } from "../../../translation/translate.js";
import { commandLine } from "./command-line.js";
import { MAX_OUTPUT_BYTES, runPipeline } from "./processes.js";

/** What a tool did with one formula. */
export type Attempt = { readonly seconds: number } & (
  | { readonly status: "ok"; readonly automaton: Automaton }
  | { readonly status: "timeout" | "limit" | "refused" | "crashed" | "unreadable"; readonly note: string }
);

export interface Tool {
  readonly name: string;
  /** `text` is the formula in Spot's syntax. */
  readonly run: (formula: Formula, text: string) => Promise<Attempt>;
}

function ownTool(name: string, fallback: AutomatonType, limits: Limits): Tool {
  const [first, second] = name.split(":");
  const construction = choose("a tool without %f", first, CONSTRUCTION_NAMES);
  const type = second
    ? choose("the type", second, OMEGA_TYPES)
    : typesOf(construction).includes(fallback)
      ? fallback
      : typesOf(construction)[0];
  const plan = planFor({ construction, type });
  const run = (formula: Formula): Attempt => {
    const start = performance.now();
    try {
      const { automaton } = guardEngineLimits(() => translateJob(prepare(formula, limits, plan), plan));
      return { status: "ok", automaton, seconds: (performance.now() - start) / 1000 };
    } catch (error) {
      const status =
        error instanceof LimitError
          ? error.limit === "timeout"
            ? "timeout"
            : "limit"
          : error instanceof InputError
            ? "refused"
            : "crashed";
      return { status, note: (error as Error).message, seconds: (performance.now() - start) / 1000 };
    }
  };
  return { name, run: (formula) => Promise.resolve(run(formula)) };
}

function outsideTool(name: string, command: string, limits: Limits): Tool {
  const pipelineFor = commandLine(command);
  const run = async (formula: Formula, text: string): Promise<Attempt> => {
    const folder = mkdtempSync(join(tmpdir(), "ltlcompare-"));
    const file = join(folder, "automaton.hoa");
    const start = performance.now();
    let seconds = 0;
    try {
      const pipeline = pipelineFor({ f: text, l: command.includes("%l") ? printLbt(formula) : "", O: file });
      const { stdout, failure, note } = await runPipeline(pipeline, limits.timeout ?? Infinity);
      seconds = (performance.now() - start) / 1000;
      if (failure) return { status: failure, note, seconds };
      if (existsSync(file) && statSync(file).size > MAX_OUTPUT_BYTES) throw new InputError("too much output");
      const stream = new AutomatonStream(
        () => new Budget(limits),
        () => undefined,
      );
      const [item] = stream.push(normalizeText(existsSync(file) ? readFileSync(file, "utf8") : stdout), true);
      if (!item || item.error) throw item?.error ?? new InputError("no automaton was written");
      return { status: "ok", automaton: absorbJumps(toDocument(item.parsed)), seconds };
    } catch (error) {
      return { status: "unreadable", note: (error as Error).message, seconds };
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
  return { name, run };
}

/** A construction of ours, as `safra` or `safra:dpa`, or a shell command, which may begin with a `{name}`. */
export function toolFor(specification: string, type: AutomatonType, limits: Limits): Tool {
  const [, label, command] = /^(?:\{([^{}%]+)\})?\s*([^]*)$/.exec(specification) ?? [];
  if (/%[fl]/.test(command)) return outsideTool(label ?? command, command, limits);
  return { ...ownTool(command, type, limits), name: label ?? command };
}
