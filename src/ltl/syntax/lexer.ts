import moo from "moo";
import { lazy } from "../../symbolic/collections.js";
import type { Operator } from "../formula.js";

/** One token of a formula. `foreign` is text that belongs to another logic, or to none. */
export interface Lexeme {
  readonly type: "atom" | "unary" | "binary" | "open" | "close" | "foreign";
  readonly operator: Operator;
  readonly text: string;
  readonly offset: number;
  /** The proposition of an atom. */
  readonly name?: string;
  /** What follows a bounded operator between its brackets. */
  readonly bounds?: string;
}

/** A reading that the writer may not have meant. */
export type Doubt = (message: string, offset: number) => void;

type Spellings = ReadonlyMap<string, Operator>;

function spellings(table: Partial<Record<Operator, string>>): Spellings {
  return new Map(
    Object.entries(table).flatMap(([operator, texts]) =>
      texts.split(" ").map((text) => [text, operator as Operator] as const),
    ),
  );
}

const INFIX = spellings({
  true: "1 ⊤",
  false: "0 ⊥",
  "!": "! ~ ¬",
  "&": "& && /\\ ∧",
  "|": "| || \\/ ∨",
  xor: "xor XOR ^ ⊕",
  "->": "-> => --> → ⇒ ⟶ ⟹",
  "<->": "<-> <=> <--> ↔ ⇔",
  X: "X ○ ◯",
  F: "F <> ◇ ◊ ⋄ ♢",
  G: "G [] □ ◻ ⬜",
  U: "U",
  R: "R V",
  W: "W",
  M: "M",
});
const PREFIX: Spellings = new Map([...INFIX, ...spellings({ true: "t", false: "f", "->": "i", "<->": "e" })]);
const CONSTANTS = spellings({ true: "true tt", false: "false ff" });

const TYPES: Partial<Record<Operator, Lexeme["type"]>> = {
  true: "atom",
  false: "atom",
  "!": "unary",
  X: "unary",
  F: "unary",
  G: "unary",
};

const scanner = lazy(() =>
  moo.compile({
    space: { match: /[\s\u200b]+/, lineBreaks: true },
    quoted: { match: /"(?:[^"\\]|\\[^])*"|[“”„][^“”"]*[“”"]/, lineBreaks: true },
    word: /[A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3040-\ud7a3][\w.\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\u3040-\ud7a3]*/,
    sequence: /\[\]->|<>->|\[\]=>|<>=>|\|->|\|=>|\[[*+=]|\[->/,
    bounds: /\[[^[\]\n\r]+\]/,
    number: /\d+/,
    symbol: [...INFIX.keys()].filter((text) => !/^\w/.test(text)),
    open: "(",
    close: ")",
    other: { match: /[\ud800-\udbff][\udc00-\udfff]|[^]/, lineBreaks: true },
  }),
);

/** Whether `name` reads as that proposition without quotes, and without a warning. */
export function isPlainName(name: string): boolean {
  return /^[a-z_][a-z0-9_]*$/.test(name) && !INFIX.has(name) && !CONSTANTS.has(name);
}

/** Splits a formula into tokens, in infix or in LBT's prefix spelling. */
export function tokenize(text: string, isPrefix: boolean, doubt: Doubt): Lexeme[] {
  const table = isPrefix ? PREFIX : INFIX;
  const lexemes: Lexeme[] = [];
  const lexer = scanner().reset(text);
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { type, text: spelling, offset } = token;
    const previous = lexemes.at(-1);
    const known = table.get(spelling);
    if (type === "space") continue;
    if (known) lexemes.push(operatorLexeme(known, spelling, offset));
    else if (type === "word") splitWord(spelling, offset, lexemes, doubt);
    else if (type === "quoted") lexemes.push(atom(unquote(spelling), spelling, offset));
    else if (type === "bounds" && previous && /^[XFG]$/.test(previous.operator) && previous.bounds === undefined) {
      lexemes[lexemes.length - 1] = { ...previous, bounds: spelling.slice(1, -1).trim() };
    } else
      lexemes.push({
        type: type === "open" || type === "close" ? type : "foreign",
        operator: "ap",
        text: spelling,
        offset,
      });
  }
  return lexemes;
}

function operatorLexeme(operator: Operator, text: string, offset: number): Lexeme {
  return { type: TYPES[operator] ?? "binary", operator, text, offset };
}

function atom(name: string, text: string, offset: number): Lexeme {
  return { type: "atom", operator: "ap", text, offset, name };
}

/** A backslash escapes a quote or a backslash; before anything else it is itself. */
function unquote(text: string): string {
  return text.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

/** As in Spot, leading F, G and X are operators, except that `F1` and `X2a` are names. */
function splitWord(word: string, offset: number, lexemes: Lexeme[], doubt: Doubt): void {
  const constantAt = (at: number): Operator | undefined =>
    word.length - at <= "false".length ? CONSTANTS.get(word.slice(at).toLowerCase()) : undefined;
  let at = 0;
  for (; at < word.length && "FGX".includes(word[at]) && !/\d/.test(word.charAt(at + 1)) && !constantAt(at); at++) {
    lexemes.push(operatorLexeme(word[at] as Operator, word[at], offset + at));
  }
  const rest = word.slice(at);
  if (rest === "") return;
  const constant = constantAt(at);
  lexemes.push(constant ? operatorLexeme(constant, rest, offset + at) : atom(rest, rest, offset + at));

  const glued = /^([a-z][a-z0-9]*)([URWM])([FGX]*[a-z]\d*)$/.exec(rest);
  if (glued) {
    doubt(`${rest} is read as the one name "${rest}"; write ${glued.slice(1).join(" ")} for the operator`, offset + at);
  } else if (at > 0 && !constant && !/^[a-z][\d_]*$/.test(rest)) {
    doubt(`${word} is read as ${[...word.slice(0, at), rest].join(" ")}; write "${word}" for one name`, offset);
  }
}
