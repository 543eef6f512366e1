import { BUCHI } from "../automata/acceptance.js";
import { type Automaton, type Edge, outgoing, type Total } from "../automata/automaton.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { type Branching, branchingOf, explore, type Explored } from "../automata/explore.js";
import { statesOf } from "../automata/graph.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { mark, NO_MARKS } from "../symbolic/marks.js";
import { type UnsafeLetters, WrongWords } from "./wrong-words.js";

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
  const unsafe = new WrongWords(complement).unsafeLetters(graph);
  return unsafe ? withSafeMarks(buchi.alphabet, graph, unsafe) : buchi;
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
