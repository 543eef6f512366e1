import type { Warn } from "../../../base/errors.js";
import type { Statement } from "../statements.js";
import type { Definition } from "./definitions.js";
import { DIALECTS } from "./dialect.js";
import { blankComments, cutter, endOf, nestingOf, type Token, tokensOf } from "./tokens.js";

/** How a Promela model can begin, and a formula cannot. */
export const PROMELA_START =
  /^\s*(?:#\s*(?:define|include|if|ifdef|ifndef|undef|pragma)\b|(?:ltl|never|init|trace|notrace|active|[dD]_proctype|proctype|inline|typedef|hidden|show|local|bit|bool|byte|short|int|unsigned|pid|chan|mtype|c_(?:code|decl|state|track))(?:\s+\w|\s*[{[:]|\s*=[^=])|(?:ltl|never|init|active|mtype)\s*$)/;

interface Macro extends Definition {
  /** The lines between which it is defined. */
  readonly from: number;
  to: number;
}

/** Each `ltl` block of a Promela model. */
export function promelaStatements(file: string, warn?: Warn): Statement[] {
  const { text, macros } = preprocess(blankComments(file, DIALECTS.spin()), warn);
  const tokens = tokensOf(text, DIALECTS.spin());
  const cut = cutter(text);
  return tokens.flatMap((keyword, start) => {
    if (keyword.text !== "ltl") return [];
    const isNamed = tokens.at(start + 1)?.type === "name";
    const open = start + (isNamed ? 2 : 1);
    let close = open;
    while (close < tokens.length && !/^(?:\}|ltl)$/.test(tokens[close].text)) close++;
    // A block that lacks a brace keeps its keyword, so that reading it fails.
    const isWhole = tokens.at(open)?.text === "{" && tokens.at(close)?.text === "}";
    const body = isWhole
      ? tokens.slice(open + 1, tokens[close - 1].text === ";" ? close - 1 : close)
      : tokens.slice(start, close);
    const found = cut(body, endOf(tokens.at(open) ?? keyword));
    const { line } = found.position;
    const expanded = partsOfFormulas(macros.filter(({ from, to }) => from < line && line < to));
    return { ...found, name: isNamed ? tokens[start + 1].text : undefined, definitions: { expanded, named: [] } };
  });
}

/** The macros that cannot stay a name: they hold a temporal operator, a constant, or a connective outside parentheses. */
function partsOfFormulas(macros: readonly Macro[]): Definition[] {
  const { prefix, infix, constants } = DIALECTS.spin();
  const chosen = new Set<string>();
  const isPartOfFormula = (tokens: readonly Token[]): boolean => {
    let depth = 0;
    return tokens.some((token) => {
      depth += nestingOf(token);
      const { operator = "" } = infix.get(token.text) ?? prefix.get(token.text) ?? {};
      const isConstant = constants.has(token.text) && tokens.length === 1;
      return (
        isConstant || chosen.has(token.text) || /^[A-Z]|->/.test(operator) || (depth === 0 && /[&|]/.test(operator))
      );
    });
  };
  const bodies = macros.map(({ body }) => tokensOf(body, DIALECTS.spin()));
  for (let known = -1; known < chosen.size;) {
    known = chosen.size;
    macros.forEach(({ name }, i) => isPartOfFormula(bodies[i]) && chosen.add(name));
  }
  return macros.filter(({ name }) => chosen.has(name));
}

/** Blanks the preprocessor's lines and the branches that it leaves out, and collects the macros. */
function preprocess(file: string, warn?: Warn): { text: string; macros: Macro[] } {
  const lines = file.split("\n");
  const macros: Macro[] = [];
  const current = (name: string): Macro | undefined =>
    macros.find((macro) => macro.name === name && macro.to === Infinity);
  /** For each open `#if`: whether this branch is read, and whether one surely was. */
  const branches: { isRead: boolean; isSettled: boolean }[] = [];
  for (let i = 0; i < lines.length; i++) {
    const isRead = branches.every((branch) => branch.isRead);
    const line = i + 1;
    let directive = /^\s*#/.test(lines[i]) ? lines[i] : "";
    if (directive || !isRead) lines[i] = "";
    while (/\\\s*$/.test(directive) && i + 1 < lines.length) {
      directive = directive.replace(/\\\s*$/, " ") + lines[++i];
      lines[i] = "";
    }
    const [, keyword, rest] = /^\s*#\s*(\w*)\s*([^]*)$/.exec(directive) ?? [];
    if (keyword === "endif") branches.pop();
    else if (/^(?:if|ifdef|ifndef|elif|else)$/.test(keyword)) {
      const isSettled = keyword.startsWith("el") && (branches.pop()?.isSettled ?? false);
      const condition = { ifdef: `defined ${rest}`, ifndef: `!defined ${rest}`, else: "1" }[keyword] ?? rest;
      const holds = !isSettled && valueOf(condition, current);
      if (holds === undefined && branches.every((branch) => branch.isRead))
        warn?.("this condition is not evaluated, so the formulas of all its branches are read", { line, column: 1 });
      branches.push({ isRead: holds ?? true, isSettled: isSettled || holds === true });
    } else if (isRead && (keyword === "define" || keyword === "undef")) {
      const [, name = "", parameters, body] = /^(\w+)(?:\(([^)]*)\))?([^]*)$/.exec(rest) ?? [];
      Object.assign(current(name) ?? {}, { to: line });
      if (keyword === "define" && name)
        macros.push({
          name,
          parameters: parameters?.split(",").map((own) => own.trim()),
          body,
          from: line,
          to: Infinity,
        });
    }
  }
  return { text: lines.join("\n"), macros };
}

/** The truth of a condition of the preprocessor, if it is a single test. */
function valueOf(condition: string, macro: (name: string) => Macro | undefined): boolean | undefined {
  const [, not, defined, word] = /^(!?)\s*(defined\b)?[\s(]*(\w+)[\s)]*$/.exec(condition) ?? [];
  if (!word) return undefined;
  const value = defined
    ? Number(macro(word) !== undefined)
    : Number(/^\d/.test(word) ? word : (macro(word)?.body ?? 0));
  return Number.isNaN(value) ? undefined : (value !== 0) !== (not === "!");
}
