import { fold, type Formula } from "../formula.js";
import type { Bounds } from "../node.js";
import { type Operator, OPERATORS } from "../operators.js";
import { isPlainName } from "./lexer.js";

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** A proposition as it is written in a formula or a word. A backslash is doubled only where it would escape something. */
export function printName(name: string): string {
  return isPlainName(name) ? name : `"${name.replace(/"|\\(?=["\\]|$)/g, "\\$&")}"`;
}

/** Whether it needs parentheses as an operand. */
export function isCompound(f: Formula): boolean {
  return f.guard ? isCompound(f.guard.text) : f.operands.length > 1;
}

function withBounds(operator: Operator, { from, to, next }: Bounds): string {
  const isExact = /^[XYZ]$/.test(operator);
  const isStrong = next === "X[!]" && OPERATORS[operator].kind !== "past";
  return `${operator}[${isExact ? from : `${from}:${to === Infinity ? "" : to}`}${isStrong ? "!" : ""}]`;
}

/** Infix text that parses back to the same formula under Spot's precedence and under Owl's. */
export function printFormula(formula: Formula): string {
  return fold<string>(formula, (f, texts) => {
    const operands = texts.map((text, i) => (isCompound(f.operands[i]) ? `(${text})` : text));
    if (f.guard) return printFormula(f.guard.text);
    if (operands.length === 0) return f.operator === "ap" ? printName(f.name) : f.operator;
    const operator = f.bounds ? withBounds(f.operator, f.bounds) : f.operator;
    if (operands.length > 1) return operands.reduce((text, operand) => `${text} ${operator} ${operand}`);
    return operator + (f.operator === "!" || isCompound(f.operands[0]) ? "" : " ") + operands[0];
  });
}

/** The formula in LBT's prefix notation. */
export function printLbt(formula: Formula): string {
  return fold<string>(formula, (f, operands) => {
    const token = OPERATORS[f.operator].lbt ?? f.operator;
    if (f.operator === "ap") return /^p\d+$/.test(f.name) ? f.name : quoted(f.name);
    if (operands.length < 2) return [token, ...operands].join(" ");
    return operands.reduce((left, right) => `${token} ${left} ${right}`);
  });
}
