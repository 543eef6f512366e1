import type { Acceptance } from "../automata/acceptance.js";
import { componentsOf } from "../automata/components.js";
import { edgesOf, type Graph, sourcesOf, statesOf } from "../automata/graph.js";
import { MarkKeys, type Marks, NO_MARKS, union } from "../symbolic/marks.js";
import type { Memory } from "./memory.js";

/**
 * Remembers the marks of the last edge and shows them on the next state. With `keepUniform`, a state whose edges
 * within its component all have the same marks shows those itself and passes none on.
 */
export function lastMarks(graph: Graph, acceptance: Acceptance, keepUniform: boolean): Memory {
  const component = componentsOf(graph);
  const source = sourcesOf(graph);
  const isInner = (edge: number): boolean => component[source[edge]] === component[graph.target[edge]];
  const own = statesOf(graph).map((state): Marks | undefined => {
    const marks = edgesOf(graph, state)
      .filter(isInner)
      .map((edge) => graph.marks[edge]);
    return keepUniform && marks.every((m) => m === marks[0]) ? marks.at(0) : undefined;
  });
  const keys = new MarkKeys();
  const values = new Map<number, Marks>([[keys.of(NO_MARKS), NO_MARKS]]);
  return {
    acceptance,
    start: () => keys.of(NO_MARKS),
    step: (value, edge) => {
      const kept = own[source[edge]];
      const passed = kept === undefined && isInner(edge) ? graph.marks[edge] : NO_MARKS;
      const target = keys.of(passed);
      values.set(target, passed);
      return { target, marks: union(values.get(value) ?? NO_MARKS, kept ?? NO_MARKS) };
    },
  };
}
