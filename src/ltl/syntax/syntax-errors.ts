import type { Lexeme } from "./lexer.js";

const QUANTIFIER = /^[AE][FGX]?$/;
const SEQUENCE = /^(?:[{};:]|\[[*+=]|\[->|(?:\[\]|<>|\|)[-=]>)$/;

/** Says what is wrong when parsing stops at token `at` (the end, if past the last), and which token to point at. */
export function explain(lexemes: readonly Lexeme[], at: number, isPrefix: boolean): { message: string; at: number } {
  const found = lexemes.at(at);
  const previous = at > 0 ? lexemes[at - 1] : undefined;
  if (found && !isPrefix && previous && QUANTIFIER.test(previous.text))
    return { message: `${previous.text} is a CTL operator; LTL has no path quantifiers`, at: at - 1 };
  if (found && SEQUENCE.test(found.text)) {
    return { message: `'${found.text}' belongs to a SERE (a regular expression of PSL), which LTL does not have`, at };
  }
  if (found && /^["“”„]$/.test(found.text)) return { message: "this quote is never closed", at };
  const seen = found ? `'${found.text}'` : "the end of the formula";
  return { message: `expected ${expectation(lexemes.slice(0, at), isPrefix)}, but found ${seen}`, at };
}

function expectation(before: readonly Lexeme[], isPrefix: boolean): string {
  const count = (type: Lexeme["type"]): number => before.filter((lexeme) => lexeme.type === type).length;
  if (isPrefix) return count("atom") > count("binary") ? "the end of the formula" : "a proposition or an operator";
  const last = before.at(-1)?.type;
  if (last !== "atom" && last !== "close") return "a proposition, '(' or one of ! X F G";
  return `a binary operator or ${count("open") > count("close") ? "')'" : "the end of the formula"}`;
}
