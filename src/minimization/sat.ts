import { layoutOfTerms } from "../acceptance/pairs.js";
import type { Shape } from "../acceptance/relabel.js";
import { type Acceptance, BUCHI, generalizedBuchi, generalizedRabin, parity, rabin } from "../automata/acceptance.js";
import { all, holds, negate, shiftCondition, termsOf } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { tour } from "../automata/emptiness.js";
import { countStates, sourcesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import type { Budget } from "../base/budget.js";
import { maximum } from "../base/collections.js";
import { shiftMarks, union } from "../symbolic/marks.js";
import type { Table } from "./layers.js";
import { floorOf, mergeStates } from "./merge.js";
import { fitWiring, productWith } from "./rewire.js";
import { Encoding, type Sample, type Solver } from "./sat-encoding.js";

/** Makes a solver that stops when `shouldStop` says so. */
export type SolverFactory = (shouldStop: () => boolean) => Solver;

/** The condition to look for: as large as the table's own, and a little more. */
function roomyAcceptance(table: Table, { kind }: Shape, budget: Budget): Acceptance {
  const layout = layoutOfTerms(termsOf(table.acceptance.condition, budget));
  if (kind === "buchi") return BUCHI;
  if (kind === "generalized-buchi") return generalizedBuchi(maximum(layout) + 1);
  if (kind === "parity") return parity("min odd", 2 * layout.length);
  return kind === "rabin" ? rabin(layout.length + 1) : generalizedRabin([...layout.map((infs) => infs + 1), 1]);
}

/** Words on which a loop of the candidate and the reference disagree, from a bottom component of their product. */
function counterexamples(reference: Table, candidate: Table, budget: Budget): Sample[] {
  const product = productWith(reference, candidate, 0, budget);
  const { sets, condition: right } = reference.acceptance;
  const marks = product.marks.map((own, edge) => union(own, shiftMarks(candidate.marks[product.edgeOf[edge]], sets)));
  const cycles = new Cycles({ ...product, marks }, budget);
  const claimed = shiftCondition(candidate.acceptance.condition, sets);
  const source = sourcesOf(candidate);
  const [bottom] = cycles.components();
  return [all([right, negate(claimed)]), all([negate(right), claimed])].flatMap((wrong) =>
    cycles
      .maximal([bottom], wrong)
      .slice(0, THRESHOLDS.samplesPerRound)
      .map((cycle) => {
        const edges = tour(cycles, cycle, cycles.source[cycle.edges[0]]).map((edge) => product.edgeOf[edge]);
        return {
          residual: candidate.classOf[source[edges[0]]],
          letters: edges.map((edge) => edge - candidate.first[source[edge]]),
          isAccepted: holds(right, cycle.marks),
        };
      }),
  );
}

/** A table whose states have the given classes, if the solver finds one. Adds what it learns to `samples`. */
function synthesize(
  table: Table,
  classOf: number[],
  shape: Shape,
  samples: Sample[],
  solver: Solver,
  budget: Budget,
): Table | undefined {
  const encoding = new Encoding(
    solver,
    table,
    classOf,
    roomyAcceptance(table, shape, budget),
    shape.stateBased ?? false,
  );
  for (let known = 0; ;) {
    for (; known < samples.length; known++) encoding.require(samples[known]);
    budget.spend(1000 + encoding.literals / 4);
    const isSatisfiable = solver.solve(THRESHOLDS.conflictsPerSlice);
    budget.checkClock();
    if (isSatisfiable === false) return undefined;
    if (isSatisfiable === undefined) {
      budget.spend(THRESHOLDS.conflictsPerSlice * THRESHOLDS.workPerConflict);
      continue;
    }
    const candidate = encoding.decode();
    // The transitions may be right even if the solver's marks are not.
    const fitted = fitWiring(table, candidate, 0, shape, budget);
    if (fitted) return fitted;
    samples.push(...counterexamples(table, candidate, budget));
  }
}

/**
 * SAT-based minimisation: asks, class by class, for a table with one state fewer. Baarir and Duret-Lutz encode all
 * cycles of the product at once; here the solver only sees the words on which its earlier guesses were wrong.
 */
export function minimizeBySat(
  start: Table,
  shape: Shape,
  newSolver: SolverFactory,
  work: number,
  budget: Budget,
): Table {
  const samples: Sample[] = [];
  let table = start;
  budget.optional(work, () => {
    for (const residual of new Set(start.classOf)) {
      // The caller has tried the floor itself.
      while (
        countStates(table) > floorOf(table) + 1 &&
        table.classOf.indexOf(residual) < table.classOf.lastIndexOf(residual)
      ) {
        const classOf = table.classOf.toSpliced(table.classOf.lastIndexOf(residual), 1);
        const solver = newSolver(() => budget.isOverdue());
        try {
          const smaller = budget.optional(THRESHOLDS.workPerQuestion, () =>
            synthesize(table, classOf, shape, samples, solver, budget),
          );
          if (!smaller) break;
          table = smaller;
          table = mergeStates(smaller, shape, floorOf(table) + 1, THRESHOLDS.workPerQuestion, budget);
        } finally {
          solver.dispose();
        }
      }
    }
  });
  return table;
}
