import { memoize } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { FALSE } from "../symbolic/bdd.js";
import { mark, type Marks, NO_MARKS, shiftMarks, union } from "../symbolic/marks.js";
import { type Acceptance, BUCHI } from "./acceptance.js";
import { type Automaton, type Edge, outgoing, type Row } from "./automaton.js";
import { holds, junction, shiftCondition } from "./condition.js";
import { type Branching, explore, type Machine } from "./explore.js";

function combine(kind: "&" | "|", a: Acceptance, b: Acceptance): Acceptance {
  return { sets: a.sets + b.sets, condition: junction(kind, [a.condition, shiftCondition(b.condition, a.sets)]) };
}

/** Two rows side by side, the marks of the second moved up by `offset`. `pair` gives the key of two targets. */
export function zipRows(
  alphabet: Alphabet,
  a: Row,
  b: Row,
  offset: number,
  pair: (p: number, q: number) => number,
): Row {
  const { partition, left, right } = alphabet.meet(a.partition, b.partition);
  const shifted = b.marks.map((marks) => shiftMarks(marks, offset));
  const targets: number[] = [];
  const marks: Marks[] = [];
  for (let cell = 0; cell < left.length; cell++) {
    targets.push(pair(a.targets[left[cell]], b.targets[right[cell]]));
    marks.push(union(a.marks[left[cell]], shifted[right[cell]]));
  }
  return { partition, targets, marks };
}

/** Stands for a component that no longer matters. */
const DROPPED = -(2 ** 30);

/** The intersection or union of two machines. Once one is in a sink that settles the verdict, the other is dropped. */
export function product(alphabet: Alphabet, kind: "&" | "|", a: Machine, b: Machine): Machine {
  const idle: Row = { partition: alphabet.whole, targets: [DROPPED], marks: [NO_MARKS] };
  const [left, right] = [a, b].map((machine) => {
    const row = memoize((key: number) => (key === DROPPED ? idle : machine.row(key)));
    const settles = memoize((key: number) => {
      const { targets, marks } = row(key);
      const isSink = key !== DROPPED && targets.length === 1 && targets[0] === key;
      return isSink && holds(machine.acceptance.condition, marks[0]) === (kind === "|");
    });
    return { row, settles };
  });
  const pairs = new PairNumbering();
  const pair = (p: number, q: number): number =>
    left.settles(p) ? pairs.of(p, DROPPED) : right.settles(q) ? pairs.of(DROPPED, q) : pairs.of(p, q);
  const describe = (key: number): string => {
    const parts = [a, b].flatMap((machine, i) => {
      const part = (i === 0 ? pairs.left : pairs.right)[key];
      return part === DROPPED ? [] : (machine.describe?.(part) ?? "");
    });
    return parts
      .map((text) => (kind === "&" && parts.length > 1 && text.includes("|") ? `(${text})` : text))
      .join(` ${kind} `);
  };
  return {
    initial: pair(a.initial, b.initial),
    acceptance: combine(kind, a.acceptance, b.acceptance),
    describe: a.describe && b.describe && describe,
    row: (key) => zipRows(alphabet, left.row(pairs.left[key]), right.row(pairs.right[key]), a.acceptance.sets, pair),
  };
}

/** The intersection of any two automata. */
export function intersection(alphabet: Alphabet, a: Branching, b: Branching): Automaton {
  const pairs = new PairNumbering();
  const [leftEdges, rightEdges] = [memoize(a.edges), memoize(b.edges)];
  return explore(alphabet, {
    initial: a.initial.flatMap((p) => b.initial.map((q) => pairs.of(p, q))),
    acceptance: combine("&", a.acceptance, b.acceptance),
    edges: (key) => {
      const edges: Edge[] = [];
      for (const e of leftEdges(pairs.left[key])) {
        const others = rightEdges(pairs.right[key]);
        alphabet.budget.spend(others.length);
        for (const f of others) {
          const label = alphabet.kernel.and(e.label, f.label);
          if (label === FALSE) continue;
          edges.push({
            label,
            target: pairs.of(e.target, f.target),
            marks: union(e.marks, shiftMarks(f.marks, a.acceptance.sets)),
          });
        }
      }
      return edges;
    },
  });
}

/** The union of any two automata, side by side. Each gets one more set, on all its edges, to tell their runs apart. */
export function disjointUnion(a: Automaton, b: Automaton): Automaton {
  const own = (acceptance: Acceptance): Acceptance => combine("&", BUCHI, acceptance);
  const offsets = [0, 1 + a.acceptance.sets];
  return explore(a.alphabet, {
    initial: [a, b].flatMap((automaton, side) => automaton.initial.map((state) => 2 * state + side)),
    acceptance: combine("|", own(a.acceptance), own(b.acceptance)),
    edges: (key) =>
      outgoing(key % 2 === 0 ? a : b, Math.floor(key / 2)).map(({ label, target, marks }) => ({
        label,
        target: 2 * target + (key % 2),
        marks: shiftMarks(union(mark(0), shiftMarks(marks, 1)), offsets[key % 2]),
      })),
  });
}
