import { commonLayout, layoutOfTerms, renumberForTerms } from "../acceptance/pairs.js";
import { isWeak, verdictsOf } from "../acceptance/redundant-marks.js";
import { ACCEPT_ALL, ACCEPT_NONE, type Acceptance, generalizedRabin } from "../automata/acceptance.js";
import type { Total } from "../automata/automaton.js";
import { componentsOf } from "../automata/components.js";
import { termsOf } from "../automata/condition.js";
import { Cycles } from "../automata/cycles.js";
import { exploreTotal } from "../automata/explore.js";
import { edgesOf, type Graph, statesOf } from "../automata/graph.js";
import { groupBy, range } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Partition } from "../symbolic/alphabet.js";
import { type Marks, NO_MARKS } from "../symbolic/marks.js";

/**
 * A strongly connected automaton for one component of the residual languages, without the edges that leave it. All
 * states of a class have one edge for each of that class's letters, in the same order, so tables can be compared and
 * rewired without BDDs. A letter here is a set of real letters that no state of the class tells apart.
 */
export interface Table extends Graph {
  readonly classOf: readonly number[];
  readonly acceptance: Acceptance;
}

/** How the real letters act on a residual class. */
interface Letters {
  readonly partition: Partition;
  /** For each cell, the index of its edge in a table, or −1 if it leaves the layer. */
  readonly letterOf: readonly number[];
  /** For each cell, the class that it leads to. */
  readonly next: readonly number[];
  /** A state of the source automaton in this class. */
  readonly witness: number;
}

/**
 * A reduced automaton taken apart. A run changes layers finitely often and may enter one at any state of the right
 * class, so each table can be replaced by another for the same languages on its own.
 */
export interface Layers {
  readonly source: Total;
  readonly initialClass: number;
  readonly letters: ReadonlyMap<number, Letters>;
  readonly tables: readonly Table[];
}

/** Needs the states of each class to lie in one component, as `reduceByResiduals` leaves them. */
export function layersOf(automaton: Total, classOf: readonly number[]): Layers {
  const { alphabet, first, target } = automaton;
  const component = componentsOf(automaton);
  const cycles = new Cycles(automaton, alphabet.budget);
  const weakVerdicts = new Map<number, Acceptance>();
  const mixed = new Set<number>();
  for (const verdicts of verdictsOf(cycles, automaton.acceptance.condition)) {
    const c = component[cycles.source[verdicts.component.edges[0]]];
    if (!isWeak(verdicts)) mixed.add(c);
    else if (verdicts.accepting) weakVerdicts.set(c, ACCEPT_ALL);
  }

  const letters = new Map<number, Letters>();
  const innerEdges = new Array<number[]>(classOf.length);
  for (const [residual, states] of groupBy(statesOf(automaton), (state) => classOf[state])) {
    const { partition, values: cells } = alphabet.meetAll(states.map((state) => automaton.partitions[state]));
    const [witness] = states;
    const targets = cells[0].map((cell) => target[first[witness] + cell]);
    const staying = range(partition.size).filter((cell) => component[targets[cell]] === component[witness]);
    const letterOf = targets.map(() => -1);
    staying.forEach((cell, letter) => (letterOf[cell] = letter));
    letters.set(residual, { partition, letterOf, next: targets.map((state) => classOf[state]), witness });
    states.forEach((state, i) => (innerEdges[state] = staying.map((cell) => first[state] + cells[i][cell])));
  }

  const tables = [...groupBy(statesOf(automaton), (state) => component[state])].map(([c, states]): Table => {
    const index = new Map(states.map((state, i) => [state, i]));
    const edges = states.flatMap((state) => innerEdges[state]);
    let count = 0;
    return {
      first: [0, ...states.map((state) => (count += innerEdges[state].length))],
      target: edges.map((edge) => index.get(target[edge]) as number),
      marks: edges.map((edge) => (mixed.has(c) ? automaton.marks[edge] : NO_MARKS)),
      classOf: states.map((state) => classOf[state]),
      acceptance: mixed.has(c) ? automaton.acceptance : (weakVerdicts.get(c) ?? ACCEPT_NONE),
    };
  });
  return { source: automaton, initialClass: classOf[automaton.initial[0]], letters, tables };
}

/** Puts layers together again under one generalized Rabin condition. Tables with marks on states give marks on states. */
export function assemble(
  { source, initialClass, letters, tables }: Layers,
  stateBased: boolean,
): { automaton: Total; classOf: readonly number[] } {
  const { alphabet, describe } = source;
  const terms = tables.map((table) => termsOf(table.acceptance.condition, alphabet.budget));
  const layout = commonLayout(terms.map(layoutOfTerms));
  const renumber = tables.map((table, t) => renumberForTerms(terms[t], table.acceptance.sets, layout));
  const keys = new PairNumbering();
  const entries = new Map<number, number>();
  tables.forEach((table, t) =>
    table.classOf.forEach((c, state) => entries.has(c) || entries.set(c, keys.of(t, state))),
  );
  const lettersOf = (key: number): Letters => letters.get(tables[keys.left[key]].classOf[keys.right[key]]) as Letters;
  const automaton = exploreTotal(alphabet, {
    initial: entries.get(initialClass) as number,
    acceptance: generalizedRabin(layout),
    describe: describe && ((key) => describe(lettersOf(key).witness)),
    row: (key) => {
      const t = keys.left[key];
      const table = tables[t];
      const edges = edgesOf(table, keys.right[key]);
      const marks = edges.map((edge) => renumber[t](table.marks[edge]));
      const leaving: Marks = stateBased ? (marks.at(0) ?? NO_MARKS) : NO_MARKS;
      const { partition, letterOf, next } = lettersOf(key);
      return {
        partition,
        targets: letterOf.map((l, cell) =>
          l < 0 ? (entries.get(next[cell]) as number) : keys.of(t, table.target[edges[l]]),
        ),
        marks: letterOf.map((l) => (l < 0 ? leaving : marks[l])),
      };
    },
  });
  return { automaton, classOf: automaton.keys.map((key) => tables[keys.left[key]].classOf[keys.right[key]]) };
}
