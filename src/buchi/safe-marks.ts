import { ACCEPT_ALL, BUCHI } from "../automata/acceptance.js";
import { type Automaton, type Edge, outgoing, type Total } from "../automata/automaton.js";
import { Cycles } from "../automata/cycles.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { type Branching, branchingOf, explore, type Explored } from "../automata/explore.js";
import { statesOf } from "../automata/graph.js";
import { intersection } from "../automata/product.js";
import { memoize } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../symbolic/bdd.js";
import { mark, NO_MARKS } from "../symbolic/marks.js";

/** For two states, the letters on which a run on some word of `complement` goes from one to the other infinitely often. */
export type UnsafeLetters = (source: number, target: number) => Bdd;

export function unsafeLetters(graph: Branching, complement: Total): UnsafeLetters {
  const { alphabet } = complement;
  const unmarked: Branching = {
    initial: graph.initial,
    acceptance: ACCEPT_ALL,
    edges: (state) => graph.edges(state).map((edge) => ({ ...edge, marks: NO_MARKS })),
  };
  const pairs = new PairNumbering();
  const product = intersection(alphabet, unmarked, branchingOf(complement), pairs);
  const cycles = new Cycles(product, alphabet.budget);
  const lettersFrom = memoize<number, Map<number, Bdd>>(() => new Map());
  for (const cycle of cycles.maximal(cycles.components(), product.acceptance.condition)) {
    for (const edge of cycle.edges) {
      const [source, target] = [cycles.source[edge], product.target[edge]].map((s) => pairs.left[product.keys[s]]);
      const letters = lettersFrom(source);
      letters.set(target, alphabet.kernel.or(letters.get(target) ?? FALSE, product.labels()[edge]));
    }
  }
  return (source, target) => lettersFrom(source).get(target) ?? FALSE;
}

/** The graph as a Büchi automaton with a mark on every step that is not unsafe: the most that accept no wrong word. */
export function withSafeMarks(alphabet: Alphabet, graph: Branching, unsafe: UnsafeLetters): Automaton & Explored {
  const { kernel } = alphabet;
  return explore(alphabet, {
    ...graph,
    acceptance: BUCHI,
    edges: (state) =>
      graph.edges(state).flatMap(({ label, target }): Edge[] => [
        { label: kernel.and(label, unsafe(state, target)), target, marks: NO_MARKS },
        { label: kernel.andNot(label, unsafe(state, target)), target, marks: mark(0) },
      ]),
  });
}

/** The same for the graph of a Büchi automaton that accepts no word of `complement`. Its accepting runs stay accepting. */
export function withMostMarks(buchi: Automaton, complement: Total): Automaton {
  const graph = branchingOf(buchi);
  return withSafeMarks(buchi.alphabet, graph, unsafeLetters(graph, complement));
}

/** Whether every accepting run of a Büchi automaton takes infinitely many steps that are not unsafe. */
export function acceptsSafely(buchi: Automaton, unsafe: UnsafeLetters): boolean {
  const { alphabet } = buchi;
  const onlyUnsafe = explore(alphabet, {
    initial: statesOf(buchi),
    acceptance: buchi.acceptance,
    edges: (state) =>
      outgoing(buchi, state).map((edge) => ({
        ...edge,
        label: alphabet.kernel.and(edge.label, unsafe(state, edge.target)),
      })),
  });
  return !nonEmptyStates(onlyUnsafe).includes(true);
}
