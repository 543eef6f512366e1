import { filled } from "../base/collections.js";
import { countStates, type Graph, statesOf } from "./graph.js";

const UNVISITED = -1;

/**
 * Tarjan's algorithm without recursion, reusable on many subgraphs of one graph. Fill `begin` and `end` with each
 * state's range in a list of successors, call `run`, read `component`, then `reset` the states.
 */
export class Tarjan {
  readonly begin: number[];
  readonly end: number[];
  /** Numbered from 0 so that no edge leads to a higher component. */
  readonly component: number[];
  private readonly order: number[];
  private readonly low: number[];
  private readonly visited: number[] = [];

  constructor(states: number) {
    this.begin = filled(states, 0);
    this.end = filled(states, 0);
    this.component = filled(states, UNVISITED);
    this.order = filled(states, UNVISITED);
    this.low = filled(states, 0);
  }

  /** Numbers the components reachable from `roots`, and returns their count. Uses up `begin`. */
  run(roots: readonly number[], successors: ArrayLike<number>): number {
    const { begin, end, component, order, low, visited } = this;
    const path: number[] = [];
    const open: number[] = [];
    let count = 0;
    for (const root of roots) {
      if (order[root] === UNVISITED) path.push(root);
      while (path.length > 0) {
        const state = path[path.length - 1];
        if (order[state] === UNVISITED) {
          order[state] = low[state] = visited.push(state);
          open.push(state);
        }
        let at = begin[state];
        for (const stop = end[state]; at < stop; at++) {
          const next = successors[at];
          if (order[next] === UNVISITED) break;
          if (component[next] === UNVISITED && low[next] < low[state]) low[state] = low[next];
        }
        begin[state] = at;
        if (at < end[state]) {
          path.push(successors[at]);
          continue;
        }
        path.pop();
        if (low[state] < order[state]) continue;
        while (component[state] === UNVISITED) component[open.pop() as number] = count;
        count++;
      }
    }
    return count;
  }

  reset(): void {
    for (let state = this.visited.pop(); state !== undefined; state = this.visited.pop()) {
      this.order[state] = this.component[state] = UNVISITED;
      this.begin[state] = this.end[state] = 0;
    }
  }
}

/** The strongly connected component of each state. No edge leads to a higher one, so 0 is a bottom component. */
export function componentsOf(graph: Pick<Graph, "first" | "target">): number[] {
  const tarjan = new Tarjan(countStates(graph));
  for (let state = 0; state < countStates(graph); state++) {
    tarjan.begin[state] = graph.first[state];
    tarjan.end[state] = graph.first[state + 1];
  }
  tarjan.run(statesOf(graph), graph.target);
  return tarjan.component;
}

/** The states, each after all that it reaches in other components. */
export function bottomUp(component: readonly number[]): number[] {
  const next = filled(component.length + 1, 0);
  for (let state = 0; state < component.length; state++) next[component[state] + 1]++;
  for (let c = 1; c < component.length; c++) next[c] += next[c - 1];
  const order = new Array<number>(component.length);
  for (let state = 0; state < component.length; state++) order[next[component[state]]++] = state;
  return order;
}

/** For each state, the first state of its block. */
export function representatives(block: readonly number[], order?: readonly number[]): number[] {
  const firstOf = new Map<number, number>();
  const result = new Array<number>(block.length);
  for (let i = 0; i < block.length; i++) {
    const state = order ? order[i] : i;
    result[state] = firstOf.get(block[state]) ?? state;
    if (result[state] === state) firstOf.set(block[state], state);
  }
  return result;
}

/**
 * Moves every edge between components, and every start, to the last component that has a state of the same class
 * (Schewe 2010). Each run is moved finitely often, so this keeps the language if states of one class accept the same.
 */
export function enterLastComponents(graph: Graph, classOf: readonly number[]): { target: number[]; entry: number[] } {
  const component = componentsOf(graph);
  const entry = representatives(classOf, bottomUp(component));
  const target = graph.target.slice();
  for (let state = 0; state < component.length; state++) {
    for (let edge = graph.first[state]; edge < graph.first[state + 1]; edge++)
      if (component[target[edge]] !== component[state]) target[edge] = entry[target[edge]];
  }
  return { target, entry };
}
