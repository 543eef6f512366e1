import { filled, range } from "../base/collections.js";
import type { Marks } from "../symbolic/marks.js";

/** The edges of state s are the indices from `first[s]` up to `first[s + 1]`. */
export interface Graph {
  readonly first: readonly number[];
  readonly target: readonly number[];
  readonly marks: readonly Marks[];
}

export type Successors = Pick<Graph, "first" | "target">;

export function countStates(graph: Pick<Graph, "first">): number {
  return graph.first.length - 1;
}

export function statesOf(graph: Pick<Graph, "first">): number[] {
  return range(countStates(graph));
}

export function edgesOf({ first }: Pick<Graph, "first">, state: number): number[] {
  const edges: number[] = [];
  for (let edge = first[state]; edge < first[state + 1]; edge++) edges.push(edge);
  return edges;
}

/** The state that each edge leaves. */
export function sourcesOf({ first }: Pick<Graph, "first">): number[] {
  const source = new Array<number>(first[first.length - 1]);
  for (let state = 0, edge = 0; state + 1 < first.length; state++)
    while (edge < first[state + 1]) source[edge++] = state;
  return source;
}

/** The same states with every edge turned around, and parallel edges as one. */
export function reversed({ first, target }: Successors): Successors {
  const states = first.length - 1;
  const begin = filled(states + 1, 0);
  const lastSource = filled(states, -1);
  for (let state = 0; state < states; state++) {
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      if (lastSource[target[edge]] !== state) begin[target[edge]]++;
      lastSource[target[edge]] = state;
    }
  }
  for (let state = 0; state < states; state++) begin[state + 1] += begin[state];
  const sources = new Array<number>(begin[states]);
  for (let state = states - 1; state >= 0; state--) {
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      if (lastSource[target[edge]] !== ~state) sources[--begin[target[edge]]] = state;
      lastSource[target[edge]] = ~state;
    }
  }
  return { first: begin, target: sources };
}

/** Which states can reach one of `goals`, in any number of steps. */
export function reaching(graph: Successors, goals: readonly number[]): boolean[] {
  return reachableFrom(reversed(graph), goals);
}

export function reachableFrom({ first, target }: Successors, starts: readonly number[]): boolean[] {
  const reached = filled(first.length - 1, false);
  const pending = [...starts];
  for (const state of starts) reached[state] = true;
  for (const state of pending) {
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      if (!reached[target[edge]]) pending.push(target[edge]);
      reached[target[edge]] = true;
    }
  }
  return reached;
}

/** The edges of a shortest path, over allowed edges, from one of `starts` to and including a goal edge. */
export function shortestPath(
  graph: Graph,
  starts: readonly number[],
  isGoal: (edge: number) => boolean,
  isAllowed: (edge: number) => boolean = () => true,
): number[] {
  const arrival = new Map<number, { edge: number; from: number } | undefined>(
    starts.map((state) => [state, undefined]),
  );
  for (const state of arrival.keys()) {
    for (const edge of edgesOf(graph, state).filter(isAllowed)) {
      if (isGoal(edge)) {
        const path = [edge];
        for (let step = arrival.get(state); step; step = arrival.get(step.from)) path.push(step.edge);
        return path.reverse();
      }
      if (!arrival.has(graph.target[edge])) arrival.set(graph.target[edge], { edge, from: state });
    }
  }
  throw new Error("no path leads to the goal");
}
