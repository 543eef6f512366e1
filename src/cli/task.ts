import { morgensternCircuit } from "../constructions/morgenstern/circuit.js";
import { writeAiger } from "../formats/aiger.js";
import { FORMATS, printStats } from "../pipeline/formats.js";
import { isDeterministicType, planFor, type TranslateOptions } from "../pipeline/options.js";
import { solverFor } from "../pipeline/solver.js";
import { partsOf, prepare, proveEquivalent, translateJob } from "../pipeline/translate.js";
import { guardEngineLimits, LimitError } from "../symbolic/errors.js";
import type { Presentation } from "./flags.js";
import { OK, type Problem, problemOf } from "./report.js";

/** All that decides what is printed for a formula. Plain data, so that it can cross between threads. */
export interface Settings extends Presentation {
  readonly options: TranslateOptions;
  /** Print Rabinizer's master or Mojmir automata instead of the result. */
  readonly part?: "master" | "mojmir";
}

export interface Outcome {
  readonly output: string;
  readonly problems: readonly Problem[];
  readonly isSuccess: boolean;
  /** Whether a thread with a deeper stack might do better. */
  readonly needsStack?: boolean;
}

export function failure(text: string, { stats }: Settings, problems: readonly Problem[]): Outcome {
  return { output: stats === undefined ? "" : printStats(stats, text), problems, isSuccess: false };
}

/** Translates one formula and prints it to a string. Never throws. */
export async function runTask(text: string, settings: Settings): Promise<Outcome> {
  const { options, format, stats, part } = settings;
  const problems: Problem[] = [];
  try {
    const plan = planFor(options);
    const solver = await solverFor(plan);
    const pieces = guardEngineLimits(() => {
      const start = process.uptime();
      const job = prepare(
        text,
        { ...options, onWarning: (message, position) => problems.push({ status: OK, message, position }) },
        plan,
      );
      if (
        format === "aiger" &&
        plan.construction === "morgenstern" &&
        plan.type === "dpa" &&
        stats === undefined &&
        !options.verify
      ) {
        return [
          writeAiger(morgensternCircuit(job.formula, job.context.alphabet, plan.shape.parity ?? "min odd"), text),
        ];
      }
      const documents = part
        ? partsOf(job).filter((_, i) => (i === 0) === (part === "master"))
        : [translateJob(job, plan, solver)];
      const seconds = process.uptime() - start;
      if (options.verify && !part) proveEquivalent(documents[0], job.parsed);
      const bound = !isDeterministicType(plan.type) ? "none" : plan.complete ? "all" : "non-empty";
      return documents.map((document) =>
        stats === undefined ? FORMATS[format].write(document) : printStats(stats, text, { document, seconds, bound }),
      );
    });
    return { output: (await Promise.all(pieces)).join(""), problems, isSuccess: true };
  } catch (error) {
    return {
      ...failure(text, settings, [...problems, problemOf(error)]),
      needsStack: error instanceof LimitError && error.limit === "nesting",
    };
  }
}
