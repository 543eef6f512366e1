import nearley from "nearley";
import expressionRules from "../../../../grammar/expression.js";
import { lazy } from "../../../base/collections.js";
import { runGrammar } from "../grammar.js";
import type { Source } from "../source.js";
import type { Dialect, Rule } from "./dialect.js";
import { type Evaluate, type Piece, PieceReader } from "./pieces.js";
import type { Token } from "./tokens.js";

/** A term, or an operator, function, `?` or `case` with its operands. */
export interface Expression {
  readonly head: Piece;
  readonly operands: Expression[];
  /** The indices of its first and last token, without the parentheses around it. */
  readonly first: number;
  last: number;
  /** The same with those parentheses, if it has any. */
  readonly enclosure?: readonly [number, number];
  /** Whether a temporal operator or one of PRISM's labels occurs in it, so that it cannot be one proposition. */
  isFormula: boolean;
}

/** An operator between operands; `middle` is what stands between `?` and `:`. */
interface Joint {
  readonly head: Piece;
  readonly middle?: Expression;
}

/** Operators and operands in a row, from the right, as grammar/expression.ne delivers them. */
interface Row {
  readonly before?: Row;
  readonly item: Joint | Expression;
}

const grammar = lazy(() => nearley.Grammar.fromCompiled(expressionRules));

function isTemporal({ rule }: Piece): boolean {
  return /^[A-Z]$/.test(rule?.operator ?? "");
}

function apply(head: Piece, operands: Expression[], end?: Piece): Expression {
  const [left, right] = [operands.at(0), operands.at(-1)];
  return {
    head,
    operands,
    first: Math.min(head.first, left?.enclosure?.[0] ?? left?.first ?? Infinity),
    last: end?.last ?? right?.enclosure?.[1] ?? right?.last ?? head.last,
    isFormula: isTemporal(head) || head.isLabel === true || operands.some(({ isFormula }) => isFormula),
  };
}

/** Reads the tokens as one expression. `evaluate` gives the value of a bound. */
export function parseExpression(
  tokens: readonly Token[],
  dialect: Dialect,
  source: Source,
  evaluate: Evaluate,
): Expression {
  const fail = (message: string, { first }: Piece): never => source.fail(message, tokens[first].offset);
  const actions = {
    apply,
    group: (row: Row): Expression => {
      const items: Row["item"][] = [];
      for (let link: Row | undefined = row; link; link = link.before) items.push(link.item);
      items.reverse();
      if (dialect.tool === "PRISM") checkTemporalOperands(items, fail);
      return group(items, fail);
    },
  };
  const pieces = new PieceReader(tokens, dialect, source, evaluate).readAll().map((piece) => ({ ...piece, actions }));
  const begin = { type: "begin", value: "", actions };
  return runGrammar<Expression>(grammar(), begin, pieces, (at) => {
    const found = pieces.at(at);
    const message = `expected ${expectation(pieces.slice(0, at))}, but found ${found ? `'${found.value}'` : "the end of the formula"}`;
    if (found?.value === '"' || found?.value === "/*")
      fail(`this ${found.value === '"' ? "quote" : "comment"} is never closed`, found);
    return found ? fail(message, found) : source.fail(message);
  });
}

function expectation(before: readonly Piece[]): string {
  if (!/^(?:term|close|esac)$/.test(before.at(-1)?.type ?? "")) return "a proposition, '(' or a prefix operator";
  const count = (types: RegExp): number => before.filter(({ type }) => types.test(type)).length;
  return `a binary operator or ${count(/open|call/) > count(/close/) ? "')'" : "the end of the formula"}`;
}

type Fail = (message: string, piece: Piece) => never;

/** Dijkstra's shunting-yard algorithm. A run of `&` or of `|` becomes one node. */
function group(items: readonly Row["item"][], fail: Fail): Expression {
  const operands: Expression[] = [];
  const waiting: Joint[] = [];
  const reduce = (): void => {
    const { head, middle } = waiting.pop() as Joint;
    const right = operands.pop() as Expression;
    const left = head.type === "prefix" ? undefined : operands.pop();
    const joined = apply(
      head,
      [left, middle, right].filter((operand) => operand !== undefined),
    );
    const operator = head.rule?.operator;
    const extendsLeft =
      (operator === "&" || operator === "|") && !left?.enclosure && left?.head.rule?.operator === operator;
    if (extendsLeft) Object.assign(left, { last: joined.last, isFormula: joined.isFormula }).operands.push(right);
    operands.push(extendsLeft ? left : joined);
  };
  for (const item of items) {
    if ("operands" in item) {
      operands.push(item);
      continue;
    }
    const { level, grouping } = item.head.rule as Rule;
    while (grouping !== "prefix" && waiting.length > 0) {
      const before = (waiting[waiting.length - 1].head.rule as Rule).level;
      if (before === level && grouping === "none")
        fail(
          `a second ${item.head.value} in a row needs ${item.head.rule?.operator ? "parentheses" : "& between two comparisons"}`,
          item.head,
        );
      if (before < level || (before === level && grouping === "right")) break;
      reduce();
    }
    waiting.push(item);
  }
  while (waiting.length > 0) reduce();
  return operands[0];
}

/**
 * PRISM wants parentheses around a temporal operand of a Boolean operator. We do without them only where all
 * precedences agree, as in `a => F b`, and not in `F a & F b`.
 */
function checkTemporalOperands(items: readonly Row["item"][], fail: Fail): void {
  const heads = items.flatMap((item) => ("operands" in item ? [] : item.head));
  const lastBinary = heads.findLastIndex(({ type }) => type !== "prefix");
  const firstTemporal = heads.findIndex(isTemporal);
  heads.forEach((head, i) => {
    if (i === 0 || head.type !== "prefix" || !isTemporal(head) || isTemporal(heads[i - 1])) return;
    const isUnderTemporal = firstTemporal < lastBinary && !isTemporal(heads[lastBinary]);
    if (lastBinary > i || isUnderTemporal)
      fail(
        `in PRISM, temporal operators bind more loosely than ${heads[i - 1].value}, so write parentheses, as in (F a) & (G b)`,
        head,
      );
  });
}
