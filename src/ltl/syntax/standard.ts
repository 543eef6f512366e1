import nearley from "nearley";
import infixRules from "../../../grammar/infix.js";
import prefixRules from "../../../grammar/prefix.js";
import { lazy, range } from "../../base/collections.js";
import type { Formula, Formulas } from "../formula.js";
import { bounded, checkNesting } from "./bounded.js";
import { runGrammar } from "./grammar.js";
import { type Lexeme, type StandardSyntax, tokenize } from "./lexer.js";
import { type Chain, group, OWL_PRECEDENCE, SPOT_PRECEDENCE } from "./precedence.js";
import type { Source } from "./source.js";
import { explain } from "./syntax-errors.js";

const infixGrammar = lazy(() => nearley.Grammar.fromCompiled(infixRules));
const prefixGrammar = lazy(() => nearley.Grammar.fromCompiled(prefixRules));

/** Reads a formula in the syntax of Spot, Owl or LBT, where a proposition is a name. */
export function parseStandard(source: Source, syntax: StandardSyntax, formulas: Formulas): Formula {
  const isPrefix = syntax === "lbt";
  const precedence = syntax === "owl" ? OWL_PRECEDENCE : SPOT_PRECEDENCE;
  const lexemes = tokenize(source, syntax);
  const groupChain = (chain: Chain): Formula => checkNesting(group(chain, precedence, formulas));
  // Most tokens of a specification are literals, so a negation goes to the grammar as one atom with the atom after it.
  const isLiteral = (i: number): boolean => lexemes[i].operator === "!" && lexemes[i + 1]?.type === "atom";
  const starts = range(lexemes.length).filter((i) => i === 0 || !isLiteral(i - 1));
  const tokens = starts.map((i) => ({
    type: isLiteral(i) ? "atom" : lexemes[i].type,
    value: lexemes[i].text,
    operator: lexemes[i].operator,
    build: (...operands: Formula[]): Formula =>
      checkNesting(
        build(lexemes[i], isLiteral(i) ? [build(lexemes[i + 1], [], formulas, source)] : operands, formulas, source),
      ),
    group: groupChain,
  }));
  const begin = { type: "begin", value: "", group: groupChain };
  return runGrammar<Formula>(isPrefix ? prefixGrammar() : infixGrammar(), begin, tokens, (stop) => {
    const { message, at } = explain(lexemes, starts.at(stop) ?? lexemes.length, isPrefix);
    return source.fail(message, lexemes.at(at)?.offset);
  });
}

function build(lexeme: Lexeme, operands: Formula[], formulas: Formulas, source: Source): Formula {
  const { operator, name, bounds } = lexeme;
  if (name !== undefined) return lexeme.isNegated ? formulas.make("!", [formulas.ap(name)]) : formulas.ap(name);
  const isStrong = bounds?.endsWith("!") && /^[XFGU]$/.test(lexeme.text.replace(/\W+/, operator));
  const next = isStrong ? "X[!]" : lexeme.text === "WX" || operator === "G" ? "X" : source.plainNext;
  if (bounds === undefined || (operator === "X" && isStrong && bounds === "!"))
    return formulas.make(operator === "X" ? next : operator, operands);

  const isExact = "XYZ".includes(operator);
  const match = (isExact ? /^(\d+)$/ : /^(\d+)(?:\s*(:|\.\.|,)\s*(\d*)\$?)?$/).exec(
    isStrong ? bounds.slice(0, -1) : bounds,
  );
  const from = Number(match?.[1]);
  const to = !match?.[2] ? from : match[3] === "" ? Infinity : Number(match[3]);
  if (!(from <= to)) {
    const example = isExact ? `${operator}[3]` : `${operator}[1:3], the smaller first`;
    source.fail(`expected bounds as in ${example}, but found [${bounds}]`, lexeme.offset + 1);
  }
  if (source.isFinite && next === "X" && to > 0 && (operator === "F" || operator === "U"))
    source.doubt(
      `${operator}[${bounds}] also holds where the trace ends too soon, as X does; write ${operator}[${bounds}!] if it must not`,
      lexeme.offset,
    );
  return bounded(formulas, operator, operands, { from, to }, next);
}
