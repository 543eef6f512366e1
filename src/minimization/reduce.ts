import { isWeak, type Verdicts, verdictsOf, withoutRedundantMarks } from "../acceptance/redundant-marks.js";
import type { Total } from "../automata/automaton.js";
import { enterLastComponents } from "../automata/components.js";
import { holds } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { edited, exploreTotal, type Machine, rebuild } from "../automata/explore.js";
import { statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { filled, sameItems } from "../base/collections.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { quotientByBisimulation } from "./bisimulation.js";
import { residualClasses } from "./residuals.js";
import { minimizeWeak } from "./weak.js";

/** A total automaton in which states with the same language lie in the same strongly connected component. */
export interface Reduced {
  readonly automaton: Total;
  /** The residual class of each state, from 0; undefined if finding them was too much work. */
  readonly classOf: readonly number[] | undefined;
  /** Whether every component is weak. Then the automaton is minimal, and has Büchi marks on states. */
  readonly isWeak: boolean;
}

/** Whether there is one state for each residual language. */
export function isAtFloor({ classOf }: Reduced): boolean {
  return classOf !== undefined && new Set(classOf).size === classOf.length;
}

function asReducedWeak(minimal: Total): Reduced {
  return { automaton: minimal, classOf: statesOf(minimal), isWeak: true };
}

/** The minimal automaton, if every component is weak. */
function minimalIfWeak(automaton: Total, cycles: Cycles, verdicts: readonly Verdicts[]): Reduced | undefined {
  if (!verdicts.every(isWeak)) return undefined;
  const accepts = filled(automaton.partitions.length, false);
  for (const { component, accepting } of verdicts)
    if (accepting) for (const s of cycles.statesOn(component)) accepts[s] = true;
  return asReducedWeak(minimizeWeak(automaton, (state) => accepts[state]));
}

/** The minimal automaton of a machine with the same marks on all edges from the states of a component. */
export function reduceWeakMachine(alphabet: Alphabet, machine: Machine): Reduced {
  const automaton = exploreTotal(alphabet, machine);
  const { acceptance, first, marks } = automaton;
  return asReducedWeak(minimizeWeak(automaton, (state) => holds(acceptance.condition, marks[first[state]])));
}

/**
 * Reduces a total automaton by all that needs no new acceptance condition: bisimulation, one component for each
 * residual language, and one state for each in weak components. Finding the residuals may take `work`. States with
 * the same number in `known` must have the same language, and need no proof.
 */
export function reduceByResiduals(input: Total, work: number, known?: readonly number[]): Reduced {
  const { budget } = input.alphabet;
  const cycles = new Cycles(input, budget);
  const verdicts = verdictsOf(cycles, input.acceptance.condition);
  const weak = minimalIfWeak(input, cycles, verdicts);
  if (weak) return weak;
  const automaton = withoutRedundantMarks(input, verdicts);
  const allowed = work + THRESHOLDS.residualWorkPerEdge * input.target.length;
  const classOf = budget.optional(allowed, () => residualClasses(automaton, cycles, verdicts, known));
  if (!classOf) return { automaton: quotientByBisimulation(rebuild(automaton)), classOf, isWeak: false };
  if (new Set(classOf).size === classOf.length) {
    const joined = sameItems(automaton.marks, input.marks) ? automaton : rebuild(automaton);
    return { automaton: joined, classOf: statesOf(joined), isWeak: false };
  }

  const { target, entry } = enterLastComponents(automaton, classOf);
  for (const { component } of verdicts.filter(isWeak))
    for (const edge of component.edges) target[edge] = entry[target[edge]];
  const moved = rebuild(edited(automaton, { target, initial: [entry[automaton.initial[0]]] }));
  if (moved.keys.length < classOf.length) {
    const remaining = new Cycles(moved, budget);
    const minimal = minimalIfWeak(moved, remaining, verdictsOf(remaining, moved.acceptance.condition));
    if (minimal) return minimal;
  }
  const unmerged = { automaton: moved, classOf: moved.keys.map((state) => classOf[state]), isWeak: false };
  if (isAtFloor(unmerged)) return unmerged;
  const quotient = quotientByBisimulation(moved);
  return { automaton: quotient, classOf: quotient.keys.map((state) => unmerged.classOf[state]), isWeak: false };
}
