import { type Automaton, isDeterministic, outgoing, verdictOfSink } from "../automata/automaton.js";
import type { Document } from "../automata/document.js";
import { branchingOf } from "../automata/explore.js";
import { countStates, statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { groupBy, memoize } from "../base/collections.js";
import { wordWhere } from "../checking/witness.js";
import { fold, type Formula, Formulas } from "../ltl/formula.js";
import { progression } from "../ltl/progression.js";
import { entails, Readable } from "../ltl/rewrite/readable.js";
import { printFormula } from "../ltl/syntax/print.js";
import type { Bdd } from "../symbolic/bdd.js";

/** The cases of a residual that a state needs, which may have chosen among them. */
function narrowed(residual: Formula, automaton: Automaton, state: number, build: Readable): Formula {
  const cases = build.cases(residual, THRESHOLDS.labelCases) ?? [];
  const { alphabet } = automaton;
  const from = branchingOf({ ...automaton, initial: [state] });
  const width = (f: Formula): number => cases.filter((other) => entails(other, f)).length;
  let kept = cases;
  for (const own of cases.length > 1 ? cases.toSorted((f, g) => width(g) - width(f)) : []) {
    const rest = kept.filter((other) => other !== own);
    const isEnough = (): boolean => !wordWhere(build.or(...rest), false, from, alphabet);
    if (alphabet.budget.optional(THRESHOLDS.labelWork, isEnough)) kept = rest;
  }
  return cases.every((own) => kept.some((other) => entails(own, other))) ? residual : build.or(...kept);
}

/**
 * For each state, what remains of the formula after a shortest word that leads there. A state accepts only words that
 * satisfy it, and in a deterministic automaton all of them.
 */
function residualsOf(automaton: Automaton, formula: Formula): Formula[] {
  const { kernel, order, budget } = automaton.alphabet;
  const build = new Readable(new Formulas());
  const after = memoize((label: Bdd) => progression(new Set(kernel.model(label).map((i) => order[i])), build));
  const hasChosen = countStates(automaton) <= THRESHOLDS.narrowedStates && !isDeterministic(automaton);
  const end = budget.spent + THRESHOLDS.narrowingWork;
  const residuals = new Map<number, Formula>();
  const reach = (state: number, residual: Formula): void => {
    const verdict = verdictOfSink(automaton, state);
    if (verdict !== undefined) residuals.set(state, build.constant(verdict));
    else residuals.set(state, hasChosen && budget.spent < end ? narrowed(residual, automaton, state, build) : residual);
    budget.spend(THRESHOLDS.labelCases * residual.depth);
  };
  const whole = fold<Formula>(formula, (f, operands) =>
    f.operator === "ap" ? build.formulas.ap(f.name) : build.make(f.operator, operands),
  );
  for (const state of automaton.initial) reach(state, whole);
  for (const [state, residual] of residuals)
    for (const { label, target } of outgoing(automaton, state))
      if (!residuals.has(target)) reach(target, after(label)(residual));
  return statesOf(automaton).map((state) => residuals.get(state) ?? build.constant(true));
}

/**
 * Names each state by its residual. After a semicolon comes what tells it from others with the same: the
 * construction's own description if `isDescribed`, or else a number.
 */
export function withStateLabels(document: Document, formula: Formula, isDescribed: boolean): Document {
  const { automaton, accepting } = document;
  const residuals = residualsOf(automaton, formula);
  const print = memoize(printFormula);
  const memories = statesOf(automaton).map((state) =>
    accepting?.[state] ? "may end" : isDescribed ? automaton.describe?.(state) : undefined,
  );
  const twins = groupBy(statesOf(automaton), (state) => `${residuals[state].id} ${memories[state]}`);
  const numbers: (string | undefined)[] = [];
  for (const own of twins.values()) if (own.length > 1) own.forEach((state, i) => (numbers[state] = `memory ${i}`));
  const describe = (state: number): string =>
    [...new Set([print(residuals[state]), memories[state], numbers[state]])].filter(Boolean).join("; ");
  return { ...document, automaton: { ...automaton, describe } };
}
