import { LimitError } from "../../../base/errors.js";
import type { Dialect } from "./dialect.js";
import { closerOf, nestingOf, type Token, tokensOf } from "./tokens.js";

/** A macro of Promela, or a constant or label of PRISM. */
export interface Definition {
  /** As it is used: a label has its quotes. */
  readonly name: string;
  readonly parameters?: readonly string[];
  readonly body: string;
}

/** What a file has defined before a formula. Plain data, so that it can cross between threads. */
export interface Definitions {
  /** Those to replace wherever they are used. */
  readonly expanded: readonly Definition[];
  /** Those that keep their names in a proposition, and are only looked up for a bound. */
  readonly named: readonly Definition[];
}

const MAX_EXPANDED_TOKENS = 1_000_000;

/** Replaces each use of a definition, as C's preprocessor does. The new tokens have the offset of the use. */
export function expand(
  tokens: readonly Token[],
  definitions: readonly Definition[],
  dialect: Dialect,
): readonly Token[] {
  if (definitions.length === 0) return tokens;
  const byName = new Map(definitions.map((definition) => [definition.name, definition]));
  let produced = 0;
  const visit = (own: readonly Token[], active: readonly string[]): Token[] => {
    const result: Token[] = [];
    for (let at = 0; at < own.length; at++) {
      if (++produced > MAX_EXPANDED_TOKENS)
        throw new LimitError(
          "size",
          `the definitions expand to more than ${MAX_EXPANDED_TOKENS} tokens (a fixed limit)`,
        );
      const { text, offset } = own[at];
      const definition = active.includes(text) ? undefined : byName.get(text);
      const end = !definition?.parameters ? at : own.at(at + 1)?.text === "(" ? closerOf(own, at + 1) : -1;
      if (!definition || end < 0) {
        result.push(own[at]);
        continue;
      }
      const values = splitAtCommas(own.slice(at + 2, end)).map((value) => visit(value, active));
      const body = tokensOf(definition.body, dialect).flatMap(
        (token) => values[definition.parameters?.indexOf(token.text) ?? -1] ?? { ...token, offset },
      );
      for (const token of visit(body, [...active, text])) result.push(token);
      at = end;
    }
    return result;
  };
  return visit(tokens, []);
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
