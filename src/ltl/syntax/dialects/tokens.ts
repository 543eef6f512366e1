import moo from "moo";
import { memoize } from "../../../base/collections.js";
import { after, type Position, positionAt } from "../../../base/errors.js";
import type { Dialect } from "./dialect.js";

export interface Token {
  readonly type: "name" | "number" | "quoted" | "text" | "symbol" | "comment";
  readonly text: string;
  readonly offset: number;
  /** What the name of a macro, a constant or a label stands for. */
  readonly expansion?: readonly Token[];
}

const lexerFor = memoize(({ comment, name, number, prefix, infix }: Dialect) =>
  moo.compile({
    space: { match: /[\s\u200b]+/, lineBreaks: true },
    comment: { match: comment, lineBreaks: true },
    quoted: /"(?:[^"\\\n]|\\.)*"|[“”„][^“”"\n]*[“”"]/,
    name: { match: name, lineBreaks: true },
    number,
    text: /'[^'\n]*'|‘[^‘’\n]*’/,
    symbol: [...new Set([...prefix.keys(), ...infix.keys(), "->", "::", ":=", "??", "..", "/*"])].filter(
      (text) => !/^\w/.test(text),
    ),
    other: { match: /[\ud800-\udbff][\udc00-\udfff]|[^]/, lineBreaks: true },
  }),
);

/** The tokens of any text, comments included. A character that the dialect does not know is a symbol of its own. */
export function scan(text: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  for (const { type, text: spelling, offset } of lexerFor(dialect).reset(text)) {
    if (type !== "space")
      tokens.push({ type: type === "other" ? "symbol" : (type as Token["type"]), text: spelling, offset });
  }
  return tokens;
}

export function tokensOf(text: string, dialect: Dialect): Token[] {
  return scan(text, dialect).filter(({ type }) => type !== "comment");
}

/** The text with spaces in place of its comments, so that all else keeps its line and column. */
export function blankComments(text: string, dialect: Dialect): string {
  let [blanked, at] = ["", 0];
  for (const comment of scan(text, dialect).filter(({ type }) => type === "comment")) {
    blanked += text.slice(at, comment.offset) + comment.text.replace(/[^\n]/gu, " ");
    at = endOf(comment);
  }
  return blanked + text.slice(at);
}

export function endOf({ text, offset }: Token): number {
  return offset + text.length;
}

/** How a token changes the number of open brackets. */
export function nestingOf({ type, text }: Token): number {
  return type !== "symbol" ? 0 : "([{".includes(text) ? 1 : ")]}".includes(text) ? -1 : 0;
}

/** The index of the bracket that closes the one at `open`, or −1. */
export function closerOf(tokens: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) if ((depth += nestingOf(tokens[at])) === 0) return at;
  return -1;
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nestingOf(token);
    if (depth === 0 && token.text === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** The name in a quoted token. */
export function unquoted(text: string): string {
  return text.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

/** A function that gives the position of an offset, quickly for calls in the order of the text. */
export function locator(text: string): (offset: number) => Position {
  let [at, position] = [0, { line: 1, column: 1 }];
  return (offset) => {
    position = offset < at ? positionAt(text, offset) : after(position, positionAt(text.slice(at, offset), Infinity));
    at = offset;
    return position;
  };
}
