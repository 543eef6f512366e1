import { generalizedBuchi } from "../automata/acceptance.js";
import { type Automaton, type Edge, outgoing } from "../automata/automaton.js";
import { componentsOf } from "../automata/components.js";
import { explore } from "../automata/explore.js";
import { sourcesOf } from "../automata/graph.js";
import { PairNumbering } from "../base/tuples.js";
import { FALSE } from "../symbolic/bdd.js";
import { firstMarks, type Marks, marksOf, members, NO_MARKS, union } from "../symbolic/marks.js";

const ASLEEP = -1;

/**
 * The intersection of two generalized Büchi automata, where no prefix matters to the language of `limit`. That one
 * only runs in the accepting components of the other (compositional suspension; Babiak et al., SPIN 2013).
 */
export function withSuspended(main: Automaton, limit: Automaton): Automaton {
  const { alphabet, acceptance } = main;
  const component = componentsOf(main);
  const seen = new Map<number, Marks>();
  sourcesOf(main).forEach((state, edge) => {
    const own = component[state];
    if (own === component[main.target[edge]]) seen.set(own, union(seen.get(own) ?? NO_MARKS, main.marks[edge]));
  });
  const isAccepting = (state: number): boolean => seen.get(component[state]) === firstMarks(acceptance.sets);
  const keys = new PairNumbering();
  const entries = (state: number): number[] =>
    (isAccepting(state) ? limit.initial : [ASLEEP]).map((own) => keys.of(state, own));
  const edgesAt = (state: number, other: number): Edge[] =>
    outgoing(main, state).flatMap(({ label, target, marks }) => {
      if (other === ASLEEP || component[target] !== component[state])
        return entries(target).map((key) => ({ label, target: key, marks: NO_MARKS }));
      return outgoing(limit, other).flatMap((edge) => {
        const both = alphabet.kernel.and(label, edge.label);
        const shifted = marksOf(members(edge.marks).map((set) => acceptance.sets + set));
        return both === FALSE
          ? []
          : { label: both, target: keys.of(target, edge.target), marks: union(marks, shifted) };
      });
    });
  return explore(alphabet, {
    initial: main.initial.flatMap(entries),
    acceptance: generalizedBuchi(acceptance.sets + limit.acceptance.sets),
    edges: (key) => edgesAt(keys.left[key], keys.right[key]),
  });
}
