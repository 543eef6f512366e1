import type { Source } from "../source.js";
import type { Evaluate } from "./pieces.js";
import { closerOf, type Token } from "./tokens.js";

/** `P=?`, `Pmin=?` and `Pmax=?` ask for a number; `P>=0.9` and its like compare it with a threshold. */
export interface Query {
  readonly optimum?: "min" | "max";
  /** `A` or `E`, which ask for no probability. */
  readonly quantifier?: string;
  readonly threshold?: { readonly relation: "<" | "<=" | ">" | ">="; readonly value: number };
}

/** Whether a line of the text begins as only those of PRISM's property files do. */
export function isPrismFile(text: string): boolean {
  return /^[ \t]*(?:(?:"\w+"\s*:\s*)?P\s*(?:(?:min|max)?\s*=\s*\?|[<>]=?\s*[\w.(][^[\n]*\[)|const\s+\w+\s*[\w=;]|label\s+")/m.test(
    text,
  );
}

/** The tokens of a property without its name and final semicolons. */
export function withoutName(tokens: readonly Token[]): readonly Token[] {
  const start = tokens.at(0)?.type === "quoted" && tokens.at(1)?.text === ":" ? 2 : 0;
  return tokens.slice(start, tokens.findLastIndex(({ text }) => text !== ";") + 1);
}

/** The path formula inside `P… [ ]`, `A [ ]` or `E [ ]`, or a bare one. */
export function unwrapProperty(
  all: readonly Token[],
  source: Source,
  evaluate: Evaluate,
): { query?: Query; path: readonly Token[] } {
  const tokens = withoutName(all);
  const open = tokens.findIndex(({ text }) => text === "[");
  if (open < 0 || !/^(?:P(?:min|max)?|A|E)$/.test(tokens[0].text)) return { path: tokens };
  const close = closerOf(tokens, open);
  if (close < 0 || tokens[close].text !== "]")
    source.fail("the brackets from here on do not match", tokens[open].offset);
  const rest = tokens.at(close + 1);
  if (rest) source.fail(`expected the end of the property, but found '${rest.text}'`, rest.offset);
  const path = tokens.slice(open + 1, close);
  if (open === 1 && /^[AE]$/.test(tokens[0].text)) return { path, query: { quantifier: tokens[0].text } };

  const operator = tokens
    .slice(0, open)
    .map(({ text }) => text)
    .join("");
  const optimum = /^P(min|max)?=\?$/.exec(operator);
  if (optimum) return { path, query: { optimum: optimum[1] as Query["optimum"] } };
  if (!/^P[<>]/.test(operator) || open < 3)
    source.fail("expected P=?, Pmin=?, Pmax=? or a threshold such as P>=0.9", tokens[0].offset);
  const value = evaluate(tokens.slice(2, open));
  if (!(value >= 0 && value <= 1))
    source.fail(`a threshold lies between 0 and 1, but this is ${value}`, tokens[2].offset);
  return { path, query: { threshold: { relation: tokens[1].text as "<", value } } };
}
