import { type Automaton, isDeterministicState } from "../automata/automaton.js";
import { componentsOf } from "../automata/components.js";
import { reaching, sourcesOf, statesOf } from "../automata/graph.js";
import { firstMarks } from "../symbolic/marks.js";

/**
 * Marks the edges that enter a component in which every edge is marked, so that a learner is rewarded on the step that
 * reaches a goal. Such an edge lies on no cycle, so no run changes its verdict. It stays unmarked if a choice can follow,
 * which keeps the automaton limit-deterministic.
 */
export function markGoalsOnArrival(buchi: Automaton): Automaton {
  const { target, marks, acceptance } = buchi;
  const [source, component, all] = [sourcesOf(buchi), componentsOf(buchi), firstMarks(acceptance.sets)];
  const isInner = (edge: number): boolean => component[source[edge]] === component[target[edge]];
  const isGoal = new Map<number, boolean>();
  target.forEach((state, edge) => {
    if (isInner(edge)) isGoal.set(component[state], isGoal.get(component[state]) !== false && marks[edge] === all);
  });
  const arrives = (edge: number): boolean => !isInner(edge) && isGoal.get(component[target[edge]]) === true;
  if (!target.some((_, edge) => arrives(edge) && marks[edge] !== all)) return buchi;
  const mayChoose = reaching(
    buchi,
    statesOf(buchi).filter((state) => !isDeterministicState(buchi, state)),
  );
  return { ...buchi, marks: marks.map((own, edge) => (arrives(edge) && !mayChoose[source[edge]] ? all : own)) };
}
