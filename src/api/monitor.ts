import type { Limits } from "../base/budget.js";
import { guardEngineLimits } from "../base/errors.js";
import type { Verdict } from "../checking/monitor/monitor.js";
import type { ParseOptions } from "../ltl/syntax/parse.js";
import { printFormula } from "../ltl/syntax/print.js";
import { watch } from "../pipeline/monitoring.js";
import { checkLimits } from "../pipeline/options.js";
import { type LetterInput, letterReader } from "./letters.js";
import { type Formula, treeOf } from "./formula.js";

export interface MonitorOptions extends ParseOptions, Limits {
  /** Take the trace so far for the whole: each verdict is `satisfied` or `violated`, and the next letter may change it. */
  readonly finite?: boolean;
  /** Hears once of each name in a letter that the formula lacks. */
  readonly onUnknownName?: (message: string) => void;
}

/** Follows one trace. It keeps its own state, and builds only the states that the trace visits. */
export interface Monitor {
  /** Those of the formula, in order of first appearance. */
  readonly propositions: readonly string[];
  /** `violated` once no continuation satisfies the formula, `satisfied` once every one does. The limits apply to each step. */
  step(letter: LetterInput): Verdict;
  /** After `violated`: the top-level conjuncts that have failed, or that no continuation satisfies together. */
  failed(): string[];
}

/** A monitor at the start of a trace. */
export function monitor(formula: string | Formula, options: MonitorOptions = {}): Monitor {
  checkLimits(options);
  const isFinite = options.finite ?? false;
  const {
    alphabet,
    monitor: own,
    conjuncts,
  } = guardEngineLimits(() => watch(treeOf(formula, { ...options, isFinite }), isFinite, options));
  const toLetter = letterReader(alphabet.propositions, options.onUnknownName);
  return {
    propositions: Object.freeze([...alphabet.propositions]),
    step: (input) => {
      const letter = toLetter(input);
      alphabet.budget.restart();
      return guardEngineLimits(() => own.step((variable) => letter.has(alphabet.order[variable])));
    },
    failed: () =>
      own.verdict() === "violated" ? [...new Set(own.culprits().map((i) => printFormula(conjuncts[i])))] : [],
  };
}
