import { type Automaton, type Edge, fromEdges, isDeterministicState, outgoing } from "../automata/automaton.js";
import { componentsOf } from "../automata/components.js";
import type { Document, Jumps } from "../automata/document.js";
import { reachableFrom, statesOf } from "../automata/graph.js";
import { sortedSet } from "../base/collections.js";
import { InputError } from "../base/errors.js";
import { FALSE } from "../symbolic/bdd.js";
import { NO_MARKS } from "../symbolic/marks.js";

/**
 * Turns the jumps of an automaton from `toLimitDeterministic` into ε-moves, on the same states: instead of jumping
 * while it reads a letter, the automaton reads it in the initial part and jumps afterwards. That relies on each jump
 * running beside an edge within its source's component, whose target accepts whatever the jump's does.
 */
export function separateJumps(automaton: Automaton): { automaton: Automaton; jumps: Jumps } {
  const { kernel } = automaton.alphabet;
  const component = componentsOf(automaton);
  const jumps = statesOf(automaton).map((): number[] => []);
  const kept = statesOf(automaton).map((state) => {
    const edges = outgoing(automaton, state);
    if (isDeterministicState(automaton, state)) return edges;
    const staying = edges.filter((edge) => component[edge.target] === component[state]);
    const withoutJump = (edge: Edge): Edge => {
      const beside = staying.filter((other) => other !== edge && kernel.and(edge.label, other.label) !== FALSE);
      if (staying.includes(edge)) return edge;
      for (const other of beside) jumps[other.target].push(edge.target);
      return { ...edge, label: beside.reduce((rest, other) => kernel.andNot(rest, other.label), edge.label) };
    };
    return edges.map(withoutJump).filter((edge) => edge.label !== FALSE);
  });
  return { automaton: { ...automaton, ...fromEdges(automaton.alphabet, kept) }, jumps: jumps.map(sortedSet) };
}

/** The ordinary automaton that one with ε-moves stands for: a state also has the edges of those it may jump to. */
export function absorbJumps({ automaton, jumps, accepting }: Document): Automaton {
  // Every use of a document as an ω-automaton comes by here.
  if (accepting) throw new InputError("this automaton reads finite traces, but one over infinite words is needed");
  if (!jumps) return automaton;
  let count = 0;
  const moves = { first: [0, ...jumps.map((own) => (count += own.length))], target: jumps.flat(), marks: [] };
  const edges = statesOf(automaton).map((state) => {
    const own = outgoing(automaton, state);
    if (jumps[state].length === 0) return own;
    const isReached = reachableFrom(moves, [state]);
    const borrowed = statesOf(automaton).flatMap((other) =>
      isReached[other] && other !== state ? outgoing(automaton, other) : [],
    );
    return [...own, ...borrowed.map((edge) => ({ ...edge, marks: NO_MARKS }))];
  });
  return { ...automaton, ...fromEdges(automaton.alphabet, edges) };
}
