import type { Statement, StatementReader } from "../statements.js";
import type { Definition } from "./definitions.js";
import { DIALECTS } from "./dialect.js";
import { withoutName } from "./prism-property.js";
import { blankComments, endOf, nestingOf, type Token, tokensOf } from "./tokens.js";

const DEFINITION = /^(?:const|label|formula)$/;
const OPERATOR = /^(?:[PR](?:min|max){0,2}|[SAE]|filter|multi)$/;
const NOT_LTL = /^(?:R(?:min|max){0,2}|S|filter|multi)$/;

/**
 * Cuts PRISM's property files into properties, and learns their constants and labels. Semicolons between properties
 * are optional, as in PRISM; a bare path formula ends with its line.
 */
export class PrismFile implements StatementReader {
  private readonly dialect = DIALECTS.prism();
  private named: readonly Definition[] = [];
  /** The text of the statement so far, with its tokens. */
  private text = "";
  private tokens: Token[] = [];
  private position = { line: 1, column: 1 };
  private depth = 0;

  *line(raw: string, line: number): Generator<Statement> {
    if (/^\s*#/.test(raw)) return;
    const text = blankComments(raw, this.dialect);
    const tokens = tokensOf(text, this.dialect);
    let copied = 0;
    for (const [i, token] of tokens.entries()) {
      if (this.endsBefore(token, tokens.at(i + 1), i === 0)) yield* this.end();
      if (this.tokens.length === 0) {
        if (token.text === ";") continue;
        this.position = { line, column: [...text.slice(0, (copied = token.offset))].length + 1 };
      }
      this.text += text.slice(copied, (copied = endOf(token)));
      if (token.text === ";") yield* this.end();
      else {
        this.tokens.push(token);
        this.depth += nestingOf(token);
      }
    }
    if (this.isUnfinished()) this.text += "\n";
    else yield* this.end();
  }

  *end(): Generator<Statement> {
    const { tokens, position, named } = this;
    const text = this.text.replace(/;$/, "").trimEnd();
    const keyword = this.keyword();
    [this.text, this.tokens, this.depth] = ["", [], 0];
    if (tokens.length === 0 || (DEFINITION.test(keyword) && this.define(tokens))) return;
    const name = withoutName(tokens).length < tokens.length ? tokens[0].text.slice(1, -1) : undefined;
    const skipped = NOT_LTL.test(keyword) ? `${keyword} is an operator of PRISM that LTL does not have` : undefined;
    yield { text, position, name, skipped, definitions: { expanded: [], named } };
  }

  private keyword(): string {
    return withoutName(this.tokens.slice(0, 3)).at(0)?.text ?? "";
  }

  /** A property ends at its closing bracket; one that lacks it ends where a line begins the next. */
  private endsBefore(token: Token, next: Token | undefined, startsLine: boolean): boolean {
    const keyword = this.keyword();
    const isStart =
      DEFINITION.test(token.text) ||
      /^P(?:min|max)?$/.test(token.text) ||
      (token.type === "quoted" && next?.text === ":");
    if (startsLine && isStart && keyword !== "" && !/^(?:filter|multi)$/.test(keyword)) return true;
    return (isStart || OPERATOR.test(token.text)) && OPERATOR.test(keyword) && !this.isUnfinished();
  }

  private isUnfinished(): boolean {
    const keyword = this.keyword();
    if (this.tokens.length === 0) return false;
    if (keyword === "" || DEFINITION.test(keyword)) return true;
    return OPERATOR.test(keyword) && (this.depth > 0 || !this.tokens.some(({ text }) => text === "]" || text === ")"));
  }

  /** False if the tokens are no definition after all. */
  private define(tokens: readonly Token[]): boolean {
    const equals = tokens.findIndex(({ text }) => text === "=");
    if (equals < 0) return tokens[0].text === "const" && tokens.length <= 3;
    if (equals < 2 || equals > 3) return false;
    const body = tokens
      .slice(equals + 1)
      .map(({ text }) => text)
      .join(" ");
    this.named = [
      ...this.named,
      { name: tokens[equals - 1].text, body: equals + 2 === tokens.length ? body : `(${body})` },
    ];
    return true;
  }
}
