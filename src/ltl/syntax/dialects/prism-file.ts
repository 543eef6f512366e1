import { InputError } from "../../../base/errors.js";
import { Formulas } from "../../formula.js";
import type { FileOptions, Statement, StatementReader } from "../statement.js";
import { DIALECTS } from "./dialect.js";
import { withoutName } from "./prism-property.js";
import { awaitsConstant } from "./read.js";
import { blankComments, endOf, nestingOf, type Token, tokensOf } from "./tokens.js";

const OPERATOR = /^(?:[PR](?:min|max){0,2}|[SAE]|filter|multi)$/;
const NOT_LTL = /^(?:R(?:min|max){0,2}|S|filter|multi)$/;

/** `prob` and `rate` are names, unless another follows. */
function beginsDefinition({ text }: Token, next: Token | undefined): boolean {
  return (
    /^(?:const|label|formula)$/.test(text) ||
    (/^(?:prob|rate)$/.test(text) && next?.type === "name" && !/^[UWR]$/.test(next.text))
  );
}

/**
 * Cuts PRISM's property files into properties, and learns their constants and labels, which hold in the whole file.
 * Semicolons between properties are optional, as in PRISM; a bare path formula ends with its line, unless an operator
 * joins that with the next.
 */
export class PrismFile implements StatementReader {
  private readonly dialect = DIALECTS.prism();
  private readonly definitions = new Map<string, string>();
  /** The statements that wait for the rest of the file. */
  private readonly held: Statement[] = [];
  /** The text of the statement so far, with its tokens. */
  private text = "";
  private tokens: Token[] = [];
  private position = { line: 1, column: 1 };
  private depth = 0;

  constructor(private readonly options: FileOptions) {}

  *line(raw: string, line: number): Generator<Statement> {
    const text = /^\s*#/.test(raw) ? "" : blankComments(raw, this.dialect);
    const tokens = tokensOf(text, this.dialect);
    let copied = 0;
    for (const [i, token] of tokens.entries()) {
      if (this.endsBefore(token, tokens.at(i + 1), i === 0)) this.finish();
      if (this.tokens.length === 0) {
        if (token.text === ";") continue;
        this.position = { line, column: [...text.slice(0, (copied = token.offset))].length + 1 };
      }
      this.text += text.slice(copied, (copied = endOf(token)));
      if (token.text === ";") this.finish();
      else {
        this.tokens.push(token);
        this.depth += nestingOf(token);
      }
    }
    if (this.options.isLive && !this.isUnfinished()) this.finish();
    else if (this.tokens.length > 0) this.text += "\n";
    while (this.options.isLive && this.held.length > 0 && !awaitsConstant(this.held[0], new Formulas(), this.options))
      yield this.held.shift() as Statement;
  }

  *end(): Generator<Statement> {
    this.finish();
    yield* this.held.splice(0);
  }

  private finish(): void {
    const { tokens, position, definitions } = this;
    const text = this.text.replace(/;$/, "").trimEnd();
    const [keyword, isDefinition] = [this.keyword(), this.isDefinition()];
    [this.text, this.tokens, this.depth] = ["", [], 0];
    if (tokens.length === 0 || (isDefinition && this.define(tokens))) return;
    const name = withoutName(tokens).length < tokens.length ? tokens[0].text.slice(1, -1) : undefined;
    const skipped = NOT_LTL.test(keyword) ? `${keyword} is an operator of PRISM that LTL does not have` : undefined;
    this.held.push({ text, position, name, skipped, definitions });
  }

  /** The operator that the property begins with; else its first word, if it has one. `multi` alone is a name. */
  private keyword(): string {
    const [first, second] = withoutName(this.tokens.slice(0, 4));
    return first?.text === "multi" && second?.text !== "(" ? "name" : (first?.text ?? "");
  }

  private isDefinition(): boolean {
    return this.tokens.length > 0 && beginsDefinition(this.tokens[0], this.tokens.at(1));
  }

  /** A property ends at its closing bracket; one that lacks it ends where a line begins the next. */
  private endsBefore(token: Token, next: Token | undefined, startsLine: boolean): boolean {
    const keyword = this.keyword();
    if (keyword === "") return false;
    const isNamed = token.type === "quoted" && next?.text === ":";
    if (startsLine && (beginsDefinition(token, next) || isNamed)) return true;
    if (this.awaitsOperand()) return false;
    if (startsLine && /^P(?:min|max)?$/.test(token.text) && !/^(?:filter|multi)$/.test(keyword)) return true;
    if (this.isUnfinished()) return false;
    const isRewards = token.text === "R" && (OPERATOR.test(keyword) || /^[{<>=]/.test(next?.text ?? ""));
    const goesOn = this.dialect.infix.has(token.text) && !isRewards && (token.text !== "-" || OPERATOR.test(keyword));
    return startsLine
      ? !goesOn
      : OPERATOR.test(keyword) && (beginsDefinition(token, next) || isNamed || OPERATOR.test(token.text));
  }

  /** Whether it ends in a binary operator. */
  private awaitsOperand(): boolean {
    return (
      this.tokens.length > 1 && this.dialect.infix.has(this.tokens[this.tokens.length - 1].text) && this.depth <= 0
    );
  }

  private isUnfinished(): boolean {
    const keyword = this.keyword();
    if (this.tokens.length === 0) return false;
    if (keyword === "" || this.isDefinition() || this.awaitsOperand()) return true;
    return OPERATOR.test(keyword) && (this.depth > 0 || !this.tokens.some(({ text }) => text === "]" || text === ")"));
  }

  /** False if the tokens are no definition after all. */
  private define(tokens: readonly Token[]): boolean {
    const equals = tokens.findIndex(({ text }) => text === "=");
    if (equals < 0) return !/^(?:label|formula)$/.test(tokens[0].text) && tokens.length <= 3;
    if (equals < 2 || equals > 3) return false;
    const name = tokens[equals - 1].text;
    if (this.definitions.has(name)) throw new InputError(`${name} is defined twice`, this.position);
    const body = tokens.slice(equals + 1).map(({ text }) => text);
    this.definitions.set(name, body.length === 1 ? body[0] : `(${body.join(" ")})`);
    return true;
  }
}
