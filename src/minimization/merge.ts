import type { Shape } from "../acceptance/relabel.js";
import { representatives } from "../automata/components.js";
import { countStates, edgesOf, statesOf } from "../automata/graph.js";
import type { Budget } from "../base/budget.js";
import { groupBy, mapped } from "../base/collections.js";
import { UnionFind } from "../base/union-find.js";
import { greedily } from "./greedy.js";
import type { Table } from "./layers.js";
import { fitWiring, type Wiring } from "./rewire.js";

/** The number of residual classes: no table for the same languages has fewer states. */
export function floorOf(table: Table): number {
  return new Set(table.classOf).size;
}

function replacing(table: Table, replacement: readonly number[]): Wiring {
  return { first: table.first, classOf: table.classOf, target: mapped(table.target, (state) => replacement[state]) };
}

/** The table with one state for each class, if a condition of the shape fits it. */
export function fitFloor(table: Table, shape: Shape, budget: Budget): Table | undefined {
  return fitWiring(table, replacing(table, representatives(table.classOf)), 0, shape, budget);
}

/** Identifies two states and, to stay deterministic, their successors; returns each state's representative. */
function congruence(table: Table, p: number, q: number): number[] {
  const blocks = new UnionFind(countStates(table));
  const pending = [p, q];
  while (pending.length > 0) {
    const [b, a] = [blocks.find(pending.pop() as number), blocks.find(pending.pop() as number)];
    if (!blocks.join(a, b)) continue;
    for (let i = 0; i < table.first[a + 1] - table.first[a]; i++) {
      pending.push(table.target[table.first[a] + i], table.target[table.first[b] + i]);
    }
  }
  return statesOf(table).map((state) => blocks.find(state));
}

/** The other states of `state`'s class, those with the most successors in common first. */
function partners(table: Table, state: number, budget: Budget): number[] {
  const edges = edgesOf(table, state);
  const others = statesOf(table).filter((other) => other !== state && table.classOf[other] === table.classOf[state]);
  budget.spend(table.classOf.length + others.length * edges.length);
  const differences = (other: number): number =>
    edges.reduce((count, edge, i) => count + (table.target[edge] === table.target[table.first[other] + i] ? 0 : 1), 0);
  return [...groupBy(others, differences)].sort((a, b) => a[0] - b[0]).flatMap(([, group]) => group);
}

/** The ways to do without `state`: merged with another for good, or with only its incoming edges sent there. */
function* withoutState(table: Table, state: number, budget: Budget): Generator<{ wiring: Wiring; start: number }> {
  for (const other of partners(table, state, budget)) {
    const merged = congruence(table, other, state);
    budget.spend(table.target.length);
    const isWider = merged.some((representative, s) => representative !== s && s !== state);
    if (isWider && other < state) yield { wiring: replacing(table, merged), start: merged[other] };
    yield { wiring: replacing(table, statesOf(table).with(state, other)), start: other };
  }
}

/** The table without `state`, if some condition of the shape still fits one of the ways to do without it. */
function smallerTable(table: Table, state: number, shape: Shape, budget: Budget): Table | undefined {
  for (const { wiring, start } of withoutState(table, state, budget)) {
    const smaller = fitWiring(table, wiring, start, shape, budget);
    if (smaller) return smaller;
  }
  return undefined;
}

/** Greedily removes states, last ones first, and returns the smallest table found. Stops at `least` states, or when none can go. */
export function mergeStates(start: Table, shape: Shape, least: number, work: number, budget: Budget): Table {
  let state = countStates(start);
  const step = (table: Table): Table | undefined => {
    const count = countStates(table);
    for (let tries = count > least ? count : 0; tries > 0; tries--) {
      state = (Math.min(state, count) || count) - 1;
      const smaller = smallerTable(table, state, shape, budget);
      if (smaller) return smaller;
    }
    return undefined;
  };
  return greedily(start, step, work, budget);
}
