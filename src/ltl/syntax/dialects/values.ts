import type { Expression } from "./expression.js";

/** The value of an expression in some context. True is 1 and false is 0. */
export type Value<Context> = (context: Context) => number;

const BINARY: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": Math.pow,
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "&": (a, b) => a && b,
  "|": (a, b) => a || b,
  "=>": (a, b) => !a || b,
  "<=>": (a, b) => a === b,
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
  mod: (a, b) => ((a % b) + b) % b,
  log: (a, b) => Math.log(a) / Math.log(b),
};

const UNARY: Readonly<Record<string, (a: number) => number>> = {
  "-": (a) => -a,
  "!": (a) => 1 - a,
  floor: Math.floor,
  ceil: Math.ceil,
  round: Math.round,
};

/** Compiles an expression of PRISM. `otherwise` gets each name, and each operator that PRISM does not evaluate. */
export function compile<Context>(
  expression: Expression,
  otherwise: (part: Expression) => Value<Context>,
): Value<Context> {
  const { type, value } = expression.head;
  const operands = expression.operands.map((operand) => compile(operand, otherwise));
  const [a, b, c] = operands;
  if (type === "term") {
    const number = value === "true" ? 1 : value === "false" ? 0 : /^[\d.]/.test(value) ? Number(value) : NaN;
    return Number.isNaN(number) ? otherwise(expression) : (): number => number;
  }
  if (type === "query") return (context) => (a(context) ? b(context) : c(context));
  if (operands.length === 1 && Object.hasOwn(UNARY, value)) return (context) => UNARY[value](a(context));
  if (operands.length < 2 || !Object.hasOwn(BINARY, value)) return otherwise(expression);
  const combine = BINARY[value];
  return operands.reduce((left, right) => (context) => Number(combine(left(context), right(context))));
}
