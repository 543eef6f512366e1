import { together } from "../automata/transfer.js";
import { Budget, type Limits } from "../base/budget.js";
import { guardEngineLimits, InputError } from "../base/errors.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { type Formula as Node, propositionsOf } from "../ltl/formula.js";
import type { ParseOptions } from "../ltl/syntax/parse.js";
import { type Lasso, printWord } from "../ltl/word.js";
import type { TraceOptions } from "../pipeline/finite.js";
import { checkLimits } from "../pipeline/options.js";
import { differenceOf, modelOf, violationIn } from "../pipeline/questions.js";
import { vacuityOf } from "../pipeline/suspicions.js";
import { type Automaton, open } from "./automaton.js";
import { type Formula, treeOf } from "./formula.js";

// The questions of ltlcheck whose answer is yes or no.

export interface QuestionOptions extends ParseOptions, TraceOptions, Limits {
  /** Ask about finite traces. A witness is then a word without `cycle{}`. */
  readonly finite?: boolean;
}

export interface Answer {
  /** Whether the answer is yes. */
  readonly holds: boolean;
  /** The witness, such as `a & !b; cycle{b}`: for a yes of `checkSat`, and for a no of the others. */
  readonly word: string | undefined;
}

/** The witness that `search` finds for the parsed formulas, as text. */
function witness(
  formulas: readonly (string | Formula)[],
  options: QuestionOptions,
  search: (...trees: Node[]) => Lasso | undefined,
): string | undefined {
  checkLimits(options);
  if (!options.finite && (options.emptyWord || options.atEnd)) throw new InputError("emptyWord and atEnd need finite");
  return guardEngineLimits(() => {
    const trees = formulas.map((formula) =>
      treeOf(formula, { ...options, isFinite: options.finite, spellsOut: formulas.length === 1 }),
    );
    const word = search(...trees);
    return word && printWord(word, [...new Set(trees.flatMap(propositionsOf))]);
  });
}

function unless(word: string | undefined): Answer {
  return { holds: word === undefined, word };
}

/** Does some word satisfy the formula? */
export function checkSat(formula: string | Formula, options: QuestionOptions = {}): Answer {
  const word = witness([formula], options, (f) => modelOf(f, true, options));
  return { holds: word !== undefined, word };
}

/** Does every word satisfy the formula? */
export function checkValid(formula: string | Formula, options: QuestionOptions = {}): Answer {
  return unless(witness([formula], options, (f) => modelOf(f, false, options)));
}

/** Do the formulas agree on every word? */
export function checkEquiv(first: string | Formula, second: string | Formula, options: QuestionOptions = {}): Answer {
  return unless(witness([first, second], options, (f, g) => differenceOf(f, g, true, options)?.word));
}

/** Does the second formula hold on every word that satisfies the first? */
export function checkImplies(first: string | Formula, second: string | Formula, options: QuestionOptions = {}): Answer {
  return unless(witness([first, second], options, (f, g) => differenceOf(f, g, false, options)?.word));
}

/**
 * Does every run of a Kripke structure, or every word of any automaton, satisfy the formula? `onWarning` hears if a
 * yes may only be due to runs that end.
 */
export function checkModel(model: Automaton, formula: string | Formula, options: ParseOptions & Limits = {}): Answer {
  checkLimits(options);
  return guardEngineLimits(() => {
    const system = absorbJumps(open(model, options));
    const word = violationIn(system, treeOf(formula, options), options);
    const doubt = !word && options.onWarning && vacuityOf(together([system], new Budget(options))[0]);
    if (doubt) options.onWarning?.(doubt, { line: 1, column: 1 });
    return unless(word && printWord(word, model.propositions));
  });
}
