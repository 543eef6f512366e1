import { rabin } from "../automata/acceptance.js";
import { type Condition, holds, negate } from "../automata/condition.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { countStates, type Graph } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import type { Budget } from "../base/budget.js";
import { filled, maximum, range, sum } from "../base/collections.js";
import { LimitError } from "../base/errors.js";
import { TupleNumbering } from "../base/tuples.js";
import { isSubset, mark, type Marks, marksOf, union, without } from "../symbolic/marks.js";
import type { Memory } from "./memory.js";

// The alternating cycle decomposition (Casares, Colcombet and Fijalkow 2021; Casares et al., TACAS 2022).

/** A cycle whose children are its maximal subcycles of the opposite verdict. Equal subtrees are shared. */
interface Node {
  readonly cycle: Cycle;
  readonly isAccepting: boolean;
  readonly children: readonly Node[];
  /** Whether the memory follows all children at once instead of one at a time. */
  readonly isParallel: boolean;
  /** The memory values that each state of the cycle needs below this node. */
  readonly values: ReadonlyMap<number, number>;
  /** For each state, a number of values that no memory can go below. */
  readonly least: ReadonlyMap<number, number>;
  /** The Rabin pairs that this subtree uses. */
  readonly pairs: number;
}

export interface AcdOptions {
  /** Whether the result only has to be Rabin, not parity. Then rejecting nodes may follow children side by side. */
  readonly rabin: boolean;
  /** Visit children in the opposite order. */
  readonly reversed?: boolean;
}

export interface AcdMemory extends Memory {
  /**
   * No automaton of the wanted kind whose runs map onto the graph's has fewer states. For parity this memory
   * reaches it; for Rabin it is the size of the least history-deterministic one (Casares, Colcombet, Fijalkow and Lehtinen 2024).
   */
  readonly least: number;
  /** Whether it has one value at every state, so that the condition fits as it is. */
  readonly isTrivial: boolean;
}

export function blowUp(): LimitError {
  return new LimitError(
    "size",
    "this type of acceptance forces an automaton that is too large (a fixed limit); ltl2dela keeps the condition factored",
  );
}

/**
 * The memory that turns any condition into a Rabin condition, and unless `options.rabin` into a Rabin chain, which
 * is a parity condition. On a generalized Büchi automaton it gives a Büchi condition.
 */
export function acdMemory(graph: Graph, condition: Condition, options: AcdOptions, budget: Budget): AcdMemory {
  const cycles = new Cycles(graph, budget);
  const roots = decompose(cycles, condition, options);
  const rootOf = filled<Node | undefined>(countStates(graph), undefined);
  for (const root of roots) for (const state of root.values.keys()) rootOf[state] = root;
  const pairs = maximum(roots.map((root) => root.pairs));
  const allFins = marksOf(range(pairs).map((pair) => 2 * pair));

  // A memory value lists, in preorder, the child that each followed node points to (−1 if none holds the state).
  const values = new TupleNumbering();
  let before: readonly number[] = [];
  let read = 0;
  let after: number[] = [];
  let marks: Marks = allFins;

  const nextChild = ({ children }: Node, state: number, current: number): number => {
    for (let i = 1; i <= children.length; i++) {
      const child = (current + i) % children.length;
      if (children[child].values.has(state)) return child;
    }
    return -1;
  };
  const enter = (node: Node, state: number, current: number = -1): void => {
    if (node.isParallel) {
      for (const child of node.children) if (child.values.has(state)) enter(child, state);
      return;
    }
    const child = nextChild(node, state, current);
    after.push(child);
    if (child >= 0) enter(node.children[child], state);
  };
  const skip = (node: Node, state: number): void => {
    if (node.isParallel) for (const child of node.children.filter((c) => c.values.has(state))) skip(child, state);
    else if (before[read++] >= 0) skip(node.children[before[read - 1]], state);
  };
  /** For an edge from one of its states. A maximal cycle has all edges between its states that its marks allow. */
  const staysIn = (node: Node, edge: number): boolean =>
    isSubset(graph.marks[edge], node.cycle.marks) && node.values.has(graph.target[edge]);
  /** Follows an edge of the node's cycle. The subtree's pairs begin at `pair`. */
  const follow = (node: Node, pair: number, edge: number): void => {
    const from = cycles.source[edge];
    const to = graph.target[edge];
    if (node.isParallel) {
      let offset = pair;
      for (const child of node.children) {
        if (child.values.has(from) && staysIn(child, edge)) follow(child, offset, edge);
        else {
          if (child.values.has(from)) skip(child, from);
          if (child.values.has(to)) enter(child, to);
        }
        offset += child.pairs;
      }
      return;
    }
    if (node.isAccepting) marks = without(marks, mark(2 * pair));
    const current = before[read++];
    if (current >= 0 && staysIn(node.children[current], edge)) {
      after.push(current);
      follow(node.children[current], node.isAccepting ? pair + 1 : pair, edge);
      return;
    }
    if (current >= 0) skip(node.children[current], from);
    if (node.isAccepting) marks = union(marks, mark(2 * pair + 1));
    enter(node, to, current);
  };

  const start = (state: number): number => {
    after = [];
    const root = rootOf[state];
    if (root) enter(root, state);
    return values.of(after);
  };
  return {
    acceptance: rabin(pairs),
    least: sum(rootOf.map((root, state) => root?.least.get(state) ?? 1)),
    isTrivial: rootOf.every((root, state) => !root || root.values.get(state) === 1),
    start,
    step: (value, edge) => {
      const root = rootOf[cycles.source[edge]];
      if (!root || root !== rootOf[graph.target[edge]]) return { target: start(graph.target[edge]), marks: allFins };
      before = values.values[value];
      read = 0;
      after = [];
      marks = allFins;
      follow(root, 0, edge);
      return { target: values.of(after), marks };
    },
  };
}

function decompose(cycles: Cycles, condition: Condition, options: AcdOptions): Node[] {
  const negation = negate(condition);
  const keys = new TupleNumbering();
  const nodes = new Map<number, Node>();
  const { first } = cycles.graph;
  const nodeOf = (cycle: Cycle): Node => {
    const key = keys.of(cycle.edges);
    const known = nodes.get(key);
    if (known) return known;
    const isAccepting = holds(condition, cycle.marks);
    const subcycles = cycles.maximal([cycle], isAccepting ? negation : condition);
    const children = (options.reversed ? subcycles.reverse() : subcycles).map(nodeOf);
    const states = cycles.statesOn(cycle);
    cycles.budget.spend(states.length * children.length);
    const inTurn = states.map((state) => Math.max(1, sum(children.map((child) => child.values.get(state) ?? 0))));
    const sideBySide = states.map((state) =>
      children.reduce((count, child) => count * (child.values.get(state) ?? 1), 1),
    );
    const isParallel = options.rabin && !isAccepting && sum(sideBySide) < sum(inTurn);
    const counts = isParallel ? sideBySide : inTurn;
    if (sum(states.map((state, i) => counts[i] * (first[state + 1] - first[state]))) > THRESHOLDS.memoryEdges)
      throw blowUp();
    const below = children.map((child) => child.pairs);
    const pairs = (isAccepting ? 1 : 0) + (isParallel ? sum(below) : maximum(below));
    if (pairs > THRESHOLDS.memoryPairs) throw blowUp();
    const combine = options.rabin && !isAccepting ? maximum : sum;
    const least = new Map(
      states.map((state) => [state, Math.max(1, combine(children.map((child) => child.least.get(state) ?? 0)))]),
    );
    const node = {
      least,
      cycle,
      isAccepting,
      children,
      isParallel,
      pairs,
      values: new Map(states.map((s, i) => [s, counts[i]])),
    };
    nodes.set(key, node);
    return node;
  };
  return cycles.components().map(nodeOf);
}
