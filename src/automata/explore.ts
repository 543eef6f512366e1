import { constant, lazy, Numbering } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Alphabet, LetterMap, Partition } from "../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../symbolic/bdd.js";
import { MarkKeys, type Marks } from "../symbolic/marks.js";
import type { Acceptance } from "./acceptance.js";
import { type Automaton, type Edge, isTotal, outgoing, type Row, rowOf, type Total } from "./automaton.js";

// A construction names its states by integer keys of its own choice, such as a BDD or a number from `TupleNumbering`.

interface Description {
  readonly acceptance: Acceptance;
  readonly describe?: (key: number) => string;
}

/** A deterministic, complete automaton given by its successor function. */
export interface Machine extends Description {
  readonly initial: number;
  readonly row: (key: number) => Row;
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
  return { partition, targets: values.map((step) => step.target), marks: values.map((step) => step.marks) };
}

/** Numbers the distinct pairs of target and marks in order of first appearance. */
export function groupSteps(targets: readonly number[], marks: readonly Marks[], keys: MarkKeys): number[] {
  const groups: number[] = [];
  if (targets.length > 12) {
    const pairs = new PairNumbering();
    for (let i = 0; i < targets.length; i++) groups.push(pairs.of(targets[i], keys.of(marks[i])));
    return groups;
  }
  for (let i = 0, count = 0; i < targets.length; i++) {
    let j = 0;
    while (targets[j] !== targets[i] || marks[j] !== marks[i]) j++;
    groups.push(j < i ? groups[j] : count++);
  }
  return groups;
}

/** The breadth-first search behind both kinds of automaton: interning, numbering, limits, and joining equal edges. */
class Exploration {
  readonly states = new Numbering<number>();
  readonly first = [0];
  readonly target: number[] = [];
  readonly marks: Marks[] = [];
  private readonly markKeys = new MarkKeys();

  constructor(private readonly alphabet: Alphabet) {}

  /** Adds the edges of the next state, and returns for each given one the index, within the state, that it got. */
  add(targets: readonly number[], marks: readonly Marks[]): number[] {
    const groups = groupSteps(targets, marks, this.markKeys);
    const start = this.target.length;
    for (let i = 0; i < groups.length; i++) {
      if (start + groups[i] < this.target.length) continue;
      this.target.push(this.states.of(targets[i]));
      this.marks.push(marks[i]);
    }
    this.first.push(this.target.length);
    this.alphabet.budget.spend(16 + 2 * targets.length);
    this.alphabet.budget.reachStates(this.states.values.length);
    return groups;
  }

  result({ acceptance, describe }: Description): Omit<Automaton, "initial" | "labels"> & Explored {
    const { alphabet, first, target, marks } = this;
    const keys = this.states.values;
    return {
      alphabet,
      first,
      target,
      marks,
      acceptance,
      keys,
      describe: describe && ((state) => describe(keys[state])),
    };
  }
}

/** The reachable part of a machine. */
export function exploreTotal(alphabet: Alphabet, machine: Machine): Total & Explored {
  const search = new Exploration(alphabet);
  const partitions: Partition[] = [];
  search.states.of(machine.initial);
  for (const key of search.states.values) {
    const { partition, targets, marks } = machine.row(key);
    const before = search.target.length;
    const groups = search.add(targets, marks);
    partitions.push(alphabet.coarsen(partition, groups, search.target.length - before));
  }
  return { ...search.result(machine), initial: [0], partitions, labels: labelsOf(alphabet, partitions) };
}

export function labelsOf(alphabet: Alphabet, partitions: readonly Partition[]): () => readonly Bdd[] {
  return lazy(() => partitions.flatMap((partition) => alphabet.labels(partition)));
}

/** The reachable part of a successor function. Edges without letters are dropped. */
export function explore(alphabet: Alphabet, branching: Branching): Automaton & Explored {
  const search = new Exploration(alphabet);
  const labels: Bdd[] = [];
  const initial = [...new Set(branching.initial)].map((key) => search.states.of(key));
  for (const key of search.states.values) {
    const edges = branching.edges(key).filter((edge) => edge.label !== FALSE);
    const start = labels.length;
    const groups = search.add(
      edges.map((edge) => edge.target),
      edges.map((edge) => edge.marks),
    );
    groups.forEach((group, i) => {
      labels[start + group] =
        start + group < labels.length ? alphabet.kernel.or(labels[start + group], edges[i].label) : edges[i].label;
    });
  }
  return { ...search.result(branching), initial, labels: constant(labels), partitions: undefined };
}

export function machineOf(automaton: Total): Machine {
  const { acceptance, describe } = automaton;
  return { acceptance, describe, initial: automaton.initial[0], row: (state) => rowOf(automaton, state) };
}

export function branchingOf(automaton: Automaton): Branching {
  const { acceptance, describe, initial } = automaton;
  return { acceptance, describe, initial, edges: (state) => outgoing(automaton, state) };
}

/** The reachable part of an automaton whose targets or marks were edited, with equal edges joined. Total stays total. */
export function rebuild<A extends Automaton>(automaton: A): Like<A> & Explored {
  const { alphabet } = automaton;
  const result = isTotal(automaton)
    ? exploreTotal(alphabet, machineOf(automaton))
    : explore(alphabet, branchingOf(automaton));
  return result as Like<A> & Explored;
}

/** The result of a transformation that keeps a total automaton total. */
export type Like<A extends Automaton> = A extends Total ? Total : Automaton;

/** Sends every edge into a state, and every start there, to its `replacement` instead. */
export function redirect<A extends Automaton>(automaton: A, replacement: readonly number[]): Like<A> & Explored {
  const replace = (state: number): number => replacement[state];
  return rebuild<A>({ ...automaton, initial: automaton.initial.map(replace), target: automaton.target.map(replace) });
}
