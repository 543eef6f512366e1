import moo from "moo";
import { filled, lazy } from "../../base/collections.js";
import { type Operator, OPERATOR_NAMES, OPERATORS } from "../operators.js";
import { Source } from "./source.js";

/** One token of a formula. `foreign` is text that belongs to another logic, or to none. */
export interface Lexeme {
  readonly type: "atom" | "unary" | "binary" | "open" | "close" | "foreign";
  readonly operator: Operator;
  readonly text: string;
  readonly offset: number;
  /** The proposition of an atom. */
  readonly name?: string;
  /** Whether `=0` or an overline follows that proposition. */
  readonly isNegated?: boolean;
  /** What follows a bounded operator between its brackets. */
  readonly bounds?: string;
}

export type StandardSyntax = "spot" | "owl" | "lbt";

type Spellings = ReadonlyMap<string, Operator>;

function spellings(table: Partial<Record<Operator, string>>): Spellings {
  return new Map(
    Object.entries(table).flatMap(([operator, texts]) =>
      texts.split(" ").map((text) => [text, operator as Operator] as const),
    ),
  );
}

function column(name: "spellings" | "words" | "lbt"): Spellings {
  return spellings(
    Object.fromEntries(
      OPERATOR_NAMES.flatMap((operator) => (OPERATORS[operator][name] ? [[operator, OPERATORS[operator][name]]] : [])),
    ),
  );
}

const INFIX = column("spellings");
const PREFIX: Spellings = new Map([...column("lbt"), ...INFIX]);
const CONSTANTS = spellings({ true: "true tt", false: "false ff" });

/** Words that are operators only where a name could not stand. */
const WORDS = column("words");
const OWL_WORDS: Spellings = new Map([
  ...WORDS,
  ...spellings({ "!": "NOT", "&": "AND", "|": "OR", "->": "IMP", "<->": "BIIMP" }),
]);

const TYPES = { 0: "atom", 1: "unary", 2: "binary", many: "binary" } as const;

export const LETTER = "A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u0370-\\u1fff\\u3040-\\ud7a3";

const scanner = lazy(() =>
  moo.compile({
    // moo looks leading rules for single characters up in a table, and these are most of a specification.
    blank: " ",
    open: "(",
    close: ")",
    not: "!",
    space: { match: /[\s\u200b]+|\/\*[^]*?\*\//, lineBreaks: true },
    openComment: "/*",
    quoted: { match: /"(?:[^"\\]|\\[^])*"|[“”„][^“”"]*[“”"]/, lineBreaks: true },
    singleQuoted: /'[^'\n]+'|[‘’][^‘’\n]+[‘’]/,
    word: new RegExp(`[${LETTER}][\\u0300-\\u036f${LETTER}\\d.]*`),
    sequence: /\[\]->|<>->|\[\]=>|<>=>|\|->|\|=>|\[[*+=]|\[->/,
    bounds: /\[[^[\]\n\r]+\]/,
    number: /\d+/,
    value: /=[ \t]*[01](?![\w.])|\u0305/,
    symbol: [...INFIX.keys()].filter((text) => !/^\w/.test(text)),
    other: { match: /[\ud800-\udbff][\udc00-\udfff]|[^]/, lineBreaks: true },
  }),
);

/** Whether `name` reads as that proposition without quotes, and without a warning. */
export function isPlainName(name: string): boolean {
  return /^[a-z_][a-z0-9_]*$/.test(name) && !INFIX.has(name) && !CONSTANTS.has(name);
}

/** Splits a formula into tokens. */
export function tokenize(source: Source, syntax: StandardSyntax): Lexeme[] {
  const table = syntax === "lbt" ? PREFIX : INFIX;
  const lexemes: Lexeme[] = [];
  const lexer = scanner().reset(source.text);
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { type, text, offset } = token;
    if (type === "blank" || type === "space") continue;
    if (type === "openComment") source.fail("this comment is never closed", offset);
    if (type === "open" || type === "close") {
      lexemes.push(plainLexeme(type, "ap", text, offset));
      continue;
    }
    const previous = lexemes.length > 0 ? lexemes[lexemes.length - 1] : undefined;
    const known = table.get(text);
    if (known) lexemes.push(operatorLexeme(known, text, offset));
    else if (type === "word" && isPlainName(text)) lexemes.push(atom(text, text, offset));
    else if (type === "word") splitWord(text, offset, lexemes, source);
    else if (type === "quoted" || (type === "singleQuoted" && syntax === "owl")) {
      source.checkDecoded(text, offset);
      lexemes.push(atom(type === "quoted" ? unquote(text) : text.slice(1, -1), text, offset));
    } else if (type === "value" && previous?.name !== undefined && previous.isNegated === undefined) {
      lexemes[lexemes.length - 1] = { ...previous, text: previous.text + text, isNegated: !text.endsWith("1") };
    } else if (type === "bounds" && previous && takesBounds(previous)) {
      const own = operatorLexeme(WORDS.get(previous.text) ?? previous.operator, previous.text, previous.offset);
      lexemes[lexemes.length - 1] = { ...own, bounds: text.slice(1, -1).trim() };
    } else {
      source.checkDecoded(text, offset);
      lexemes.push(plainLexeme("foreign", "ap", text, offset));
    }
  }
  if (syntax === "lbt") return lexemes;
  if (source.text.includes("FF")) lexemes.forEach((_, i) => settleFalse(lexemes, i, source));
  const words = syntax === "owl" ? OWL_WORDS : WORDS;
  return lexemes.some(({ text }) => words.has(text)) ? withWordOperators(lexemes, words) : lexemes;
}

function takesBounds({ operator, text, bounds }: Lexeme): boolean {
  return bounds === undefined && (/^[XFGU]$/.test(operator) || WORDS.has(text));
}

function startsOperand(lexeme: Lexeme | undefined): boolean {
  return lexeme?.type === "atom" || lexeme?.type === "unary" || lexeme?.type === "open";
}

/** The word `FF` is two operators; where they would have no operand, it is the constant. */
function settleFalse(lexemes: Lexeme[], at: number, source: Source): void {
  const [first, second] = [lexemes[at], lexemes.at(at + 1)];
  if (first.text !== "F" || second?.text !== "F" || second.offset !== first.offset + 1) return;
  const isWholeWord = !/[FGX]/.test(source.text.charAt(first.offset - 1));
  if (!isWholeWord || second.bounds !== undefined || startsOperand(lexemes.at(at + 2))) return;
  source.doubt("FF has no operand, so it is read as false; write false or ff for that", first.offset);
  lexemes.splice(at, 2, operatorLexeme("false", "FF", first.offset));
}

/** Reads each of these words as a name if the rest of the formula allows that, and else as its operator. */
function withWordOperators(lexemes: Lexeme[], words: Spellings): Lexeme[] {
  const alternatives = lexemes.map(({ text, offset, bounds }) => {
    const operator = bounds === undefined ? words.get(text) : undefined;
    return operator && operatorLexeme(operator, text, offset);
  });
  // Whether the tokens from each index on can follow an operator, and whether they can follow an operand.
  const afterOperator = filled(lexemes.length + 1, false);
  const afterOperand = filled(lexemes.length + 1, true);
  for (let i = lexemes.length - 1; i >= 0; i--) {
    const canBe = (type: Lexeme["type"]): boolean => lexemes[i].type === type || alternatives[i]?.type === type;
    afterOperator[i] =
      (canBe("atom") && afterOperand[i + 1]) || ((canBe("unary") || canBe("open")) && afterOperator[i + 1]);
    afterOperand[i] = (canBe("binary") && afterOperator[i + 1]) || (canBe("close") && afterOperand[i + 1]);
  }
  let wantsOperand = true;
  return lexemes.map((lexeme, i) => {
    const alternative = alternatives[i];
    const isOperator = wantsOperand
      ? alternative?.type === "unary" && !afterOperand[i + 1] && startsOperand(lexemes.at(i + 1))
      : alternative?.type === "binary";
    const chosen = alternative && isOperator ? alternative : lexeme;
    wantsOperand = chosen.type !== "atom" && chosen.type !== "close";
    return chosen;
  });
}

function operatorLexeme(operator: Operator, text: string, offset: number): Lexeme {
  return plainLexeme(TYPES[OPERATORS[operator].arity], operator, text, offset);
}

function atom(name: string, text: string, offset: number): Lexeme {
  return plainLexeme("atom", "ap", text, offset, name);
}

function plainLexeme(type: Lexeme["type"], operator: Operator, text: string, offset: number, name?: string): Lexeme {
  return { type, operator, text, offset, name, isNegated: undefined, bounds: undefined };
}

/** A backslash escapes a quote or a backslash; before anything else it is itself. */
function unquote(text: string): string {
  return text.slice(1, -1).replace(/\\(["\\])/g, "$1");
}

/** As in Spot, leading F, G and X are operators, except that `F1` and `X2a` are names. */
function splitWord(word: string, offset: number, lexemes: Lexeme[], source: Source): void {
  const constantAt = (at: number): Operator | undefined => {
    const rest = word.length - at <= "false".length ? word.slice(at) : "";
    return /^F[Ff]$/.test(rest) ? undefined : CONSTANTS.get(rest.toLowerCase());
  };
  const isOperatorAt = (at: number): boolean =>
    "FGX".includes(word[at]) && !/\d|\u0305/.test(word.charAt(at + 1)) && !constantAt(at);
  let at = 0;
  for (; at < word.length && isOperatorAt(at); at++)
    lexemes.push(operatorLexeme(word[at] as Operator, word[at], offset + at));
  const rest = word.slice(at);
  if (rest === "") return;
  const constant = constantAt(at);
  const last = constant ? operatorLexeme(constant, rest, offset + at) : propositionOf(rest, offset + at, source);
  lexemes.push(last);

  const glued = /^([a-z][a-z0-9]*)([URWM])([FGX]*[a-z]\d*)$/.exec(rest);
  if (glued) {
    const spaced = glued.slice(1).join(" ");
    source.doubt(`${rest} is read as the one name "${rest}"; write ${spaced} for the operator`, offset + at);
  } else if (at > 0 && !constant && !/^[a-z][\d_]*$/.test(last.name ?? "")) {
    source.doubt(`${word} is read as ${[...word.slice(0, at), rest].join(" ")}; write "${word}" for one name`, offset);
  }
}

/** Spot negates a name by an overline at its end, and a single letter also by a macron. */
function propositionOf(word: string, offset: number, source: Source): Lexeme {
  if (!word.includes("\u0305") && !/^[A-Za-z]\u0304$/.test(word)) return atom(word, word, offset);
  if (!/^(?:[^\u0305]+\u0305|(?:[^\u0305]\u0305)+|[^\u0305]\u0305[\d_]+|.\u0304)$/.test(word))
    source.fail("an overline must cover the whole name, or stand at its end", offset);
  return { ...atom(word.replace(/\u0305|\u0304$/g, ""), word, offset), isNegated: true };
}
