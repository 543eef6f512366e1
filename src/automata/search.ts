import type { Budget } from "../base/budget.js";
import { Numbering } from "../base/collections.js";
import type { Condition } from "./condition.js";
import { Cycles } from "./cycles.js";
import { lassoIn } from "./emptiness.js";
import type { Step } from "./explore.js";

/** A graph that gives the edges of a state one at a time, so that a search pays only for those that it takes. */
export interface LazyGraph<E extends Step> {
  readonly initial: Iterable<number>;
  readonly edges: (key: number) => Iterator<E>;
  readonly condition: Condition;
}

/**
 * The edges of some accepting run, found on the fly: a depth-first search, whose part of the graph is examined each
 * time that it has doubled. So it stops soon after the first lasso closes, under any Emerson-Lei condition.
 */
export function searchLasso<E extends Step>(
  graph: LazyGraph<E>,
  budget: Budget,
): { prefix: E[]; cycle: E[] } | undefined {
  const states = new Numbering<number>();
  const outgoing: E[][] = [];
  const initial: number[] = [];
  const examine = (): { prefix: E[]; cycle: E[] } | undefined => {
    const edges = outgoing.flat();
    let count = 0;
    const first = [0, ...outgoing.map((own) => (count += own.length))];
    const known = {
      first,
      target: edges.map(({ target }) => states.of(target)),
      marks: edges.map(({ marks }) => marks),
    };
    const run = lassoIn(new Cycles(known, budget), initial, graph.condition);
    return run && { prefix: run.prefix.map((edge) => edges[edge]), cycle: run.cycle.map((edge) => edges[edge]) };
  };

  const path: { state: number; rest: Iterator<E> }[] = [];
  /** Whether the state is new. */
  const visit = (key: number): boolean => {
    const state = states.of(key);
    if (state < outgoing.length) return false;
    budget.reachStates(outgoing.push([]));
    path.push({ state, rest: graph.edges(key) });
    return true;
  };
  let [edges, examined] = [0, 0];
  for (const key of graph.initial) {
    initial.push(states.of(key));
    for (visit(key); path.length > 0;) {
      const { state, rest } = path[path.length - 1];
      const next = rest.next();
      budget.spend(8);
      if (next.done) {
        path.pop();
        continue;
      }
      outgoing[state].push(next.value);
      edges++;
      if (visit(next.value.target) || edges <= 2 * examined) continue;
      examined = edges;
      const run = examine();
      if (run) return run;
    }
  }
  return edges > examined ? examine() : undefined;
}
