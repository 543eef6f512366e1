import type { Rational } from "../../../base/rational.js";
import { compare, toDouble, toRational } from "../../../values/numbers.js";
import type { Relation } from "../../../values/term.js";
import type { Source } from "../source.js";
import type { Evaluate } from "./pieces.js";
import { closerOf, type Token } from "./tokens.js";

/** `P=?`, `Pmin=?` and `Pmax=?` ask for a number; `P>=0.9` and its like and Storm's `Pmax>=0.9` compare it with a threshold. */
export interface Query {
  readonly optimum?: "min" | "max";
  /** `A` or `E`, which ask for no probability. */
  readonly quantifier?: string;
  readonly threshold?: { readonly relation: Relation; readonly value: Rational };
  /** Which of the values in the states of a condition in braces is wanted, if not their range. */
  readonly pick?: "min" | "max";
}

/** Whether a line of the text begins as only those of PRISM's property files do. */
export function isPrismFile(text: string): boolean {
  return /^[ \t]*(?:(?:"\w+"\s*:\s*)?P\s*(?:min|max)?\s*(?:=\s*\?|[<>]=?\s*[\w.(][^[\n]*\[)|const\s+\w+\s*[\w=;]|(?:prob|rate)\s+\w+\s*(?:;|=.*;)|label\s+")/m.test(
    text,
  );
}

/** The tokens of a property without its name and final semicolons. */
export function withoutName(tokens: readonly Token[]): readonly Token[] {
  const start = tokens.at(0)?.type === "quoted" && tokens.at(1)?.text === ":" ? 2 : 0;
  return tokens.slice(start, tokens.findLastIndex(({ text }) => text !== ";") + 1);
}

/** Storm lets `GF` and `XX` stand for two operators. Such a word is a name wherever no operand follows. */
function withGluedOperators(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token, i) => {
    const next = tokens.at(i + 1);
    const hasOperand = next && (next.type === "symbol" ? /^[(!]$/.test(next.text) : !/^[UWR]$/.test(next.text));
    return hasOperand && /^[FGX]{2,}$/.test(token.text) && !token.expansion
      ? [...token.text].map((text, at) => ({ ...token, text, offset: token.offset + at }))
      : token;
  });
}

/** Splits `{condition}{min}` off the end of what stands in the brackets. */
function withoutFilter(
  tokens: readonly Token[],
  source: Source,
): Pick<Property, "path" | "condition"> & Pick<Query, "pick"> {
  const open = tokens.findIndex(({ text }) => text === "{");
  const close = open < 0 ? -1 : closerOf(tokens, open);
  if (close < 0) return { path: tokens };
  const rest = tokens.slice(close + 1);
  const picks = rest.map(({ text }) => text).join("");
  if (!/^(?:\{(?:min|max)\})*$/.test(picks))
    source.fail("expected {min}, {max} or ] after the condition", rest[0].offset);
  const [isMin, isMax] = [picks.includes("min"), picks.includes("max")];
  return {
    path: tokens.slice(0, open),
    condition: tokens.slice(open + 1, close),
    pick: isMin === isMax ? undefined : isMin ? "min" : "max",
  };
}

interface Property {
  readonly query?: Query;
  readonly path: readonly Token[];
  readonly condition?: readonly Token[];
}

/** The path formula inside `P… [ ]`, `A [ ]` or `E [ ]`, or a bare one. */
export function unwrapProperty(all: readonly Token[], source: Source, evaluate: Evaluate): Property {
  const tokens = withGluedOperators(withoutName(all));
  const open = tokens.findIndex(({ text }) => text === "[");
  if (open < 0 || !/^(?:P(?:min|max)?|A|E)$/.test(tokens[0].text)) return { path: tokens };
  const close = closerOf(tokens, open);
  if (close < 0 || tokens[close].text !== "]")
    source.fail("the brackets from here on do not match", tokens[open].offset);
  const rest = tokens.at(close + 1);
  if (rest) source.fail(`expected the end of the property, but found '${rest.text}'`, rest.offset);
  const { pick, ...inside } = withoutFilter(tokens.slice(open + 1, close), source);
  if (open === 1 && /^[AE]$/.test(tokens[0].text)) return { ...inside, query: { quantifier: tokens[0].text } };

  const operator = tokens
    .slice(0, open)
    .map(({ text }) => text)
    .join("");
  const [, optimum, relation] =
    /^P(min|max)?(?:=\?$|([<>]=?)[^=])/.exec(operator) ??
    source.fail("expected P=?, Pmin=?, Pmax=? or a threshold such as P>=0.9", tokens[0].offset);
  const query = { optimum: optimum as Query["optimum"], pick };
  if (!relation) return { ...inside, query };
  const bound = tokens.slice(tokens.findIndex(({ text }) => text === relation) + 1, open);
  const value = evaluate(bound);
  if (compare(value, 0) < 0 || compare(value, 1) > 0)
    source.fail(`a threshold lies between 0 and 1, but this is ${toDouble(value)}`, bound[0].offset);
  return { ...inside, query: { ...query, threshold: { relation: relation as Relation, value: toRational(value) } } };
}
