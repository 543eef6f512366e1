import { InputError, type Position } from "../../../base/errors.js";
import type { Formula, Formulas } from "../../formula.js";
import { Source } from "../source.js";
import { type Definitions, expand } from "./definitions.js";
import { type Dialect, type DialectName, DIALECTS } from "./dialect.js";
import { type Expression, parseExpression } from "./expression.js";
import { Lowering } from "./lowering.js";
import type { Evaluate } from "./pieces.js";
import { type Query, unwrapProperty } from "./prism-property.js";
import { type Token, tokensOf } from "./tokens.js";
import { compile, type Value } from "./values.js";

// A dialect is read in four steps: tokens.ts scans, pieces.ts joins the tokens of one term or bound, expression.ts
// groups them by the tool's precedences, and lowering.ts draws the line between formula and proposition.

export interface Reading {
  readonly formula: Formula;
  /** What PRISM's operator around the formula asks. */
  readonly query?: Query;
  /** Where the first operator with bounds stands. */
  readonly boundedAt?: Position;
}

const NO_DEFINITIONS: Definitions = { expanded: [], named: [] };

export function readInDialect(
  source: Source,
  name: DialectName,
  formulas: Formulas,
  definitions: Definitions = NO_DEFINITIONS,
): Reading {
  const dialect = DIALECTS[name]();
  const tokens = tokensOf(source.text, dialect);
  const { query, path } =
    name === "prism"
      ? unwrapProperty(tokens, source, evaluator(dialect, source, definitions))
      : { query: undefined, path: tokens };
  return { ...readTokens(path, dialect, source, formulas, definitions), query };
}

export function readTokens(
  given: readonly Token[],
  dialect: Dialect,
  source: Source,
  formulas: Formulas,
  definitions: Definitions = NO_DEFINITIONS,
): Reading {
  const tokens = expand(given, definitions.expanded, dialect);
  const lowering = new Lowering(tokens, dialect, source, formulas);
  const formula = lowering.formulaOf(parseExpression(tokens, dialect, source, evaluator(dialect, source, definitions)));
  return { formula, boundedAt: lowering.boundedAt === undefined ? undefined : source.positionAt(lowering.boundedAt) };
}

function evaluator(dialect: Dialect, source: Source, { expanded, named }: Definitions): Evaluate {
  const evaluate: Evaluate = (given) => {
    const tokens = expand(given, [...expanded, ...named], dialect);
    const unknown = ({ head }: Expression): never =>
      source.fail(
        `expected a number, or a constant that has a value, but found ${head.value}`,
        tokens[head.first].offset,
      );
    return compile<undefined>(parseExpression(tokens, dialect, source, evaluate), unknown)(undefined);
  };
  return evaluate;
}

/** Compiles the text of an expression of PRISM. `variable` gives the meaning of each name. */
export function compileExpression<Context>(text: string, variable: (name: string) => Value<Context>): Value<Context> {
  const [dialect, source] = [DIALECTS.prism(), new Source(text)];
  const tokens = tokensOf(text, dialect);
  try {
    const expression = parseExpression(tokens, dialect, source, evaluator(dialect, source, NO_DEFINITIONS));
    return compile<Context>(expression, ({ head }) => variable(head.value));
  } catch (error) {
    throw error instanceof InputError && error.position
      ? new InputError(`"${text}" is neither a label nor an expression: ${error.message}`)
      : error;
  }
}
