import { Fit, type RabinPair } from "../acceptance/fit.js";
import { copiesWith, type Memory } from "../acceptance/memory.js";
import { joinPairs, marksOfPairs, pairsOfLevels } from "../acceptance/pairs.js";
import type { Shape } from "../acceptance/relabel.js";
import type { Acceptance } from "../automata/acceptance.js";
import { componentsOf, representatives } from "../automata/components.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { countStates, edgesOf, type Graph, sourcesOf, statesOf } from "../automata/graph.js";
import type { Budget } from "../base/budget.js";
import { filled, mapped } from "../base/collections.js";
import { TupleNumbering } from "../base/tuples.js";
import { MarkKeys, type Marks } from "../symbolic/marks.js";
import type { Table } from "./layers.js";

/** The transitions of a table, without marks. */
export type Wiring = Pick<Table, "first" | "target" | "classOf">;

/** The given states of a wiring, which must be closed under its edges, with the given marks by edge. */
function restrictTo(
  wiring: Wiring,
  states: readonly number[],
  marksOf: (edge: number) => Marks,
  acceptance: Acceptance,
): Table {
  const index = filled(countStates(wiring), -1);
  states.forEach((state, i) => (index[state] = i));
  const table = {
    first: [0],
    target: [] as number[],
    marks: [] as Marks[],
    classOf: states.map((s) => wiring.classOf[s]),
    acceptance,
  };
  for (const state of states) {
    for (let edge = wiring.first[state]; edge < wiring.first[state + 1]; edge++) {
      table.target.push(index[wiring.target[edge]]);
      table.marks.push(marksOf(edge));
    }
    table.first.push(table.target.length);
  }
  return table;
}

/** A bottom component of a table's product with a memory. */
export function tableWith(table: Table, memory: Memory, budget: Budget): Table {
  const copies = copiesWith(table, [0], memory, budget);
  const component = componentsOf(copies);
  const wiring = {
    first: copies.first,
    target: copies.target,
    classOf: copies.origin.map((state) => table.classOf[state]),
  };
  const bottom = statesOf(copies).filter((state) => component[state] === 0);
  return restrictTo(wiring, bottom, (edge) => copies.marks[edge], memory.acceptance);
}

/** The table without states that no sequence of letters and marks tells from an earlier one. */
export function quotientOfTable(table: Table, budget: Budget): Table {
  const { first, target, marks, classOf } = table;
  const states = statesOf(table);
  const keys = new MarkKeys();
  const kinds = new TupleNumbering();
  let block = states.map((state) => kinds.of([classOf[state], ...edgesOf(table, state).map((e) => keys.of(marks[e]))]));
  for (let count = kinds.values.length; count < states.length;) {
    budget.spend(target.length);
    const [before, signatures] = [block, new TupleNumbering()];
    block = states.map((state) =>
      signatures.of([before[state], ...edgesOf(table, state).map((e) => before[target[e]])]),
    );
    if (signatures.values.length === count) {
      const leader = representatives(block);
      const wiring = { first, target: target.map((state) => leader[state]), classOf };
      const kept = states.filter((state) => leader[state] === state);
      return restrictTo(wiring, kept, (edge) => marks[edge], table.acceptance);
    }
    count = signatures.values.length;
  }
  return table;
}

/** A wiring run side by side with a correct table, whose marks it takes. `edgeOf` gives the wiring's edge. */
export function productWith(
  reference: Table,
  wiring: Wiring,
  start: number,
  budget: Budget,
): Graph & { edgeOf: number[] } {
  const width = countStates(reference);
  const numbers = new Map<number, number>();
  const pairs = [start * width + reference.classOf.indexOf(wiring.classOf[start])];
  numbers.set(pairs[0], 0);
  const product = { first: [0], target: [] as number[], marks: [] as Marks[], edgeOf: [] as number[] };
  for (const pair of pairs) {
    const state = Math.floor(pair / width);
    const end = wiring.first[state + 1];
    budget.spend(4 + 2 * (end - wiring.first[state]));
    for (let edge = wiring.first[state], other = reference.first[pair % width]; edge < end; edge++, other++) {
      const next = wiring.target[edge] * width + reference.target[other];
      let number = numbers.get(next);
      if (number === undefined) numbers.set(next, (number = pairs.push(next) - 1));
      product.target.push(number);
      product.marks.push(reference.marks[other]);
      product.edgeOf.push(edge);
    }
    product.first.push(product.target.length);
  }
  return product;
}

/**
 * A bottom component of `wiring`, reachable from `start`, with marks of the wanted shape under which it accepts what
 * `reference` does; undefined if there are no such marks. Streett is not among the shapes: use the complement.
 */
export function fitWiring(
  reference: Table,
  wiring: Wiring,
  start: number,
  shape: Shape,
  budget: Budget,
): Table | undefined {
  const product = productWith(reference, wiring, start, budget);
  const cycles = new Cycles(product, budget);
  // Every word from a state of a bottom component stays in it, so the rest of the product can show nothing new.
  const [bottom] = cycles.components();
  const source = sourcesOf(wiring);
  const itemOf = (edge: number): number => (shape.stateBased ? source[edge] : edge);
  const itemCount = shape.stateBased ? countStates(wiring) : wiring.target.length;
  const fit = new Fit(cycles, reference.acceptance.condition, itemCount, mapped(product.edgeOf, itemOf));
  const pairs = pairsFor(fit, bottom, shape);
  if (!pairs) return undefined;
  const items = fit.itemsOn([bottom]);
  const { acceptance, marks } = marksOfPairs(itemCount, [{ items, pairs }]);
  const states = shape.stateBased ? items : [...new Set(items.map((edge) => source[edge]))];
  return restrictTo(wiring, states, (edge) => marks[itemOf(edge)], acceptance);
}

function pairsFor(fit: Fit, component: Cycle, { kind }: Shape): RabinPair[] | undefined {
  if (kind === "generalized-buchi") {
    const infs = fit.buchiSets(component);
    return infs && [{ allowed: fit.itemsOn([component]), infs }];
  }
  if (kind === "buchi" || kind === "parity") {
    const level = fit.levels([component], kind === "buchi", kind === "buchi" ? 2 : Infinity);
    return level && pairsOfLevels(fit.itemsOn([component]), level, kind === "buchi");
  }
  const pairs = fit.pairs(component, kind === "generalized-rabin");
  return pairs && joinPairs(fit, component, pairs);
}
