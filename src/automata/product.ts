import { mapped, memoize } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { FALSE } from "../symbolic/bdd.js";
import { mark, type Marks, NO_MARKS, shiftMarks, union } from "../symbolic/marks.js";
import { type Acceptance, BUCHI } from "./acceptance.js";
import { type Automaton, type Edge, outgoing, type Row } from "./automaton.js";
import { all, any, junction, negate, shiftCondition } from "./condition.js";
import { type Branching, explore, type Machine } from "./explore.js";

/** What the tables of a product take for a pair of states, at their emptiest. */
const BYTES_PER_PAIR = 200;

type Connective = "&" | "|" | "<->";

/** The condition of a product, whose marks are those of `a` and then those of `b`. */
export function combine(kind: Connective, a: Acceptance, b: Acceptance): Acceptance {
  const sides = [a.condition, shiftCondition(b.condition, a.sets)];
  return {
    sets: a.sets + b.sets,
    condition: kind === "<->" ? any([all(sides), all(sides.map(negate))]) : junction(kind, sides),
  };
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
  const shifted = mapped(b.marks, (marks) => shiftMarks(marks, offset));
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

/** One side of a product: its rows, each computed once, with its marks in their place among the product's. */
class Factor {
  private readonly rows = new Map<number, Row & { decided: number }>();

  constructor(
    private readonly machine: Machine,
    private readonly offset: number,
    /** The verdict of this side that settles the product's. */
    private readonly decisive: boolean | undefined,
    private readonly alphabet: Alphabet,
  ) {
    this.rows.set(DROPPED, { partition: alphabet.whole, targets: [DROPPED], marks: [NO_MARKS], decided: -1 });
  }

  /** `decided` is the cell that leads to a sink with the decisive verdict, or −1. */
  row(key: number): Row & { decided: number } {
    let row = this.rows.get(key);
    if (!row) {
      const { partition, targets, marks } = this.machine.row(key);
      const shifted = this.offset === 0 ? marks : mapped(marks, (own) => shiftMarks(own, this.offset));
      this.rows.set(key, (row = this.withOneDecidedCell({ partition, targets, marks: shifted })));
    }
    return row;
  }

  private withOneDecidedCell({ partition, targets, marks }: Row): Row & { decided: number } {
    let decided = -1;
    let count = 0;
    const groups = new Array<number>(targets.length);
    for (let cell = 0; cell < targets.length; cell++)
      groups[cell] = !this.decides(targets[cell]) ? count++ : decided < 0 ? (decided = count++) : decided;
    if (count === targets.length) return { partition, targets, marks, decided };
    const isKept = (_: unknown, cell: number): boolean => groups[cell] !== decided || cell === decided;
    return {
      partition: this.alphabet.coarsen(partition, groups, count),
      targets: targets.filter(isKept),
      marks: marks.filter(isKept),
      decided,
    };
  }

  decides(key: number): boolean {
    return key !== DROPPED && this.decisive !== undefined && this.machine.verdictOf?.(key) === this.decisive;
  }
}

/** A Boolean combination of machines, built only as far as it is explored. */
export function product(alphabet: Alphabet, kind: Connective, machines: readonly Machine[]): Machine {
  return machines.reduce((a, b) => {
    const own = new Product(alphabet, kind, a, b);
    return {
      initial: own.initial(),
      acceptance: combine(kind, a.acceptance, b.acceptance),
      describe: a.describe && b.describe && ((key): string => own.describe(key)),
      row: (key): Row => own.row(key),
      verdictOf: (key): boolean | undefined => own.verdicts[key],
      classOf: (key): number => own.classOf(key),
    };
  });
}

/** Once one side is in a sink that settles the verdict, the other is dropped, and its letters are not looked at. */
class Product {
  readonly verdicts: (boolean | undefined)[] = [];
  private readonly decisive: boolean | undefined;
  private readonly left: Factor;
  private readonly right: Factor;
  private readonly pairs = new PairNumbering();
  private readonly classes = new PairNumbering();
  /** One state stands for all in which the verdict is settled. */
  private sink = -1;

  constructor(
    private readonly alphabet: Alphabet,
    private readonly kind: Connective,
    private readonly a: Machine,
    private readonly b: Machine,
  ) {
    this.decisive = kind === "<->" ? undefined : kind === "|";
    this.left = new Factor(a, 0, this.decisive, alphabet);
    this.right = new Factor(b, a.acceptance.sets, this.decisive, alphabet);
  }

  initial(): number {
    const [p, q] = [this.a.initial, this.b.initial];
    if (this.left.decides(p)) return this.settled(p, DROPPED);
    return this.right.decides(q) ? this.settled(DROPPED, q) : this.pair(p, q);
  }

  row(key: number): Row {
    const own = this.left.row(this.pairs.left[key]);
    const other = this.right.row(this.pairs.right[key]);
    const meet = this.alphabet.meet(own.partition, other.partition, own.decided, other.decided);
    const targets = new Array<number>(meet.left.length);
    const marks = new Array<Marks>(meet.left.length);
    for (let cell = 0; cell < targets.length; cell++) {
      const i = meet.left[cell];
      const j = meet.right[cell];
      if (i >= 0 && j >= 0) {
        targets[cell] = this.pair(own.targets[i], other.targets[j]);
        marks[cell] = union(own.marks[i], other.marks[j]);
      } else {
        targets[cell] = j < 0 ? this.settled(own.targets[i], DROPPED) : this.settled(DROPPED, other.targets[j]);
        marks[cell] = key !== this.sink ? NO_MARKS : j < 0 ? own.marks[i] : other.marks[j];
      }
    }
    return { partition: meet.partition, targets, marks };
  }

  classOf(key: number): number {
    return this.classes.of(classIn(this.a, this.pairs.left[key]), classIn(this.b, this.pairs.right[key]));
  }

  describe(key: number): string {
    const parts = [this.a, this.b].flatMap((machine, i) => {
      const part = (i === 0 ? this.pairs.left : this.pairs.right)[key];
      return part === DROPPED ? [] : (machine.describe?.(part) ?? "");
    });
    return parts
      .map((text) => (this.kind !== "|" && parts.length > 1 && text.includes("|") ? `(${text})` : text))
      .join(` ${this.kind} `);
  }

  private settled(p: number, q: number): number {
    return this.sink >= 0 ? this.sink : (this.sink = this.pair(p, q));
  }

  private pair(p: number, q: number): number {
    const key = this.pairs.of(p, q);
    if (key === this.verdicts.length) this.verdicts.push(this.verdictOf(p, q));
    return key;
  }

  private verdictOf(p: number, q: number): boolean | undefined {
    if (p === DROPPED || q === DROPPED) return this.decisive;
    const own = this.a.verdictOf?.(p);
    const other = own === undefined ? undefined : this.b.verdictOf?.(q);
    return other === undefined ? undefined : this.kind === "<->" ? own === other : own;
  }
}

function classIn(machine: Machine, key: number): number {
  return key === DROPPED ? key : (machine.classOf?.(key) ?? key);
}

/** The intersection of any two automata. */
export function intersection(alphabet: Alphabet, a: Branching, b: Branching): Automaton {
  const pairs = new PairNumbering();
  const [leftEdges, rightEdges] = [memoize(a.edges), memoize(b.edges)];
  alphabet.budget.allocate(a.initial.length * b.initial.length, BYTES_PER_PAIR);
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
