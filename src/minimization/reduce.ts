import { dropRedundantMarks, isWeak, verdictsOf } from "../acceptance/redundant-marks.js";
import type { Total } from "../automata/automaton.js";
import { enterLastComponents } from "../automata/components.js";
import { Cycles } from "../automata/cycles.js";
import { rebuild } from "../automata/explore.js";
import { statesOf } from "../automata/graph.js";
import { filled } from "../base/collections.js";
import { quotientByBisimulation } from "./bisimulation.js";
import { oneBlock } from "./refinement.js";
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
function minimalIfWeak(automaton: Total): Reduced | undefined {
  const cycles = new Cycles(automaton, automaton.alphabet.budget);
  const verdicts = verdictsOf(cycles, automaton.acceptance.condition);
  if (!verdicts.every(isWeak)) return undefined;
  const accepts = filled(automaton.partitions.length, false);
  for (const { component, accepting } of verdicts)
    if (accepting) for (const s of cycles.statesOn(component)) accepts[s] = true;
  return asReducedWeak(minimizeWeak(automaton, (state) => accepts[state]));
}

/**
 * Reduces a total automaton by all that needs no new acceptance condition: bisimulation, one component for each
 * residual language, and one state for each in weak components. Finding the residuals may take `work`, or none
 * if the language is known to be prefix-independent.
 */
export function reduceByResiduals(input: Total, work: number, isPrefixIndependent: boolean = false): Reduced {
  const { budget } = input.alphabet;
  const weak = minimalIfWeak(input);
  if (weak) return weak;
  const automaton = quotientByBisimulation(dropRedundantMarks(input));
  const classOf =
    isPrefixIndependent || automaton.partitions.length === 1
      ? oneBlock(automaton)
      : budget.optional(work, () => residualClasses(automaton));
  const unmerged = { automaton, classOf, isWeak: false };
  if (!classOf || isAtFloor(unmerged)) return unmerged;

  const { target, entry } = enterLastComponents(automaton, classOf);
  const cycles = new Cycles(automaton, budget);
  for (const { component } of verdictsOf(cycles, automaton.acceptance.condition).filter(isWeak)) {
    for (const edge of component.edges) target[edge] = entry[target[edge]];
  }
  const moved = rebuild<Total>({ ...automaton, target, initial: [entry[automaton.initial[0]]] });
  if (moved.keys.length === classOf.length) return { automaton, classOf, isWeak: false };
  return (
    minimalIfWeak(moved) ?? { automaton: moved, classOf: moved.keys.map((state) => classOf[state]), isWeak: false }
  );
}
