import { constant, sameItems } from "../base/collections.js";
import type { Alphabet, LetterMap, Partition } from "../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../symbolic/bdd.js";
import type { Marks } from "../symbolic/marks.js";
import type { Acceptance } from "./acceptance.js";
import { holds, printCondition } from "./condition.js";
import { edgesOf, type Graph, reachableFrom, sourcesOf, statesOf } from "./graph.js";

/** An immutable automaton with marks on its edges and an Emerson-Lei condition. */
export interface Automaton extends Graph {
  readonly alphabet: Alphabet;
  readonly initial: readonly number[];
  readonly acceptance: Acceptance;
  /** The letters of each edge, never empty. Computed at first use. */
  readonly labels: () => readonly Bdd[];
  /** What a state means: its formula, ranking or tree. */
  readonly describe?: (state: number) => string;
  /** See `Total`. */
  readonly partitions?: readonly Partition[];
}

/** An automaton known to be deterministic and complete: a state's edges are the cells of its partition, in order. */
export interface Total extends Automaton {
  readonly partitions: readonly Partition[];
}

export interface Edge {
  readonly label: Bdd;
  readonly target: number;
  readonly marks: Marks;
}

/** The successors of a state of a total automaton, by cell. */
export interface Row {
  readonly partition: Partition;
  readonly targets: readonly number[];
  readonly marks: readonly Marks[];
}

export function isTotal(automaton: Automaton): automaton is Total {
  return automaton.partitions !== undefined;
}

export function outgoing(automaton: Automaton, state: number): Edge[] {
  const labels = automaton.labels();
  return edgesOf(automaton, state).map((edge) => ({
    label: labels[edge],
    target: automaton.target[edge],
    marks: automaton.marks[edge],
  }));
}

export function rowOf({ partitions, first, target, marks }: Total, state: number): Row {
  return {
    partition: partitions[state],
    targets: target.slice(first[state], first[state + 1]),
    marks: marks.slice(first[state], first[state + 1]),
  };
}

/** For each letter, the edges of `state` that read it. */
export function enabledEdges(automaton: Automaton, state: number): LetterMap<readonly number[]> {
  const { alphabet } = automaton;
  const edges = edgesOf(automaton, state);
  const tests = edges.map((edge) => alphabet.cut(automaton.labels()[edge]));
  return alphabet.zip(tests, (results) => edges.filter((_, i) => results[i] === TRUE));
}

/** For a state with no edge, or with just a loop on all letters, whether it accepts. */
export function verdictOfSink(automaton: Automaton, state: number): boolean | undefined {
  const { acceptance, first, target, marks } = automaton;
  const edge = first[state];
  if (first[state + 1] === edge) return false;
  const isLoop = first[state + 1] === edge + 1 && target[edge] === state;
  const isSink = isLoop && (isTotal(automaton) || automaton.labels()[edge] === TRUE);
  return isSink ? holds(acceptance.condition, marks[edge]) : undefined;
}

/** The letters on which `state` has an edge. */
export function domainOf(automaton: Automaton, state: number): Bdd {
  return automaton.alphabet.kernel.orAll(automaton.labels().slice(automaton.first[state], automaton.first[state + 1]));
}

export function isDeterministicState(automaton: Automaton, state: number): boolean {
  if (isTotal(automaton)) return true;
  const { kernel } = automaton.alphabet;
  const labels = automaton.labels();
  let seen = FALSE;
  return edgesOf(automaton, state).every((edge) => {
    const isDisjoint = kernel.and(seen, labels[edge]) === FALSE;
    seen = kernel.or(seen, labels[edge]);
    return isDisjoint;
  });
}

export function isDeterministic(automaton: Automaton): boolean {
  return automaton.initial.length <= 1 && statesOf(automaton).every((state) => isDeterministicState(automaton, state));
}

export function isComplete(automaton: Automaton): boolean {
  if (isTotal(automaton)) return true;
  return automaton.initial.length > 0 && statesOf(automaton).every((state) => domainOf(automaton, state) === TRUE);
}

/** Whether there is no choice after the first mark. */
export function isLimitDeterministic(automaton: Automaton): boolean {
  const afterMark = reachableFrom(
    automaton,
    sourcesOf(automaton).filter((_, edge) => automaton.marks[edge] !== 0),
  );
  return afterMark.every((isAfter, state) => !isAfter || isDeterministicState(automaton, state));
}

/** Whether all edges of each state have the same marks. */
export function hasStateMarks(graph: Graph): boolean {
  return sourcesOf(graph).every((state, edge) => graph.marks[edge] === graph.marks[graph.first[state]]);
}

/** The transitions of an automaton whose states are numbered already, from the edges of each. */
export function fromEdges(
  alphabet: Alphabet,
  edgesByState: readonly (readonly Edge[])[],
): Omit<Automaton, "initial" | "acceptance"> {
  const edges = edgesByState.flat();
  let count = 0;
  return {
    alphabet,
    first: [0, ...edgesByState.map((own) => (count += own.length))],
    target: edges.map((edge) => edge.target),
    marks: edges.map((edge) => edge.marks),
    labels: constant(edges.map((edge) => edge.label)),
    partitions: undefined,
  };
}

/** A `describe` that looks names up, if any state has one. */
export function namesOf(names: readonly (string | undefined)[]): Automaton["describe"] {
  return names.some((name) => name !== undefined) ? (state): string => names[state] ?? "" : undefined;
}

/** Whether two total automata of one workspace are the same, state by state. */
export function areIdentical(a: Total, b: Total): boolean {
  return (
    sameItems(a.initial, b.initial) &&
    sameItems(a.partitions, b.partitions) &&
    sameItems(a.target, b.target) &&
    sameItems(a.marks, b.marks) &&
    printCondition(a.acceptance.condition) === printCondition(b.acceptance.condition)
  );
}
