import type { Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { countTerms } from "../automata/condition.js";
import { countStates } from "../automata/graph.js";
import type { Budget } from "../symbolic/budget.js";
import { lazy, minBy } from "../symbolic/collections.js";
import { acdMemory } from "./acd.js";
import { quotientByBisimulation } from "./bisimulation.js";
import { addMemory } from "./convert.js";
import { assemble, layersOf, type Table } from "./layers.js";
import { fitFloor, floorOf, mergeStates } from "./merge.js";
import { isAtFloor, type Reduced } from "./reduce.js";
import type { Shape } from "./relabel.js";
import { tableWith } from "./rewire.js";
import { lastMarks, toStateBased } from "./state-based.js";

/** How hard to search for a smaller table. */
export interface Search {
  /** The work for one greedy pass over one table. */
  readonly work: number;
  /** Whether to try several starting points. */
  readonly isThorough: boolean;
  /** A last, exact method for a table that is not at its floor. */
  readonly polish?: (table: Table, shape: Shape, budget: Budget) => Table;
}

/** Tables carry their condition in disjunctive form, so one with more terms than this is left as it is. */
const MAX_TABLE_TERMS = 256;
/** The letters of a class are listed, so automata with more edges than this are left as they are. */
const MAX_TABLE_EDGES = 100_000;

export interface Minimized {
  readonly automaton: Total;
  /** Whether it is proven that no automaton of the shape has fewer states. */
  readonly isMinimal: boolean;
}

/**
 * A small equivalent automaton whose transitions admit the shape; `canonicalize` then writes the condition. For the
 * Büchi shapes the language must have a deterministic Büchi automaton. Returns `reduced.automaton` itself if it admits
 * the shape and nothing smaller is found.
 */
export function minimizeTotal(reduced: Reduced, shape: Shape, search: Search): Minimized {
  const { automaton, classOf } = reduced;
  if (reduced.isWeak) return { automaton, isMinimal: true };
  if (shape.kind === "streett") {
    const dual = minimizeTotal({ ...reduced, automaton: dualize(automaton) }, { ...shape, kind: "rabin" }, search);
    return { ...dual, automaton: dualize(dual.automaton) };
  }
  const { budget } = automaton.alphabet;
  const plain = (): Minimized => {
    const typed = isGeneralized(shape) ? automaton : quotientByBisimulation(addMemory(automaton, shape.kind));
    const result = shape.stateBased ? toStateBased(typed, true) : typed;
    return { automaton: result, isMinimal: countStates(result) === new Set(classOf).size };
  };
  if (!classOf || automaton.target.length > MAX_TABLE_EDGES) return plain();
  const fitsAsItIs = isGeneralized(shape) || (automaton.acceptance.sets <= 1 && shape.kind !== "buchi");
  if (isAtFloor(reduced) && fitsAsItIs && !shape.stateBased) return { automaton, isMinimal: true };
  if (isGeneralized(shape) && countTerms(automaton.acceptance.condition) > MAX_TABLE_TERMS) return plain();
  const layers = budget.optional(search.work / 2 + 20 * automaton.target.length, () => layersOf(automaton, classOf));
  if (!layers) return plain();
  const results = layers.tables.map((table) =>
    table.acceptance.sets === 0 ? { table, isMinimal: true } : minimizeTable(table, shape, search, budget),
  );
  const tables = results.map(({ table }) => table);
  const isUnchanged = tables.every((table, i) => table === layers.tables[i]);
  return {
    automaton: isUnchanged ? plain().automaton : assemble({ ...layers, tables }, shape.stateBased ?? false),
    isMinimal: results.every(({ isMinimal }) => isMinimal),
  };
}

function isGeneralized({ kind }: Shape): boolean {
  return kind === "generalized-rabin" || kind === "generalized-buchi";
}

function minimizeTable(
  table: Table,
  shape: Shape,
  search: Search,
  budget: Budget,
): { table: Table; isMinimal: boolean } {
  const atFloor = budget.optional(4 * search.work, () => fitFloor(table, shape, budget) ?? false);
  if (atFloor) return { table: atFloor, isMinimal: true };
  // Only one wiring has a single state for each class, so if it does not fit, one state more is the least.
  const least = floorOf(table) + (atFloor === false ? 1 : 0);

  const merge = (start: Table, wanted: Shape = shape): Table =>
    mergeStates(start, wanted, floorOf(table) + 1, search.work, budget);
  const withAcd = (start: Table, reversed: boolean, rabin: boolean = shape.kind === "rabin"): Table =>
    tableWith(start, acdMemory(start, start.acceptance.condition, { rabin, reversed }, budget), budget);
  const starts: (() => Table)[] = [];
  if (shape.stateBased) {
    // A parity automaton may have more states than a Rabin automaton, but far fewer different marks to remember.
    for (const kind of shape.kind === "rabin" || shape.kind === "generalized-rabin"
      ? [shape.kind, "parity" as const]
      : [shape.kind]) {
      const onEdges = lazy(
        () => minimizeTable(table, { kind }, { ...search, isThorough: false, polish: undefined }, budget).table,
      );
      for (const keepUniform of [false, true]) {
        starts.push(() => tableWith(onEdges(), lastMarks(onEdges(), onEdges().acceptance, keepUniform), budget));
      }
    }
  } else if (isGeneralized(shape)) {
    starts.push(() => table);
  } else {
    const general = { kind: "generalized-rabin" } as const;
    const loose = budget.optional(search.work, () => fitFloor(table, general, budget)) ?? merge(table, general);
    starts.push(() => withAcd(loose, false));
    if (loose !== table) starts.push(() => withAcd(table, false));
    starts.push(() => withAcd(loose, true));
  }

  let best = merge(starts[0]());
  for (const start of search.isThorough ? starts.slice(1) : []) {
    if (countStates(best) <= least) break;
    const other = budget.optional(3 * search.work, start);
    if (other) best = minBy([best, merge(other)], countStates);
  }
  if (search.polish && countStates(best) > least) best = search.polish(best, shape, budget);
  return { table: best, isMinimal: countStates(best) <= least };
}
