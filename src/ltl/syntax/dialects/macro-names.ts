import { DIALECTS } from "./dialect.js";
import type { MacroToken } from "./macros.js";
import { closerOf, nestingOf, type Token } from "./tokens.js";

// People name their propositions by macros, as in `#define ready (x > 3)`, and want those names in the automaton. So
// after the preprocessor, each use of a macro that is just one value becomes a name again, which knows its expansion.

/** The runs of tokens that come from one use at this depth, or from none. */
function runsOf(tokens: readonly MacroToken[], depth: number): MacroToken[][] {
  const runs: MacroToken[][] = [];
  tokens.forEach((token, i) => {
    if (i > 0 && token.uses.at(depth) && token.uses[depth] === tokens[i - 1].uses.at(depth))
      runs[runs.length - 1].push(token);
    else runs.push([token]);
  });
  return runs;
}

function computes(token: Token | undefined): boolean {
  const rule = token && (DIALECTS.spin().infix.get(token.text) ?? DIALECTS.spin().prefix.get(token.text));
  return rule !== undefined && rule.operator === undefined;
}

/** Whether the tokens hold no part of a formula, and the operators beside them do not reach into them. */
function isOneValue(run: readonly Token[], before: Token | undefined, after: Token | undefined): boolean {
  const { prefix, infix, constants } = DIALECTS.spin();
  const [first, last] = [run[0], run[run.length - 1]];
  const beginsValue = (first.type !== "symbol" && !infix.has(first.text)) || /^[-(!~]$/.test(first.text);
  const endsValue = last.type !== "symbol" || nestingOf(last) < 0;
  let [depth, isCompound] = [0, false];
  for (const token of run) {
    const rule = infix.get(token.text) ?? prefix.get(token.text);
    if ((depth += nestingOf(token)) < 0 || /^[A-Z]|->/.test(rule?.operator ?? "")) return false;
    if (/^(?:[;{}]|::|goto|break|else|assert|if|do)$/.test(token.text)) return false;
    if (depth === 0 && /[&|]/.test(rule?.operator ?? "")) return false;
    isCompound ||= depth === 0 && infix.has(token.text) && token !== first;
  }
  const isReachedInto = isCompound && (before?.text === "!" || computes(before) || computes(after));
  const isCalled = after?.text === "(" || after?.text === ":" || before?.text === "goto";
  return beginsValue && endsValue && depth === 0 && !isReachedInto && !isCalled && !constants.has(bare(run)[0].text);
}

/** Without the parentheses around all of it. */
function bare(tokens: readonly Token[]): readonly Token[] {
  return tokens.length > 2 && tokens[0].text === "(" && closerOf(tokens, 0) === tokens.length - 1
    ? bare(tokens.slice(1, -1))
    : tokens;
}

/** Plain tokens for the formulas or claims of one file. A name is only kept if it means the same in all of them. */
export function withMacroNames(parts: readonly (readonly MacroToken[])[]): Token[][] {
  const meanings = new Map<string, Set<string>>();
  const note = (spelling: string, run: readonly Token[]): void =>
    void meanings.set(
      spelling,
      (meanings.get(spelling) ?? new Set<string>()).add(run.map(({ text }) => text).join(" ")),
    );
  const survey = (tokens: readonly MacroToken[], depth: number): void => {
    for (const run of runsOf(tokens, depth)) {
      const use = run[0].uses.at(depth);
      if (use) survey(run, depth + 1);
      if (use || !run[0].hidden?.has(run[0].text)) note(use?.spelling ?? run[0].text, run);
    }
  };
  const plain = ({ type, text, offset }: Token): Token => ({ type, text, offset });
  const named = (tokens: readonly MacroToken[], depth: number, before?: Token, after?: Token): Token[] =>
    runsOf(tokens, depth).flatMap((run, i, runs) => {
      const text = run[0].uses.at(depth)?.spelling;
      if (text === undefined) return plain(run[0]);
      const [left, right] = [i > 0 ? runs[i - 1].at(-1) : before, runs.at(i + 1)?.[0] ?? after];
      return meanings.get(text)?.size === 1 && isOneValue(run, left, right)
        ? { type: "name", text, offset: run[0].offset, expansion: run.map(plain) }
        : named(run, depth + 1, left, right);
    });
  for (const part of parts) survey(part, 0);
  return parts.map((part) => named(part, 0));
}
