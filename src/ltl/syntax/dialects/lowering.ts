import { compare } from "../../../values/numbers.js";
import type { Term } from "../../../values/term.js";
import type { Formula, Formulas } from "../../formula.js";
import type { Operator } from "../../operators.js";
import { bounded, checkNesting } from "../bounded.js";
import type { Source } from "../source.js";
import type { Dialect } from "./dialect.js";
import type { Expression } from "./expression.js";
import { type Token, unquoted } from "./tokens.js";

const ARITHMETIC = /^(?:[-+*/^]|mod|min|max|floor|ceil|round|pow|log|abs|count|toint|union|\.\.|::|<<|>>)$/;

/** Where the formulas go, and what has been read into them so far. */
interface Target {
  readonly formulas: Formulas;
  readonly termOf: (expression: Expression) => Term;
  /** For each name, its tokens with spaces between them. */
  readonly spellings: Map<string, string>;
  readonly isOverData: boolean;
}

/** Turns expressions into formulas. What is below the logical operators becomes a proposition, named by its text. */
export class Lowering {
  /** The offset of the first operator with bounds. */
  boundedAt: number | undefined;
  private readonly formulas: Formulas;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly dialect: Dialect,
    private readonly source: Source,
    private readonly target: Target,
  ) {
    this.formulas = target.formulas;
  }

  readonly formulaOf = (expression: Expression): Formula => {
    const { head, operands, isFormula } = expression;
    const operator = head.rule?.operator;
    if (operator && head.steps) {
      this.boundedAt ??= this.offsetOf(expression);
      // These tools have no weak deadline: its goal needs a step, also on a finite trace.
      const next = operator === "G" ? "X" : this.source.plainNext === "X" ? "finite" : "X[!]";
      this.source.hasBounds = true;
      return checkNesting(bounded(this.formulas, operator, operands.map(this.formulaOf), { ...head.steps, next }));
    }
    if (operator) return this.make(operator, operands.map(this.formulaOf));
    if (head.type === "term") return this.term(expression);
    if (head.type === "query" || head.type === "choice") return this.choice(operands.map(this.formulaOf));
    if (head.type === "call" && head.value === "next" && operands.length === 1)
      return this.make("X", operands.map(this.formulaOf));
    if (!isFormula) return this.proposition(expression);
    if (this.dialect.tool !== "Spin" && (head.value === "=" || head.value === "!="))
      return this.make(head.value === "=" ? "<->" : "xor", operands.map(this.formulaOf));
    const advice =
      this.dialect.tool === "Spin"
        ? `; it binds less tightly than [], <> and X, so write parentheses, as in [] (x > 3)`
        : "";
    return this.fail(`${head.value} takes values, not formulas${advice}`, expression);
  };

  private make(operator: Operator, operands: readonly Formula[]): Formula {
    return checkNesting(this.formulas.make(operator === "X" ? this.source.plainNext : operator, operands));
  }

  /** Conditions and results in turn, and last, unless NuSMV's `case` leaves it out, the result where none holds. */
  private choice([condition, result, ...rest]: readonly Formula[]): Formula {
    if (!result) return condition ?? this.formulas.false;
    const otherwise = this.make("&", [this.make("!", [condition]), this.choice(rest)]);
    return this.make("|", [this.make("&", [condition, result]), otherwise]);
  }

  private term(expression: Expression): Formula {
    const { dialect, formulas } = this;
    const { type, text, offset } = this.tokens[expression.first];
    const isNumberAllowed = dialect.tool === "Spin" || (dialect.tool === "NuSMV" && /^[01]$/.test(text));
    const named = this.target.termOf(expression);
    const term = named.kind === "alias" && type === "name" ? named.body : named;
    if (term.kind === "truth") return term.value ? formulas.true : formulas.false;
    if (term.kind === "number" && isNumberAllowed) return compare(term.value, 0) === 0 ? formulas.false : formulas.true;
    if (type === "quoted" && expression.first === expression.last) return this.named(unquoted(text), text, expression);
    if (type !== "name" && type !== "quoted")
      this.fail(`expected a truth value, but found ${expression.head.value}`, expression);
    if (/^(?:true|false)$/i.test(text))
      this.source.doubt(
        `${text} is read as a name; ${dialect.tool}'s constants are ${[...dialect.constants.keys()].slice(0, 2).join(" and ")}`,
        offset,
      );
    return this.proposition(expression);
  }

  private proposition(expression: Expression): Formula {
    const { head, operands, first, last } = expression;
    const texts = this.tokens.slice(first, last + 1).map(({ text }) => text);
    const name = texts.map((text) => (/^["'“”„‘]/.test(text) ? text : text.replace(/\s/g, ""))).join("");
    const doubt = (reason: string): void =>
      this.source.doubt(`${name} is read as one proposition, since ${reason}`, this.offsetOf(expression));
    if (this.dialect.tool !== "Spin" && head.type !== "term" && ARITHMETIC.test(head.value))
      this.fail(`expected a truth value, but ${name} is a number`, expression);
    if (head.type === "infix" && operands[0].head.value === "!" && !operands[0].enclosure)
      doubt(`! binds more tightly than ${head.value} in ${this.dialect.tool}`);
    else if (/^[&|]$/.test(head.value) && operands.every((operand) => this.tokens[operand.first].type !== "number"))
      doubt(`${head.value} works on bits in Promela; the logical operator is ${head.value}${head.value}`);
    return this.named(name, texts.join(" "), expression);
  }

  /** Without its spaces `x - 1` is NuSMV's name `x-1`, and a label can be spelt like a variable. */
  private named(name: string, spelling: string, expression: Expression): Formula {
    const { spellings, termOf, isOverData } = this.target;
    const known = spellings.get(name) ?? spelling;
    const straight = (text: string): string => text.replace(/^[“”„]|[“”]$/g, '"');
    if (straight(known) !== straight(spelling)) {
      if (isOverData) return this.named(`${name} `, spelling, expression);
      this.fail(`${known} and ${spelling} would both be the proposition ${name}`, expression);
    }
    spellings.set(name, spelling);
    return this.formulas.ap(name, termOf(expression));
  }

  private offsetOf({ head }: Expression): number {
    return this.tokens[head.first].offset;
  }

  private fail(message: string, expression: Expression): never {
    return this.source.fail(message, this.offsetOf(expression));
  }
}
