import { generalizedBuchi } from "../../automata/acceptance.js";
import { type Automaton, enabledEdges } from "../../automata/automaton.js";
import { Cycles } from "../../automata/cycles.js";
import { type Machine, rowOfSteps, type Step } from "../../automata/explore.js";
import { statesOf } from "../../automata/graph.js";
import { memoize, Numbering, range } from "../../base/collections.js";
import { PairNumbering } from "../../base/tuples.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE } from "../../symbolic/bdd.js";
import { type Marks, NO_MARKS, shiftMarks, union } from "../../symbolic/marks.js";

// Klein and Baier 2007.

/**
 * §3.3: on a letter of `letters`, runs ahead to the cycle that repeating it leads to, once around, and on to the
 * cycle's least state. Keeps the language if that is closed under stuttering these letters.
 */
export function stutter(alphabet: Alphabet, machine: Machine, letters: Bdd): Machine {
  const { kernel, budget } = alphabet;
  const edgesOf = memoize((key: number) => {
    const { partition, targets, marks } = machine.row(key);
    return alphabet.labels(partition).map((label, cell) => ({ label, target: targets[cell], marks: marks[cell] }));
  });
  return {
    ...machine,
    verdictOf: undefined,
    classOf: undefined,
    row: (key) => {
      const edges = edgesOf(key).map((edge) => ({ ...edge, label: kernel.andNot(edge.label, letters) }));
      const pending = [{ label: letters, path: [key], seen: NO_MARKS }];
      for (const { label: repeated, path, seen } of pending) {
        for (const edge of edgesOf(path[path.length - 1])) {
          budget.spend(2);
          const label = kernel.and(repeated, edge.label);
          if (label === FALSE) continue;
          const marks = union(seen, edge.marks);
          const loop = path.indexOf(edge.target);
          if (loop < 0) pending.push({ label, path: [...path, edge.target], seen: marks });
          else edges.push({ label, target: Math.min(...path.slice(loop)), marks });
        }
      }
      const { partition, values } = alphabet.locate(edges.map((edge) => edge.label));
      return rowOfSteps({ partition, values: values.map((i) => edges[i]) });
    },
  };
}

/** For each class of letters and each state, where one such letter leads. */
function stepsByClass(buchi: Automaton, cells: readonly (readonly number[])[], classes: number): Step[][][] {
  const enabled = statesOf(buchi).map((state) => enabledEdges(buchi, state).values);
  return range(classes).map((letter) =>
    enabled.map((edges, state) =>
      edges[cells[state][letter]].map((edge) => ({ target: buchi.target[edge], marks: buchi.marks[edge] })),
    ),
  );
}

/** Where one or more copies of a letter lead, and with which marks. */
function repeated(steps: readonly (readonly Step[])[], state: number): Step[] {
  const reached = new Map<number, Marks>();
  const pending = [...steps[state]];
  for (const { target, marks } of pending) {
    const known = reached.get(target);
    if (known !== undefined && union(known, marks) === known) continue;
    reached.set(target, marks);
    for (const next of steps[target]) pending.push({ target: next.target, marks: union(marks, next.marks) });
  }
  return [...reached].map(([target, marks]) => ({ target, marks }));
}

/**
 * §3.2: the letters that may be stuttered, from Büchi automata for a formula and its negation. A letter is out if a
 * word of one becomes a word of the other by repeating it more or less often. Letters that no edge tells apart are
 * checked together, and those left when `work` is spent count as out.
 */
export function insensitiveLetters(positive: Automaton, negative: Automaton, work: number): Bdd {
  const { alphabet } = positive;
  let letters = FALSE;
  alphabet.budget.optional(work, () => {
    const partitions = [positive, negative].map((buchi) =>
      statesOf(buchi).map((state) => enabledEdges(buchi, state).partition),
    );
    const { partition, values: cells } = alphabet.meetAll(partitions.flat());
    const left = stepsByClass(positive, cells, partition.size);
    const right = stepsByClass(negative, cells.slice(partitions[0].length), partition.size);

    const pairs = new PairNumbering();
    const zip = (a: readonly Step[], b: readonly Step[]): Step[] =>
      a.flatMap((p) =>
        b.map((q) => ({ target: pairs.of(p.target, q.target), marks: union(p.marks, shiftMarks(q.marks, 1)) })),
      );
    const plain = memoize((pair: number) => {
      const steps = left.flatMap((byState, letter) => zip(byState[pairs.left[pair]], right[letter][pairs.right[pair]]));
      alphabet.budget.spend(partition.size + 4 * steps.length);
      return [...new Map(steps.map((step) => [4 * step.target + Number(step.marks), step])).values()];
    });
    const start = pairs.of(positive.initial[0], negative.initial[0]);

    alphabet.labels(partition).forEach((label, letter) => {
      const [stutterLeft, stutterRight] = [left, right].map((steps) =>
        memoize((state: number) => repeated(steps[letter], state)),
      );
      const reached = new Numbering<number>();
      const graph = { first: [0], target: [] as number[], marks: [] as Marks[] };
      reached.of(start);
      for (const pair of reached.values) {
        for (const { target, marks } of [
          ...plain(pair),
          ...zip(stutterLeft(pairs.left[pair]), stutterRight(pairs.right[pair])),
        ]) {
          graph.target.push(reached.of(target));
          graph.marks.push(marks);
        }
        graph.first.push(graph.target.length);
      }
      const cycles = new Cycles(graph, alphabet.budget);
      const { condition } = generalizedBuchi(2);
      if (!cycles.components().some((component) => cycles.find(component, condition)))
        letters = alphabet.kernel.or(letters, label);
    });
  });
  return letters;
}
