import type { TemporalClass } from "../acceptance/hierarchy.js";
import type { Limits } from "../base/budget.js";
import { type Formula as Node, Formulas, propositionsOf } from "../ltl/formula.js";
import { progression } from "../ltl/progression.js";
import { Negations } from "../ltl/rewrite/negations.js";
import { Readable } from "../ltl/rewrite/readable.js";
import { forTraces, lowered } from "../ltl/syntax/bounded.js";
import { isDialect } from "../ltl/syntax/dialects/dialect.js";
import { onlyStatement, type ParseOptions, parseStatement } from "../ltl/syntax/parse.js";
import { printIn } from "../ltl/syntax/targets.js";
import { classOfFormula } from "../questions/formulas.js";
import { simplified } from "../questions/simplify.js";
import {
  FINITE_OPTIONS,
  LIMIT_OPTIONS,
  type OptionsOf,
  PARSE_OPTIONS,
  PRINT_OPTIONS,
  REWRITE_OPTIONS,
} from "../translation/options.js";
import { type Formula, publishFormula, treeOf, writtenOf } from "./formula.js";
import { type LetterInput, letterReader } from "./letters.js";
import { call } from "./options.js";

// What ltlform does to a formula.

export interface RewriteOptions extends ParseOptions, Limits, OptionsOf<typeof FINITE_OPTIONS> {}

export interface PrintOptions extends RewriteOptions, OptionsOf<typeof PRINT_OPTIONS> {}

/** The formula in `formulas`, with its bounds. */
function settled(formula: string | Formula, formulas: Formulas, options: RewriteOptions): Node {
  const isFinite = options.finite ?? false;
  const written =
    typeof formula === "string"
      ? parseStatement(onlyStatement(formula, options), new Formulas(), { ...options, isFinite }).written
      : writtenOf(formula);
  return forTraces(written, formulas, isFinite);
}

function rewritten(
  name: string,
  formula: string | Formula,
  options: RewriteOptions,
  rewrite: (own: Node, formulas: Formulas, isFinite: boolean) => Node,
): Formula {
  const formulas = new Formulas();
  const task = (): Node => rewrite(settled(formula, formulas, options), formulas, options.finite ?? false);
  return publishFormula(call(name, options, REWRITE_OPTIONS, task));
}

/** An equivalent formula that is no longer. With `finite` it is equivalent on finite traces. */
export function simplify(formula: string | Formula, options: RewriteOptions = {}): Formula {
  return rewritten("simplify", formula, options, (own, _, isFinite) => simplified(own, options, isFinite));
}

/** The negation normal form: `!` only before a proposition, and no `->`, `<->` or `xor`. */
export function nnf(formula: string | Formula, options: RewriteOptions = {}): Formula {
  return rewritten("nnf", formula, options, (own, formulas, isFinite) => new Negations(formulas, isFinite).pushed(own));
}

/**
 * What the rest of a word must satisfy after this letter, for the whole to satisfy the formula. On finite traces that
 * holds for a rest that is not empty. Names that the formula lacks are ignored.
 */
export function progress(formula: string | Formula, letter: LetterInput, options: RewriteOptions = {}): Formula {
  return rewritten("progress", formula, options, (own, formulas) =>
    progression(letterReader(propositionsOf(own))(letter), new Readable(formulas))(lowered(own, formulas)),
  );
}

/** The lowest class of Manna and Pnueli's hierarchy that holds the formula's language of infinite words. */
export function classify(formula: string | Formula, options: ParseOptions & Limits = {}): TemporalClass {
  return call("classify", options, { ...LIMIT_OPTIONS, ...PARSE_OPTIONS }, () =>
    classOfFormula(treeOf(formula, options), options),
  );
}

/** The text of a formula with its bounds, in the default syntax or in `to`. Throws an `InputError` for what that cannot say. */
export function printFormula(formula: string | Formula, options: PrintOptions = {}): string {
  return call("printFormula", options, { ...REWRITE_OPTIONS, ...PRINT_OPTIONS }, () =>
    printIn(settled(formula, new Formulas(), options), {
      to: options.to,
      isFinite: options.finite,
      hasVariables: isDialect(options.syntax ?? "spot"),
    }),
  );
}
