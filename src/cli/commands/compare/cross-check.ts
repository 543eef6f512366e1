import { nameOf } from "../../../automata/acceptance.js";
import { type Automaton, isDeterministic } from "../../../automata/automaton.js";
import { printCondition } from "../../../automata/condition.js";
import { countComponents, sizeOf } from "../../../automata/document.js";
import { together } from "../../../automata/transfer.js";
import { Budget, type Limits } from "../../../base/budget.js";
import { guardEngineLimits, LimitError } from "../../../base/errors.js";
import { absorbJumps } from "../../../buchi/epsilon.js";
import { type Difference, verify } from "../../../checking/languages.js";
import { type Formula, Formulas, propositionsOf } from "../../../ltl/formula.js";
import { smallerFormulas } from "../../../ltl/generate.js";
import { printFormula } from "../../../ltl/syntax/print.js";
import { printWord } from "../../../ltl/word.js";
import type { Attempt, Tool } from "./tools.js";
import { objectionTo } from "./type-check.js";

/** One tool on one formula. `unchecked` is an answer that was too large to check within the limits. */
export interface Cell {
  readonly status: Attempt["status"] | "wrong" | "wrong-type" | "unchecked";
  readonly seconds: number;
  readonly note: string;
  readonly states?: number;
  readonly edges?: number;
  readonly sets?: number;
  readonly isDeterministic?: boolean;
  readonly acceptance?: string;
  readonly components?: number;
}

export interface Row {
  readonly formula: string;
  /** The name and the other columns that the input gives the formula. */
  readonly name?: string;
  readonly columns?: readonly (readonly [string, string])[];
  readonly cells: readonly Cell[];
}

export interface Comparison {
  readonly tools: readonly string[];
  readonly commands: readonly string[];
  readonly versions: () => Promise<string[]>;
  /** How all tools were timed. */
  readonly timing: string;
  readonly timeout: number;
  readonly rows: readonly Row[];
}

const MAX_SHRINKING_RUNS = 200;

/** Each tool is checked against the formula itself. So two tools disagree only if one is shown wrong, and we know which. */
function check(
  automaton: Automaton,
  formula: Formula,
  limits: Limits,
): (Difference & { text: string }) | "unchecked" | undefined {
  try {
    const [copy] = together([automaton], new Budget(limits), propositionsOf(formula));
    const difference = guardEngineLimits(() => verify(copy, formula));
    return difference && { ...difference, text: printWord(difference.word, copy.alphabet.propositions) };
  } catch (error) {
    if (error instanceof LimitError) return "unchecked";
    throw error;
  }
}

/** A formula on which the tool is still wrong but none of whose smaller variants is, and how it is wrong there. */
async function shrink(
  tool: Tool,
  start: Formula,
  difference: Difference & { text: string },
  limits: Limits,
): Promise<string> {
  const formulas = new Formulas();
  const tried = new Set<Formula>();
  let smallest = { formula: formulas.adopt(start), difference };
  for (let isSmaller = true; isSmaller;) {
    isSmaller = false;
    for (const formula of smallerFormulas(formulas, smallest.formula)) {
      if (tried.has(formula) || tried.size >= MAX_SHRINKING_RUNS) continue;
      tried.add(formula);
      const attempt = await tool.run(formula, printFormula(formula));
      const found = attempt.status === "ok" && check(absorbJumps(attempt.document), formula, limits);
      if (!found || found === "unchecked") continue;
      [smallest, isSmaller] = [{ formula, difference: found }, true];
      break;
    }
  }
  const { isInFirst, text } = smallest.difference;
  return `shrunk to ${printFormula(smallest.formula)} : it wrongly ${isInFirst ? "accepts" : "rejects"} ${text}`;
}

export async function measure(
  tool: Tool,
  formula: Formula,
  text: string,
  limits: Limits,
  isChecked: boolean,
): Promise<Cell> {
  const attempt = await tool.run(formula, text);
  if (attempt.status !== "ok") return attempt;
  const { document, seconds } = attempt;
  const automaton = absorbJumps(document);
  const sizes = {
    seconds,
    states: sizeOf(document),
    edges: automaton.target.length,
    sets: automaton.acceptance.sets,
    isDeterministic: isDeterministic(automaton),
    acceptance: nameOf(automaton.acceptance) ?? printCondition(automaton.acceptance.condition),
    components: countComponents(document),
  };
  const difference = isChecked ? check(automaton, formula, limits) : undefined;
  const objection = isChecked && tool.type && objectionTo(document, tool.type);
  if (objection && typeof difference !== "object")
    return { ...sizes, status: "wrong-type", note: `no ${tool.type}, since ${objection}` };
  if (!difference) return { ...sizes, status: "ok", note: "" };
  if (difference === "unchecked")
    return { ...sizes, status: "unchecked", note: "too large to check within the limits" };
  return { ...sizes, status: "wrong", note: await shrink(tool, formula, difference, limits) };
}
