import { MAX_EXPANDED_TOKENS, tooManyTokens } from "./definitions.js";
import { DIALECTS } from "./dialect.js";
import { closerOf, type Token, tokensOf } from "./tokens.js";

/** One place at which a macro was replaced. */
export interface Use {
  /** The name with its arguments, without spaces. */
  readonly spelling: string;
}

export interface MacroToken extends Token {
  /** Where the text ends that it comes from. */
  readonly end: number;
  /** Whether a space stands before it. */
  readonly isSpaced: boolean;
  /** The uses that gave it, the outermost first. */
  readonly uses: readonly Use[];
  /** The macros that it must not be expanded by again. */
  readonly hidden?: ReadonlySet<string>;
  readonly isIncluded?: boolean;
}

export type Fail = (message: string, offset: number) => never;

interface Macro {
  readonly parameters: readonly string[] | undefined;
  /** Whether the last parameter takes all further arguments. */
  readonly isVariadic: boolean;
  readonly body: readonly MacroToken[];
}

export function spellingOf(tokens: readonly MacroToken[]): string {
  return tokens.map(({ text, isSpaced }, i) => (isSpaced && i > 0 ? ` ${text}` : text)).join("");
}

/** How many items two lists share at their start. */
function sharedLength<T>(a: readonly T[], b: readonly T[]): number {
  const differing = a.findIndex((item, i) => item !== b[i]);
  return differing < 0 ? a.length : differing;
}

/** C's macros, expanded by Prosser's algorithm, on which the standard's wording is based. */
export class Macros {
  private readonly table = new Map<string, Macro>();
  private produced = 0;

  has(name: string): boolean {
    return this.table.has(name);
  }

  undefine(name: string): void {
    this.table.delete(name);
  }

  /** Takes what follows `#define`. */
  define(tokens: readonly MacroToken[], fail: Fail): void {
    const [name, open] = tokens;
    const close = open?.text === "(" && !open.isSpaced ? closerOf(tokens, 1) : 0;
    const list = spellingOf(tokens.slice(2, Math.max(close, 0))).replaceAll(" ", "");
    if (close < 0 || !/^(?:(?:\w+,)*(?:\w+|\w*\.\.\.))?$/.test(list))
      fail(`expected the parameters of ${name.text}, as in (a, b)`, open.offset);
    const parameters = list === "" ? [] : list.split(",").map((own) => own.replace("...", "") || "__VA_ARGS__");
    this.table.set(name.text, {
      parameters: close > 0 ? parameters : undefined,
      isVariadic: list.endsWith("..."),
      body: tokens.slice(close + 1),
    });
  }

  expand(tokens: readonly MacroToken[], fail: Fail): MacroToken[] {
    const output: MacroToken[] = [];
    const input = tokens.toReversed();
    for (let name = input.pop(); name; name = input.pop()) {
      const macro = name.type === "name" && !name.hidden?.has(name.text) ? this.table.get(name.text) : undefined;
      if (!macro || (macro.parameters && input.at(-1)?.text !== "(")) {
        output.push(name);
        continue;
      }
      const call = macro.parameters ? takeCall(input, name, fail) : [];
      const last = call.at(-1) ?? name;
      const hidden = new Set([...(name.hidden ?? [])].filter((own) => last.hidden?.has(own))).add(name.text);
      const outer = name.uses.slice(0, sharedLength(name.uses, last.uses));
      const uses = [...outer, { spelling: [name, ...call].map(({ text }) => text).join("") }];
      const body = macro.body.map((token) => ({ ...token, offset: name.offset }));
      const replaced = this.substitute({ ...macro, body }, argumentsOf(call, macro, name, fail), fail);
      if ((this.produced += 1 + replaced.length + call.length) > MAX_EXPANDED_TOKENS) throw tooManyTokens();
      for (const [i, token] of [...replaced.entries()].reverse())
        input.push({
          ...token,
          offset: i === 0 ? name.offset : token.offset,
          end: last.end,
          isSpaced: i === 0 ? name.isSpaced : token.isSpaced,
          uses: token.uses.length > outer.length ? [...uses, ...token.uses.slice(outer.length)] : uses,
          hidden: token.hidden ? new Set([...token.hidden, ...hidden]) : hidden,
        });
    }
    return output;
  }

  /** The body with the arguments in it. They are expanded first, unless `#` quotes or `##` joins them. */
  private substitute({ body, parameters }: Macro, given: ReadonlyMap<string, MacroToken[]>, fail: Fail): MacroToken[] {
    const isJoint = (at: number): boolean =>
      body[at]?.text === "#" && body[at + 1]?.text === "#" && !body[at + 1].isSpaced;
    const result: MacroToken[] = [];
    for (let at = 0, hasLeft = false; at < body.length; at++) {
      const isJoined = isJoint(at) && at > 0 && at + 2 < body.length;
      if (isJoined) at += 2;
      const token = body[at];
      const quoted = parameters && token.text === "#" ? given.get(body[at + 1]?.text) : undefined;
      const argument = given.get(token.text);
      let own: MacroToken[] = [token];
      if (quoted && ++at) own = [{ ...token, type: "quoted", text: JSON.stringify(spellingOf(quoted)) }];
      else if (argument) own = isJoined || isJoint(at + 1) ? argument : this.expand(argument, fail);
      const left = isJoined && hasLeft && own.length > 0 ? (result.pop() as MacroToken) : undefined;
      const joined =
        left &&
        tokensOf(left.text + own[0].text, DIALECTS.spin()).map(({ type, text }) => ({
          ...left,
          type,
          text,
          uses: [],
          hidden: undefined,
        }));
      own.forEach((next, i) => result.push(...(i > 0 ? [next] : (joined ?? [{ ...next, isSpaced: token.isSpaced }]))));
      hasLeft = own.length > 0 || (isJoined && hasLeft);
    }
    return result;
  }
}

/** Takes the parentheses, and what they hold, off the reversed input. */
function takeCall(input: MacroToken[], name: MacroToken, fail: Fail): MacroToken[] {
  const call: MacroToken[] = [];
  for (let depth = 0; depth > 0 || call.length === 0;) {
    const token = input.pop() ?? fail(`the arguments of ${name.text} are never closed`, name.offset);
    depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
    call.push(token);
  }
  return call;
}

/** The tokens for each parameter. Only parentheses protect a comma. */
function argumentsOf(
  call: readonly MacroToken[],
  { parameters = [], isVariadic }: Macro,
  name: MacroToken,
  fail: Fail,
): Map<string, MacroToken[]> {
  const values: MacroToken[][] = parameters.length === 0 && call.length <= 2 ? [] : [[]];
  let depth = 0;
  for (const token of call.slice(1, -1)) {
    depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
    if (depth === 0 && token.text === "," && !(isVariadic && values.length === parameters.length)) values.push([]);
    else values[values.length - 1].push(token);
  }
  if (isVariadic && values.length === parameters.length - 1) values.push([]);
  if (values.length !== parameters.length)
    fail(`${name.text} takes ${parameters.length} arguments, but has ${values.length} here`, name.offset);
  return new Map(parameters.map((parameter, i) => [parameter, values[i]]));
}
