import { Rational } from "../../../base/rational.js";
import { type Exact, parseNumber, simplest } from "../../../values/numbers.js";
import { ARITHMETIC, isArithmetic, nameTerm, type Operation, type Term } from "../../../values/term.js";
import type { Dialect } from "./dialect.js";
import type { Expression } from "./expression.js";
import { closerOf, endOf, splitAtCommas, type Token, unquoted } from "./tokens.js";

type Spellings = Readonly<Partial<Record<string, Operation>>>;

const INFIX: Spellings = {
  "=": "=",
  "==": "=",
  "!=": "!=",
  "<>": "!=",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "+": "+",
  "-": "-",
  "*": "*",
  "<<": "<<",
  ">>": ">>",
};
const C_INFIX: Spellings = { "/": "div", "%": "rem", "&": "bitAnd", "|": "bitOr", "^": "bitXor" };
const OWN_INFIX: Record<Dialect["tool"], Spellings> = {
  PRISM: { "/": "/", "^": "pow" },
  data: { "/": "/", "^": "pow" },
  Spin: C_INFIX,
  cpp: C_INFIX,
  NuSMV: { "/": "div", mod: "rem" },
};
const PREFIX: Spellings = { "-": "negate", "~": "bitNot" };
const FUNCTIONS = /^(?:abs|min|max|floor|ceil|round|pow|mod|log)$/;
const CONNECTIVES = /^(?:[!&|]|<?->|xor)$/;

/** Turns what stands below a formula's operators into terms. A part that has no value here becomes a foreign term. */
export class Terms {
  constructor(
    private readonly tokens: readonly Token[],
    private readonly dialect: Dialect,
    /** Reads other tokens, such as a macro's, as a term; undefined if they are none. */
    private readonly read: (tokens: readonly Token[]) => Term | undefined,
  ) {}

  readonly termOf = (expression: Expression): Term => {
    const { head, operands } = expression;
    const text = this.textOf(expression);
    if (head.type === "term") return this.atom(expression);
    if (head.type === "infix" && head.value === "in") return this.membership(text, operands[0], operands[1]);
    const terms = operands.map(this.termOf);
    if (head.type === "query" || head.type === "choice") return choice(text, terms);
    if (head.type === "prefix" && head.value === "+") return terms[0];
    if (head.type === "call" && /^(?:count|toint)$/.test(head.value))
      return terms.reduce((sum, term) => operation(text, "+", sum, term), { kind: "number", text: "0", value: 0 });
    const own = this.operationOf(expression);
    return own ? operation(text, own, ...terms) : { kind: "foreign", text, part: head.value };
  };

  private operationOf({ head: { type, value, rule }, operands: { length } }: Expression): Operation | undefined {
    if (rule?.operator) return CONNECTIVES.test(rule.operator) ? (rule.operator as Operation) : undefined;
    if (type !== "call")
      return type === "prefix" ? PREFIX[value] : (OWN_INFIX[this.dialect.tool][value] ?? INFIX[value]);
    if (!FUNCTIONS.test(value) || !isArithmetic(value)) return undefined;
    const { arity } = ARITHMETIC[value];
    return (arity === "many" ? length > 1 : length === arity) ? value : undefined;
  }

  /** With a space wherever there was one, since `x - pos` is not the column `x-pos`. */
  private textOf({ first, last }: Expression): string {
    const own = this.tokens.slice(first, last + 1);
    return own.map((token, i) => (i > 0 && token.offset !== endOf(own[i - 1]) ? " " : "") + token.text).join("");
  }

  private atom({ head, first, last }: Expression): Term {
    const { type, expansion } = this.tokens[first];
    const text = head.value;
    const foreign: Term = { kind: "foreign", text, part: text };
    if (first < last) return type === "name" || type === "quoted" ? nameTerm(text) : foreign;
    const name = type === "quoted" ? unquoted(text) : text;
    if (expansion) return { kind: "alias", text: name, body: this.read(expansion) ?? foreign };
    if (type === "text") return { kind: "text", text, value: text.slice(1, -1) };
    if (type === "number") {
      const value = numberIn(text, this.dialect);
      return value === undefined ? foreign : { kind: "number", text, value };
    }
    const truth = this.dialect.constants.get(text);
    return truth === undefined ? nameTerm(name, type === "quoted") : { kind: "truth", text, value: truth };
  }

  /** NuSMV's `x in {1, 2}`, `x in 1..3` and their unions. */
  private membership(text: string, element: Expression, set: Expression): Term {
    const { head, operands, first, last } = set;
    const x = this.termOf(element);
    if (head.value === "union")
      return operation(text, "|", ...operands.map((own) => this.membership(text, element, own)));
    if (head.value === "..") {
      const [least, most] = operands.map(this.termOf);
      return operation(text, "&", operation(text, ">=", x, least), operation(text, "<=", x, most));
    }
    const isListed = this.tokens[first].text === "{" && closerOf(this.tokens, first) === last && head.type === "term";
    const members = isListed ? splitAtCommas(this.tokens.slice(first + 1, last)).map(this.read) : [this.termOf(set)];
    return members.every((member) => member !== undefined)
      ? operation(text, "|", ...members.map((member) => operation(text, "=", x, member)))
      : { kind: "foreign", text, part: head.value };
  }
}

function operation(text: string, own: Operation, ...operands: Term[]): Term {
  return { kind: "operation", text, operation: own, operands };
}

/** Conditions and results in turn. NuSMV's `case` has no value where no condition holds. */
function choice(text: string, [condition, result, ...rest]: readonly Term[]): Term {
  if (!result) return condition ?? { kind: "number", text, value: NaN };
  return operation(text, "?", condition, result, choice(text, rest));
}

function numberIn(text: string, { tool }: Dialect): Exact | undefined {
  if (tool !== "Spin" && tool !== "cpp") return parseNumber(text);
  if (text.startsWith("'")) return text.length === 3 ? text.charCodeAt(1) : undefined;
  const digits = text.replace(/[uUlL]+$/, "");
  return simplest(Rational.of(BigInt(tool === "cpp" && /^0[0-7]+$/.test(digits) ? `0o${digits}` : digits)));
}
