import nearley from "nearley";
import infixRules from "../../../grammar/infix.js";
import prefixRules from "../../../grammar/prefix.js";
import { lazy } from "../../symbolic/collections.js";
import { InputError, LimitError, type Position, positionAt } from "../../symbolic/errors.js";
import { type Formula, type Formulas, MAX_NESTING, type Operator } from "../formula.js";
import { type Lexeme, tokenize } from "./lexer.js";
import { type Chain, group, OWL_PRECEDENCE, SPOT_PRECEDENCE } from "./precedence.js";
import { explain } from "./syntax-errors.js";

export const SYNTAXES = ["spot", "lbt", "owl"] as const;
export type Syntax = (typeof SYNTAXES)[number];

export const MAX_FORMULA_LENGTH = 2_000_000;

export interface ParseOptions {
  /** `spot` by default. */
  readonly syntax?: Syntax;
  /** Called for a word such as `Goal`, which reads as `G oal`. */
  readonly onWarning?: (message: string, position: Position) => void;
}

/** What the grammars see: a type to match, and the action to take. */
interface Token {
  readonly type: Lexeme["type"] | "begin" | "end";
  readonly value: string;
  readonly operator?: Operator;
  readonly build?: (...operands: Formula[]) => Formula;
  readonly group?: (chain: Chain) => Formula;
}

const infixGrammar = lazy(() => nearley.Grammar.fromCompiled(infixRules));
const prefixGrammar = lazy(() => nearley.Grammar.fromCompiled(prefixRules));

class UnexpectedToken extends Error {}

/** nearley's own report walks every derivation, which is slow on deep formulas; we only need to know where it stopped. */
class Parser extends nearley.Parser {
  reportError(): never {
    throw new UnexpectedToken();
  }
}

/** Reads a formula into `formulas` as written: only bounded operators are expanded. */
export function parse(text: string, formulas: Formulas, options: ParseOptions = {}): Formula {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new LimitError("size", `the formula has more than ${MAX_FORMULA_LENGTH} characters (a fixed limit)`);
  }
  const isPrefix = options.syntax === "lbt";
  const precedence = options.syntax === "owl" ? OWL_PRECEDENCE : SPOT_PRECEDENCE;
  const lexemes = tokenize(text, isPrefix, (message, offset) => options.onWarning?.(message, positionAt(text, offset)));
  const groupChain = (chain: Chain): Formula => checkNesting(group(chain, precedence, formulas));
  const tokens: Token[] = [
    { type: "begin", value: "", group: groupChain },
    ...lexemes.map((lexeme) => ({
      type: lexeme.type,
      value: lexeme.text,
      operator: lexeme.operator,
      build: (...operands: Formula[]): Formula => checkNesting(build(lexeme, operands, formulas, text)),
      group: groupChain,
    })),
    { type: "end", value: "" },
  ];

  let next = 0;
  const lexer: nearley.Lexer = {
    reset: () => undefined,
    next: () => tokens[next++],
    save: () => ({}),
    formatError: () => "",
  };
  try {
    return new Parser(isPrefix ? prefixGrammar() : infixGrammar(), { lexer }).feed("").results[0] as Formula;
  } catch (error) {
    if (!(error instanceof UnexpectedToken)) throw error;
    const { message, at } = explain(lexemes, next - 2, isPrefix);
    throw new InputError(message, positionAt(text, lexemes.at(at)?.offset ?? text.trimEnd().length));
  }
}

function tooDeep(): LimitError {
  return new LimitError("size", `the formula is nested more than ${MAX_NESTING} deep (a fixed limit)`);
}

function checkNesting(formula: Formula): Formula {
  if (formula.depth > MAX_NESTING) throw tooDeep();
  return formula;
}

function build(lexeme: Lexeme, operands: Formula[], formulas: Formulas, text: string): Formula {
  const { operator, name, bounds } = lexeme;
  if (name !== undefined) return formulas.ap(name);
  if (bounds === undefined || (operator === "X" && bounds === "!")) return formulas.make(operator, operands);

  const match = (operator === "X" ? /^(\d+)$/ : /^(\d+)(?:\s*(:|\.\.|,)\s*(\d*)\$?)?$/).exec(bounds);
  const from = Number(match?.[1]);
  const to = !match?.[2] ? from : match[3] === "" ? Infinity : Number(match[3]);
  if (!(from <= to)) {
    const example = operator === "X" ? "X[3]" : `${operator}[1:3], the smaller first`;
    throw new InputError(
      `expected bounds as in ${example}, but found [${bounds}]`,
      positionAt(text, lexeme.offset + 1),
    );
  }
  if ((to === Infinity ? from : to) > MAX_NESTING) throw tooDeep();
  let formula = to === Infinity ? formulas.make(operator, operands) : operands[0];
  for (let step = from; step < to && to < Infinity; step++) {
    formula = formulas.make(operator === "F" ? "|" : "&", [operands[0], formulas.make("X", [formula])]);
  }
  for (let step = 0; step < from; step++) formula = formulas.make("X", [formula]);
  return formula;
}
