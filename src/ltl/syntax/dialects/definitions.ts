import { InputError, LimitError } from "../../../base/errors.js";
import type { Dialect } from "./dialect.js";
import { type Token, tokensOf } from "./tokens.js";

/** The bodies of PRISM's constants and labels, by name; a label's has its quotes. Plain data, so that it can cross between threads. */
export type Definitions = ReadonlyMap<string, string>;

/** The values of `--const`. */
export type Constants = Readonly<Record<string, string | number | bigint | boolean>>;

export const MAX_EXPANDED_TOKENS = 1_000_000;

export function tooManyTokens(): LimitError {
  return new LimitError("size", `the definitions expand to more than ${MAX_EXPANDED_TOKENS} tokens (a fixed limit)`);
}

/** The text of each constant's value. */
export function constantTexts(constants: Constants | undefined): Map<string, string> {
  if (constants !== undefined && Object.prototype.toString.call(constants) !== "[object Object]")
    throw new InputError("expected the constants by name, as in { N: 3 }");
  return new Map(
    Object.entries(constants ?? {}).map(([name, value]) => {
      if (!/^(?:string|number|bigint|boolean)$/.test(typeof value) || `${value}`.trim() === "")
        throw new InputError(`the constant ${name} needs a number, a truth value or a text`);
      return [name, `${value}`.trim()];
    }),
  );
}

/** A file's definitions together with the given constants, none of which may have a value there. */
export function withConstants(definitions: Definitions | undefined, constants: Constants | undefined): Definitions {
  const all = new Map(definitions);
  for (const [name, text] of constantTexts(constants)) {
    if (all.has(name)) throw new InputError(`the constant ${name} already has a value in the file`);
    all.set(name, /^[\w.]+$|^'.*'$/.test(text) ? text : `(${text})`);
  }
  return all;
}

/** Gives each use of a definition its expansion. A definition that uses itself stays a name there. */
export function withExpansions(tokens: readonly Token[], definitions: Definitions, dialect: Dialect): readonly Token[] {
  const known = new Map<string, readonly Token[] | undefined>();
  const visit = (token: Token): Token => {
    const body = definitions.get(token.text);
    if (body === undefined) return token;
    if (!known.has(token.text)) known.set(token.text, undefined).set(token.text, tokensOf(body, dialect).map(visit));
    return { ...token, expansion: known.get(token.text) };
  };
  return definitions.size === 0 ? tokens : tokens.map(visit);
}

/** The tokens with each expansion in place of its name. The new ones have the offset of the use. */
export function speltOut(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  const visit = (token: Token, offset: number): void => {
    if (token.expansion) for (const own of token.expansion) visit(own, offset);
    else if (result.push(token.offset === offset ? token : { ...token, offset }) > MAX_EXPANDED_TOKENS)
      throw tooManyTokens();
  };
  for (const token of tokens) visit(token, token.offset);
  return result;
}
