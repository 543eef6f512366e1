import { acdMemory, type AcdMemory } from "../acceptance/acd.js";
import { addMemory, isWideRabin } from "../acceptance/convert.js";
import { withGroupedMemory } from "../acceptance/grouped-memory.js";
import { lastMarks } from "../acceptance/last-marks.js";
import { withMemory } from "../acceptance/memory.js";
import type { Shape } from "../acceptance/relabel.js";
import type { Total } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { countTerms } from "../automata/condition.js";
import { countStates, statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import type { Budget } from "../base/budget.js";
import { lazy, minBy, sum } from "../base/collections.js";
import { LimitError } from "../base/errors.js";
import { quotientByBisimulation } from "./bisimulation.js";
import { assemble, layersOf, type Table } from "./layers.js";
import { fitFloor, floorOf, mergeStates } from "./merge.js";
import { isAtFloor, type Reduced } from "./reduce.js";
import { quotientOfTable, tableWith } from "./rewire.js";
import { safeFloor } from "./safe-floor.js";
import { toStateBased } from "./state-based.js";

/** How hard to search for a smaller table. */
export interface Search {
  /** The work for one greedy pass over one table. */
  readonly work: number;
  /** Whether to try several starting points. */
  readonly isThorough: boolean;
  /** A last, exact method for a table that is not at its floor. */
  readonly polish?: (table: Table, shape: Shape, budget: Budget) => Table;
}

export interface Minimized {
  readonly automaton: Total;
  /** The residual class of each state, where that came for free. */
  readonly classOf: readonly number[] | undefined;
  /** It is proven that no complete deterministic automaton of the shape has fewer states than this. */
  readonly least: number;
}

/**
 * A small equivalent automaton whose transitions admit the shape; `canonicalize` then writes the condition. For the
 * Büchi shapes the language must have a deterministic Büchi automaton. Returns `reduced.automaton` itself if it admits
 * the shape and nothing smaller is found.
 */
export function minimizeTotal(reduced: Reduced, shape: Shape, search: Search): Minimized {
  const { automaton, classOf } = reduced;
  const floor = new Set(classOf).size;
  if (reduced.isWeak) return { automaton, classOf, least: floor };
  if (shape.kind === "streett") {
    const dual = minimizeTotal({ ...reduced, automaton: dualize(automaton) }, { ...shape, kind: "rabin" }, search);
    return { ...dual, automaton: dualize(dual.automaton) };
  }
  const fitsAsItIs = isGeneralized(shape) || (automaton.acceptance.sets <= 1 && shape.kind !== "buchi");
  const isHopeless =
    automaton.acceptance.sets <= 1 && countStates(automaton) > THRESHOLDS.tableStates && !search.polish;
  if (fitsAsItIs && !shape.stateBased && (isAtFloor(reduced) || isHopeless))
    return { automaton, classOf, least: floor };

  const { budget } = automaton.alphabet;
  const direct = isAtFloor(reduced) && !shape.stateBased ? withLeastMemory(automaton, shape) : undefined;
  if (direct && (countStates(direct.automaton) <= direct.least || direct.isFinal || !search.isThorough)) return direct;
  const unmerged = (): Total => {
    const typed = isGeneralized(shape) ? automaton : quotientByBisimulation(addMemory(automaton, shape.kind));
    return shape.stateBased ? toStateBased(typed, true) : typed;
  };
  const isUnwieldy =
    automaton.target.length > THRESHOLDS.tableEdges ||
    (isGeneralized(shape) && countTerms(automaton.acceptance.condition) > THRESHOLDS.tableTerms);
  const layers =
    classOf &&
    !isUnwieldy &&
    budget.optional(
      THRESHOLDS.layerAllowances * search.work + THRESHOLDS.layerWorkPerEdge * automaton.target.length,
      () => layersOf(automaton, classOf),
    );
  if (!layers) return { automaton: unmerged(), classOf: undefined, least: floor };
  const results = layers.tables.map((table) => minimizeTable(table, shape, search, budget));
  const tables = results.map(({ table }) => table);
  const least = sum(results.map((own) => own.least));
  if (fitsAsItIs && !shape.stateBased && least === countStates(automaton)) return { automaton, classOf, least };
  const isUnchanged = tables.every((table, i) => table === layers.tables[i]);
  const assembled = isUnchanged ? undefined : assemble({ ...layers, tables }, shape.stateBased ?? false);
  return { automaton: assembled?.automaton ?? unmerged(), classOf: assembled?.classOf, least };
}

/** For an automaton with one state for each residual language, the decomposition's memory, which is a lower bound too. */
function withLeastMemory(automaton: Total, { kind }: Shape): (Minimized & { isFinal?: true }) | undefined {
  const { budget } = automaton.alphabet;
  const { condition } = automaton.acceptance;
  if (kind === "rabin" && isWideRabin(condition, budget)) return undefined;
  let memory: AcdMemory;
  try {
    memory = acdMemory(automaton, condition, { rabin: kind === "rabin" }, budget);
  } catch (error) {
    const isBlowUp = error instanceof LimitError && error.limit === "size";
    if (!isBlowUp || automaton.target.length > THRESHOLDS.tableEdges) throw error;
    // A parity condition is a Rabin condition too. With so many states, no search for fewer would end.
    const typed = withGroupedMemory(
      automaton,
      acdMemory(automaton, condition, { rabin: false, isGrouped: true }, budget),
    );
    return { automaton: typed, classOf: typed.keys, least: 0, isFinal: true };
  }
  if (memory.isTrivial) return { automaton, classOf: statesOf(automaton), least: countStates(automaton) };
  const typed = withMemory(automaton, memory);
  return { automaton: typed, classOf: typed.keys, least: memory.least };
}

function isGeneralized({ kind }: Shape): boolean {
  return kind === "generalized-rabin" || kind === "generalized-buchi";
}

/** Tables of the shape to start merging from, the most promising first, and a size that none can go below. */
interface Starts {
  readonly tables: readonly (() => Table)[];
  readonly least: number;
}

function minimizeTable(table: Table, shape: Shape, search: Search, budget: Budget): { table: Table; least: number } {
  const floor = floorOf(table);
  const atFloor =
    table.acceptance.sets === 0
      ? table
      : budget.optional(THRESHOLDS.stepAllowances * search.work, () => fitFloor(table, shape, budget) ?? false);
  if (atFloor) return { table: atFloor, least: floor };

  const safeFloorOf = (own: Table): number =>
    budget.optional(search.work, () => safeFloor(own, shape.kind, budget)) ?? 0;
  const safe = safeFloorOf(table);
  if (safe === countStates(table) && !shape.stateBased) return { table, least: safe };

  const findStarts = shape.stateBased ? startsOnStates : startsOnEdges;
  const starts = findStarts(table, shape, search, budget);
  // Only one wiring has a single state for each class, so if it does not fit, one state more is the least.
  const known = Math.max(starts.least, safe, floor + (atFloor === false ? 1 : 0));
  const firstStart = starts.tables[0]();
  // With its memory, the table may have become a Büchi automaton.
  const mayBeTighter = safe === 0 && firstStart !== table && countStates(firstStart) > known;
  const least = mayBeTighter ? Math.max(known, safeFloorOf(firstStart)) : known;
  const merge = (start: Table): Table => {
    const work = THRESHOLDS.quotientRounds * start.target.length;
    const quotient = countStates(start) > least ? budget.optional(work, () => quotientOfTable(start, budget)) : start;
    return mergeStates(quotient ?? start, shape, least, search.work, budget);
  };
  let best = merge(firstStart);
  for (const start of search.isThorough ? starts.tables.slice(1) : []) {
    const other = countStates(best) > least && budget.optional(THRESHOLDS.stepAllowances * search.work, start);
    if (!other) continue;
    const merged = merge(other);
    // Two starts that end at one size have most likely both found the least. With marks on states, starts differ more.
    if (!shape.stateBased && countStates(merged) === countStates(best)) break;
    best = minBy([best, merged], countStates);
  }
  return { table: search.polish && countStates(best) > least ? search.polish(best, shape, budget) : best, least };
}

function startsOnEdges(table: Table, shape: Shape, search: Search, budget: Budget): Starts {
  if (isGeneralized(shape)) return { tables: [(): Table => table], least: 0 };
  const floor = floorOf(table);
  const loose =
    countStates(table) === floor
      ? table
      : minimizeTable(table, { kind: "generalized-rabin" }, { work: search.work, isThorough: false }, budget).table;
  if (shape.kind === "rabin" && isWideRabin(loose.acceptance.condition, budget))
    return { tables: [(): Table => loose], least: 0 };
  const memoryOf = (start: Table, reversed: boolean): AcdMemory =>
    acdMemory(start, start.acceptance.condition, { rabin: shape.kind === "rabin", reversed }, budget);
  const memory = memoryOf(loose, false);
  return {
    tables: [
      (): Table => tableWith(loose, memory, budget),
      ...(loose === table ? [] : [(): Table => tableWith(table, memoryOf(table, false), budget)]),
      (): Table => tableWith(loose, memoryOf(loose, true), budget),
    ],
    // The runs of every deterministic automaton map onto the residual languages.
    least: countStates(loose) === floor ? memory.least : 0,
  };
}

function startsOnStates(table: Table, { kind }: Shape, search: Search, budget: Budget): Starts {
  // A parity automaton may have more states than a Rabin automaton, but far fewer different marks to remember.
  const kinds = kind === "rabin" || kind === "generalized-rabin" ? [kind, "parity" as const] : [kind];
  const onEdges = kinds.map((own) =>
    lazy(() => minimizeTable(table, { kind: own }, { work: search.work, isThorough: false }, budget)),
  );
  const onStates = ({ table: start }: { table: Table }, keepUniform: boolean): Table =>
    tableWith(start, lastMarks(start, start.acceptance, keepUniform), budget);
  return {
    tables: [
      ...onEdges.flatMap((result) => [false, true].map((keepUniform) => (): Table => onStates(result(), keepUniform))),
      // States that are redundant with marks on edges may be just the ones that marks on states need.
      (): Table =>
        onStates(
          {
            table: tableWith(
              table,
              acdMemory(table, table.acceptance.condition, { rabin: kind !== "parity" }, budget),
              budget,
            ),
          },
          false,
        ),
    ],
    least: onEdges[0]().least,
  };
}
