import type { Acceptance } from "../automata/acceptance.js";
import type { Automaton } from "../automata/automaton.js";
import { enterLastComponents } from "../automata/components.js";
import { edited, type Explored, labelsOf, type Like, rebuild, type Step } from "../automata/explore.js";
import { edgesOf, type Graph } from "../automata/graph.js";
import type { Budget } from "../base/budget.js";
import { lazy } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Marks } from "../symbolic/marks.js";

/**
 * A finite memory that follows a run and gives its edges new marks, with the old verdict from any memory value.
 * Values are integers.
 */
export interface Memory {
  readonly acceptance: Acceptance;
  readonly start: (state: number) => number;
  /** The next value, as `target`, and the edge's new marks. */
  readonly step: (value: number, edge: number) => Step;
}

/** A graph whose states are copies of another's, with the same edges in the same order. Some may be unreachable. */
export interface Copies extends Graph {
  readonly origin: readonly number[];
  readonly initial: readonly number[];
}

/** The product of a graph with a memory. Each component is entered at copies that recur. */
export function copiesWith(graph: Graph, initial: readonly number[], memory: Memory, budget: Budget): Copies {
  const pairs = new PairNumbering();
  const starts = initial.map((state) => pairs.of(state, memory.start(state)));
  const copies = { first: [0], target: [] as number[], marks: [] as Marks[] };
  for (let copy = 0; copy < pairs.left.length; copy++) {
    const begin = graph.first[pairs.left[copy]];
    const end = graph.first[pairs.left[copy] + 1];
    budget.spend(8 + 6 * (end - begin));
    budget.reachStates(pairs.left.length);
    for (let edge = begin; edge < end; edge++) {
      const { target, marks } = memory.step(pairs.right[copy], edge);
      copies.target.push(pairs.of(graph.target[edge], target));
      copies.marks.push(marks);
    }
    copies.first.push(copies.target.length);
  }
  const { target, entry } = enterLastComponents(copies, pairs.left);
  return {
    first: copies.first,
    target,
    marks: copies.marks,
    origin: pairs.left,
    initial: starts.map((copy) => entry[copy]),
  };
}

/**
 * The product of an automaton with a memory; a key is the state copied. Keeps the language, determinism, completeness
 * and goodness for MDPs.
 */
export function withMemory<A extends Automaton>(automaton: A, memory: Memory): Like<A> & Explored {
  const { alphabet, describe } = automaton;
  const copies = copiesWith(automaton, automaton.initial, memory, alphabet.budget);
  const { origin } = copies;
  const partitions = automaton.partitions && origin.map((state) => (automaton.partitions ?? [])[state]);
  const labels = partitions
    ? labelsOf(alphabet, partitions)
    : lazy(() => origin.flatMap((state) => edgesOf(automaton, state).map((edge) => automaton.labels()[edge])));
  const { first, target, marks, initial } = copies;
  const { acceptance } = memory;
  const named = describe && ((copy: number): string => describe(origin[copy]));
  const product = rebuild(
    edited(automaton, { first, target, marks, initial, partitions, labels, acceptance, describe: named }),
  );
  return edited(product, { keys: product.keys.map((copy) => origin[copy]) });
}
