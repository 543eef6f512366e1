import { filled, range } from "../base/collections.js";
import type { Marks } from "../symbolic/marks.js";

/** The edges of state s are the indices from `first[s]` up to `first[s + 1]`. */
export interface Graph {
  readonly first: readonly number[];
  readonly target: readonly number[];
  readonly marks: readonly Marks[];
}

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

/** For each state, the sources of the edges that enter it, each once. */
export function predecessorsOf(graph: Graph): number[][] {
  const predecessors = statesOf(graph).map((): number[] => []);
  for (let state = 0; state < predecessors.length; state++) {
    for (let edge = graph.first[state]; edge < graph.first[state + 1]; edge++) {
      const list = predecessors[graph.target[edge]];
      if (list.length === 0 || list[list.length - 1] !== state) list.push(state);
    }
  }
  return predecessors;
}

function closure(
  states: number,
  seeds: readonly number[],
  neighbours: (state: number) => readonly number[],
): boolean[] {
  const reached = filled(states, false);
  const pending = [...seeds];
  for (const state of seeds) reached[state] = true;
  for (const state of pending) {
    for (const next of neighbours(state)) {
      if (!reached[next]) pending.push(next);
      reached[next] = true;
    }
  }
  return reached;
}

/** Which states can reach one of `goals`, in any number of steps. */
export function reaching(graph: Graph, goals: readonly number[]): boolean[] {
  const predecessors = predecessorsOf(graph);
  return closure(countStates(graph), goals, (state) => predecessors[state]);
}

export function reachableFrom(graph: Graph, starts: readonly number[]): boolean[] {
  return closure(countStates(graph), starts, (state) => graph.target.slice(graph.first[state], graph.first[state + 1]));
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
