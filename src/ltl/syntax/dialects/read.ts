import { InputError, type Position } from "../../../base/errors.js";
import { mention } from "../../../base/mentions.js";
import { Gap } from "../../../values/cells.js";
import { constantValue } from "../../../values/evaluate.js";
import type { Term } from "../../../values/term.js";
import type { Formula, Formulas } from "../../formula.js";
import { Source } from "../source.js";
import type { Statement } from "../statement.js";
import { type Constants, speltOut, withConstants, withExpansions } from "./definitions.js";
import { type Dialect, type DialectName, DIALECTS } from "./dialect.js";
import { parseExpression } from "./expression.js";
import { Lowering } from "./lowering.js";
import type { Evaluate } from "./pieces.js";
import { type Query, unwrapProperty } from "./prism-property.js";
import { Terms } from "./terms.js";
import { type Token, tokensOf } from "./tokens.js";

// A dialect is read in four steps: tokens.ts scans, pieces.ts joins the tokens of one term or bound, expression.ts
// groups them by the tool's precedences, and lowering.ts draws the line between formula and proposition.

export interface Reading {
  readonly formula: Formula;
  /** What PRISM's operator around the formula asks. */
  readonly query?: Query;
  /** The states that a condition in braces asks about. */
  readonly filter?: Formula;
  /** Where the first operator with bounds stands. */
  readonly boundedAt?: Position;
}

export interface DialectOptions {
  /** Values for the open constants of a property file, the macros of a Promela model, or words in a formula over data. */
  readonly const?: Constants;
  /** Whether macros, constants and labels are replaced by what they stand for, and do not keep their names. */
  readonly spellsOut?: boolean;
  /** Whether the propositions will be evaluated, so that two with one spelling, such as a label and a variable, can be told apart. */
  readonly isOverData?: boolean;
}

const NO_VALUE = "expected a number, or a constant that has a value";

export function readInDialect(
  source: Source,
  statement: Statement,
  name: DialectName,
  formulas: Formulas,
  options: DialectOptions = {},
): Reading {
  const dialect = DIALECTS[name]();
  // The preprocessor has applied the constants to a Promela model.
  const definitions = withConstants(
    statement.definitions,
    name === "spin" && statement.tokens ? undefined : options.const,
  );
  const named = withExpansions(statement.tokens ?? tokensOf(source.text, dialect), definitions, dialect);
  const { query, path, condition } =
    name === "prism"
      ? unwrapProperty(named, source, evaluator(dialect, source))
      : { path: named, query: undefined, condition: undefined };
  const spellings = new Map<string, string>();
  const read = (own: readonly Token[]): Reading =>
    readTokens(options.spellsOut ? speltOut(own) : own, dialect, source, formulas, options.isOverData, spellings);
  return { ...read(path), query, filter: condition && read(condition).formula };
}

export function readTokens(
  tokens: readonly Token[],
  dialect: Dialect,
  source: Source,
  formulas: Formulas,
  isOverData: boolean = false,
  spellings: Map<string, string> = new Map(),
): Reading {
  const { termOf } = termsOf(tokens, dialect, source);
  const lowering = new Lowering(tokens, dialect, source, { formulas, termOf, spellings, isOverData });
  const formula = lowering.formulaOf(parseExpression(tokens, dialect, source, evaluator(dialect, source)));
  return { formula, boundedAt: lowering.boundedAt === undefined ? undefined : source.positionAt(lowering.boundedAt) };
}

function termsOf(tokens: readonly Token[], dialect: Dialect, source: Source): Terms {
  return new Terms(tokens, dialect, (own) => {
    try {
      return readTerm(speltOut(own), dialect, source);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
}

export function readTerm(tokens: readonly Token[], dialect: Dialect, source: Source): Term {
  return termsOf(tokens, dialect, source).termOf(parseExpression(tokens, dialect, source, evaluator(dialect, source)));
}

/** The value of tokens that name no data. */
export function evaluator(dialect: Dialect, source: Source): Evaluate {
  return (given) => {
    const tokens = speltOut(given);
    const term = readTerm(tokens, dialect, source);
    const unknown = (name: string): never =>
      source.fail(
        `${NO_VALUE}, but found ${name}; ${mention("const")} gives it one`,
        tokens.find(({ text }) => text === name)?.offset ?? tokens[0].offset,
      );
    try {
      const value = constantValue(term, unknown, dialect.tool === "NuSMV" || dialect.tool === "cpp");
      return value instanceof Gap ? source.fail(value.reason, tokens[0].offset) : value;
    } catch (error) {
      if (error instanceof InputError && !error.position) source.fail(error.message, tokens[0].offset);
      throw error;
    }
  };
}

/** Whether a property of PRISM cannot be read until one more constant is defined. */
export function awaitsConstant(statement: Statement, formulas: Formulas, options: DialectOptions): boolean {
  try {
    readInDialect(new Source(statement.text), statement, "prism", formulas, options);
    return false;
  } catch (error) {
    return error instanceof InputError && error.message.startsWith(NO_VALUE);
  }
}
