import { after, BAD_ENCODING, InputError, type Position, positionAt } from "../../base/errors.js";
import { UNDECODABLE } from "../text.js";

const SPACE = /[\s\u200b]/;
const IDENTIFIER = /[A-Za-z_][\w.-]*/y;
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|[“”][^“”]*[“”]/y;
const MAX_INTEGER = 2 ** 31 - 1;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Reads the tokens of HOA and of ltl2dstar's format from the text of one automaton, skipping space and comments. */
export class Scanner {
  at = 0;

  /** `origin` is where the text begins in its file. */
  constructor(
    readonly text: string,
    private readonly origin: Position = { line: 1, column: 1 },
  ) {}

  positionOf(offset: number): Position {
    return after(this.origin, positionAt(this.text, offset));
  }

  fail(message: string, offset: number = this.at): never {
    throw new InputError(message, this.positionOf(offset));
  }

  expected(what: string): never {
    this.peek();
    const found = /^\S{1,20}/.exec(this.text.slice(this.at, this.at + 20))?.[0];
    if (found === undefined) this.fail(`expected ${what}, but the automaton ends here`, this.text.trimEnd().length);
    this.fail(`expected ${what}, but found '${found}'`);
  }

  /** The code of the next token's first character; NaN at the end. */
  peek(): number {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code <= 32 || (code > 127 && SPACE.test(text[this.at]))) this.at++;
      else if (code === 47 && text[this.at + 1] === "*") this.skipComment();
      else return code;
    }
  }

  take(token: string): boolean {
    if (this.peek() !== token.charCodeAt(0) || !this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) this.expected(`'${token}'`);
  }

  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  hasInteger(): boolean {
    return isDigit(this.peek());
  }

  /** A number below `limit`. */
  integer(what: string, limit: number = MAX_INTEGER): number {
    if (!this.hasInteger()) this.expected(`the number of ${what}`);
    const start = this.at;
    let value = 0;
    for (let code = this.text.charCodeAt(this.at); isDigit(code); code = this.text.charCodeAt(++this.at))
      value = 10 * value + code - 48;
    if (this.at > start + 1 && this.text[start] === "0")
      this.fail("a number cannot begin with 0; HOA would read two numbers here", start);
    if (value < limit) return value;
    const number = this.text.slice(start, Math.min(this.at, start + 20));
    this.fail(
      limit === MAX_INTEGER
        ? `${number} is too large`
        : `${number} is not the number of ${what}: there are only ${limit}`,
      start,
    );
  }

  /** An identifier that is not the name of a header. */
  identifier(): string | undefined {
    const word = this.match(IDENTIFIER);
    if (word === undefined || this.text[this.at] !== ":") return word;
    this.at -= word.length;
    return undefined;
  }

  headerName(): string | undefined {
    return this.match(/[A-Za-z_][\w.-]*:/y)?.slice(0, -1);
  }

  string(): string | undefined {
    const code = this.peek();
    if (code !== 34 && code < 128) return undefined;
    const found = this.match(STRING);
    if (found === undefined && code === 34) this.fail("this quote is never closed");
    return found?.slice(1, -1).replace(/\\([^])/g, "$1");
  }

  /** The count and names after `AP:`. */
  propositions(): string[] {
    const start = this.at;
    const count = this.integer("propositions");
    const names: string[] = [];
    for (let name = this.string(); name !== undefined; name = this.string())
      names.push(this.decoded(name, this.at - name.length - 1));
    if (names.length !== count) this.fail(`AP: announces ${count} propositions, but names ${names.length}`, start);
    if (new Set(names).size < count) this.fail("AP: names a proposition twice", start);
    return names;
  }

  /** A name that must not be confused with another, so that none of its bytes may have been lost in decoding. */
  decoded(name: string, offset: number): string {
    return name.includes(UNDECODABLE) ? this.fail(BAD_ENCODING, offset) : name;
  }

  private skipComment(): void {
    const start = this.at;
    const delimiter = /\/\*|\*\//g;
    delimiter.lastIndex = start + 2;
    for (let depth = 1; depth > 0;)
      depth += (delimiter.exec(this.text) ?? this.fail("this comment is never closed", start))[0] === "/*" ? 1 : -1;
    this.at = delimiter.lastIndex;
  }
}
