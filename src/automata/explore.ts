import { constant, filled, lazy, mapped } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Alphabet, LetterMap, Partition } from "../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../symbolic/bdd.js";
import { MarkKeys, type Marks } from "../symbolic/marks.js";
import type { Acceptance } from "./acceptance.js";
import {
  type Automaton,
  type Edge,
  isTotal,
  outgoing,
  type Row,
  rowOf,
  type Total,
  verdictOfSink,
} from "./automaton.js";

// A construction names its states by integer keys of its own choice, such as a BDD or a number from `TupleNumbering`.

interface Description {
  readonly acceptance: Acceptance;
  readonly describe?: (key: number) => string;
}

/** A deterministic, complete automaton given by its successor function. */
export interface Machine extends Description {
  readonly initial: number;
  readonly row: (key: number) => Row;
  /** For a sink, whose one edge is a loop, whether it accepts. */
  readonly verdictOf?: (key: number) => boolean | undefined;
  /** A small number that two states only share if they are known to have the same language. */
  readonly classOf?: (key: number) => number;
}

/** Any automaton given by its successor function. */
export interface Branching extends Description {
  readonly initial: readonly number[];
  readonly edges: (key: number) => readonly Edge[];
}

/** The key that each state of an explored automaton had. */
export interface Explored {
  readonly keys: readonly number[];
}

export interface Step {
  readonly target: number;
  readonly marks: Marks;
}

export function rowOfSteps({ partition, values }: LetterMap<Step>): Row {
  return { partition, targets: mapped(values, (step) => step.target), marks: mapped(values, (step) => step.marks) };
}

const DENSE_KEYS = 32;
const MAX_COMPARED_EDGES = 6;

/** The breadth-first search behind all kinds of automaton: interning, numbering, limits, and joining equal edges. */
class Exploration {
  readonly keys: number[] = [];
  readonly first = [0];
  readonly target: number[] = [];
  readonly marks: Marks[] = [];
  /** The state of each key, plus one. Most machines number their keys densely; the others' go into the map. */
  private readonly dense: number[] = [];
  private sparse: Map<number, number> | undefined;
  /** For each state the last edge into it, and for each edge of the current state the one before with its target. */
  private readonly lastInto: number[] = [];
  private readonly earlier: number[] = [];
  /** The current state's edges beyond the first few to each target, by target and marks. */
  private parallel: { steps: PairNumbering; edges: number[] } | undefined;
  private readonly markKeys = new MarkKeys();

  constructor(private readonly alphabet: Alphabet) {}

  stateOf(key: number): number {
    const { dense } = this;
    const known = (key >= 0 && key < dense.length ? dense[key] : 0) || this.sparse?.get(key);
    if (known) return known - 1;
    const isDense = key >= 0 && key < DENSE_KEYS + 4 * this.keys.length;
    while (isDense && dense.length <= key) dense.push(0);
    this.lastInto.push(-1);
    if (isDense) dense[key] = this.keys.length + 1;
    else (this.sparse ??= new Map()).set(key, this.keys.length + 1);
    return this.keys.push(key) - 1;
  }

  /** Adds an edge to the current state, unless it has an equal one, and returns its index within the state. */
  addEdge(key: number, own: Marks): number {
    const { target, marks, earlier, lastInto } = this;
    const start = this.first[this.first.length - 1];
    const state = this.stateOf(key);
    let edge = lastInto[state];
    for (let steps = 0; edge >= start; edge = earlier[edge - start]) {
      if (marks[edge] === own) return edge - start;
      if (++steps === MAX_COMPARED_EDGES) return this.addParallelEdge(state, own, start);
    }
    earlier[target.length - start] = lastInto[state];
    lastInto[state] = target.push(state) - 1;
    return marks.push(own) - 1 - start;
  }

  endState(givenEdges: number): void {
    this.first.push(this.target.length);
    this.parallel = undefined;
    this.alphabet.budget.spend(16 + 2 * givenEdges);
    this.alphabet.budget.reachStates(this.keys.length);
  }

  /** The fields stand in the order of `edited`. */
  result<P extends Automaton["partitions"]>(
    { acceptance, describe: describeKey }: Description,
    initial: readonly number[],
    labels: Automaton["labels"],
    partitions: P,
  ): Automaton & Explored & { partitions: P } {
    const { alphabet, first, target, marks, keys } = this;
    const describe = describeKey && ((state: number): string => describeKey(keys[state]));
    return { alphabet, first, target, marks, acceptance, initial, labels, partitions, describe, keys };
  }

  private addParallelEdge(state: number, own: Marks, start: number): number {
    const { steps, edges } = (this.parallel ??= { steps: new PairNumbering(), edges: [] });
    const step = steps.of(state, this.markKeys.of(own));
    if (step === edges.length) edges.push(this.target.push(state) - 1 - start);
    if (this.marks.length < this.target.length) this.earlier[this.marks.push(own) - 1 - start] = -1;
    return edges[step];
  }
}

/** The reachable part of a machine. */
export function exploreTotal(alphabet: Alphabet, machine: Machine): Total & Explored {
  const search = new Exploration(alphabet);
  const partitions: Partition[] = [];
  search.stateOf(machine.initial);
  for (let state = 0; state < search.keys.length; state++) {
    const { partition, targets, marks } = machine.row(search.keys[state]);
    const before = search.target.length;
    const groups = new Array<number>(targets.length);
    for (let cell = 0; cell < targets.length; cell++) groups[cell] = search.addEdge(targets[cell], marks[cell]);
    partitions.push(alphabet.coarsen(partition, groups, search.target.length - before));
    search.endState(targets.length);
  }
  return search.result(machine, [0], labelsOf(alphabet, partitions), partitions);
}

/** The reachable part of a total automaton in which each state stands for its `replacement`, if given. */
function rebuildTotal(automaton: Total, replacement?: readonly number[]): Total & Explored {
  const { alphabet, first, target, marks, initial } = automaton;
  const search = new Exploration(alphabet);
  const partitions: Partition[] = [];
  search.stateOf(replacement ? replacement[initial[0]] : initial[0]);
  for (const state of search.keys) {
    const before = search.target.length;
    const groups = new Array<number>(first[state + 1] - first[state]);
    for (let cell = 0, edge = first[state]; cell < groups.length; cell++, edge++)
      groups[cell] = search.addEdge(replacement ? replacement[target[edge]] : target[edge], marks[edge]);
    partitions.push(alphabet.coarsen(automaton.partitions[state], groups, search.target.length - before));
    search.endState(groups.length);
  }
  return search.result(automaton, [0], labelsOf(alphabet, partitions), partitions);
}

export function labelsOf(alphabet: Alphabet, partitions: readonly Partition[]): () => readonly Bdd[] {
  return lazy(() => partitions.flatMap((partition) => alphabet.labels(partition)));
}

/** The reachable part of a successor function. Edges without letters are dropped. */
export function explore(alphabet: Alphabet, branching: Branching): Automaton & Explored {
  const search = new Exploration(alphabet);
  const labels: Bdd[] = [];
  const initial = [...new Set(branching.initial)].map((key) => search.stateOf(key));
  for (const key of search.keys) {
    const edges = branching.edges(key);
    const start = labels.length;
    for (const { label, target, marks } of edges) {
      if (label === FALSE) continue;
      const edge = start + search.addEdge(target, marks);
      labels[edge] = edge < labels.length ? alphabet.kernel.or(labels[edge], label) : label;
    }
    search.endState(edges.length);
  }
  return search.result(branching, initial, constant(labels), undefined);
}

/** What an automaton reaches without entering a state that is not kept. Its labels are still only computed on use. */
export function restrictedTo(automaton: Automaton, isKept: (state: number) => boolean): Automaton & Explored {
  const { alphabet, first, target, marks, labels } = automaton;
  const search = new Exploration(alphabet);
  const initial = [...new Set(automaton.initial)].filter(isKept).map((state) => search.stateOf(state));
  const becomes = filled(target.length, -1);
  for (const state of search.keys) {
    const start = search.target.length;
    for (let edge = first[state]; edge < first[state + 1]; edge++)
      if (isKept(target[edge])) becomes[edge] = start + search.addEdge(target[edge], marks[edge]);
    search.endState(first[state + 1] - first[state]);
  }
  return search.result(automaton, initial, joinedLabels(alphabet, labels, becomes, search.target.length), undefined);
}

function joinedLabels(
  { kernel }: Alphabet,
  labels: Automaton["labels"],
  becomes: readonly number[],
  count: number,
): Automaton["labels"] {
  return lazy(() => {
    const joined = filled(count, FALSE);
    labels().forEach(
      (label, edge) => becomes[edge] >= 0 && (joined[becomes[edge]] = kernel.or(joined[becomes[edge]], label)),
    );
    return joined;
  });
}

export function machineOf(automaton: Total, classOf?: readonly number[]): Machine {
  const { acceptance, describe } = automaton;
  return {
    initial: automaton.initial[0],
    acceptance,
    describe,
    row: (state) => rowOf(automaton, state),
    verdictOf: (state) => verdictOfSink(automaton, state),
    classOf: classOf && ((state): number => classOf[state]),
  };
}

export function branchingOf(automaton: Automaton): Branching {
  const { acceptance, describe, initial } = automaton;
  return { acceptance, describe, initial, edges: (state) => outgoing(automaton, state) };
}

/** The reachable part of an automaton whose targets or marks were edited, with equal edges joined. Total stays total. */
export function rebuild<A extends Automaton>(automaton: A): Like<A> & Explored {
  const result = isTotal(automaton) ? rebuildTotal(automaton) : restrictedTo(automaton, () => true);
  return result as Like<A> & Explored;
}

/** The result of a transformation that keeps a total automaton total. */
export type Like<A extends Automaton> = A extends Total ? Total : Automaton;

/** Sends every edge into a state, and every start there, to its `replacement` instead. */
export function redirect<A extends Automaton>(automaton: A, replacement: readonly number[]): Like<A> & Explored {
  if (isTotal(automaton)) return rebuildTotal(automaton, replacement) as Like<A> & Explored;
  const replace = (state: number): number => replacement[state];
  return rebuild(edited(automaton, { initial: automaton.initial.map(replace), target: automaton.target.map(replace) }));
}

/**
 * The automaton with some fields replaced. A spread would do the same, but gives each result a shape of its own in the
 * engine, which slows down every function that reads automata.
 */
export function edited<A extends Automaton>(
  automaton: A & Partial<Explored>,
  changes: Partial<Omit<Automaton, "alphabet"> & Explored>,
): A {
  const copy: Automaton & Partial<Explored> = {
    alphabet: automaton.alphabet,
    first: changes.first ?? automaton.first,
    target: changes.target ?? automaton.target,
    marks: changes.marks ?? automaton.marks,
    acceptance: changes.acceptance ?? automaton.acceptance,
    initial: changes.initial ?? automaton.initial,
    labels: changes.labels ?? automaton.labels,
    partitions: changes.partitions ?? automaton.partitions,
    describe: "describe" in changes ? changes.describe : automaton.describe,
    keys: changes.keys ?? automaton.keys,
  };
  return copy as A;
}
