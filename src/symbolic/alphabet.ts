import type { Budget } from "../base/budget.js";
import { filled, lazy, mapped, Numbering, range } from "../base/collections.js";
import { PairNumbering, TupleNumbering } from "../base/tuples.js";
import { type Bdd, FALSE, Kernel, leaf, leafValue, TERMINAL, TRUE } from "./bdd.js";
import { Covers } from "./cover.js";
import { hasMark } from "./marks.js";
import { PairMemo } from "./pair-memo.js";

/**
 * A partition of the letters into cells: a multi-terminal diagram whose leaves number the cells in order of first
 * visit. That makes it canonical, so all states that split the letters alike share one, and all that is cached on it.
 */
export class Partition {
  labels: readonly Bdd[] | undefined;
  weights: readonly number[] | undefined;

  constructor(
    readonly root: Bdd,
    readonly size: number,
    readonly id: number,
  ) {}
}

/** A function of the letter: one value for each cell. */
export interface LetterMap<T> {
  readonly partition: Partition;
  readonly values: readonly T[];
}

/** The common refinement of two partitions, and for each of its cells the two that it lies in. */
export interface Meet {
  readonly partition: Partition;
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** The workspace of one translation: its propositions, which are the kernel's first variables, and its budget. */
export class Alphabet {
  readonly kernel: Kernel;
  /** The partition with one cell. */
  readonly whole: Partition = new Partition(leaf(0), 1, 0);
  readonly covers: () => Covers = lazy(() => new Covers(this.kernel));
  private readonly partitions = new Map<Bdd, Partition>([[leaf(0), this.whole]]);
  private readonly sides = new PairNumbering();
  private readonly meetKeys = new PairNumbering();
  private readonly meets: (Meet | undefined)[] = [];
  private readonly memo = new PairMemo();
  private readonly coarseningKeys = new TupleNumbering();
  private readonly coarsenings: Partition[] = [];
  private readonly variables: ReadonlyMap<string, number>;

  constructor(
    readonly propositions: readonly string[],
    readonly budget: Budget,
    /** The propositions again, in the order of their variables. */
    readonly order: readonly string[] = propositions,
  ) {
    this.kernel = new Kernel(budget, propositions.length);
    this.variables = new Map(mapped(order, (name, variable) => [name, variable]));
  }

  /** The letters in which the proposition holds. One that the alphabet lacks never holds. */
  proposition(name: string): Bdd {
    const variable = this.variables.get(name);
    return variable === undefined ? FALSE : this.kernel.literal(variable);
  }

  /** For each variable, the index of its proposition. */
  readonly indices: () => readonly number[] = lazy(() => {
    const indexOf = new Map(this.propositions.map((name, i) => [name, i]));
    return this.order.map((name) => indexOf.get(name) as number);
  });

  /** The letter in which proposition i holds if bit i of `bits` is set. */
  letter(bits: number): Bdd {
    const { kernel } = this;
    return this.propositions.reduceRight(
      (rest, name, i) =>
        hasMark(bits, i) ? kernel.and(rest, this.proposition(name)) : kernel.andNot(rest, this.proposition(name)),
      TRUE,
    );
  }

  /** What remains of `f` once the letter is known: a terminal, or a function of the variables below the propositions. */
  cut(f: Bdd): LetterMap<Bdd> {
    const rests = new Numbering<Bdd>();
    const root = this.kernel.replaceBelow(f, this.propositions.length, (rest) => leaf(rests.of(rest)));
    return { partition: this.intern(root, rests.values.length), values: rests.values };
  }

  /** For disjoint labels, the index of the one that holds the letter, or −1. */
  locate(labels: readonly Bdd[]): LetterMap<number> {
    const { partition, values } = this.cut(
      labels.reduce((rest, label, i) => this.kernel.ite(label, leaf(i), rest), FALSE),
    );
    return { partition, values: values.map(leafValue) };
  }

  /**
   * The cells `wholeInA` and `wholeInB` are not split: where one side of a product has decided the verdict, the other
   * need not be looked at, and its index is −1. A letter that lies in both may go to either.
   */
  meet(a: Partition, b: Partition, wholeInA: number = -1, wholeInB: number = -1): Meet {
    const key = this.meetKeys.of(this.sides.of(a.id, wholeInA), this.sides.of(b.id, wholeInB));
    const meet = (this.meets[key] ??= this.refine(a, b, wholeInA, wholeInB));
    this.budget.spend(meet.left.length);
    return meet;
  }

  /** The common refinement of many partitions; `values[i][cell]` is the cell of the i-th that `cell` lies in. */
  meetAll(partitions: readonly Partition[]): { partition: Partition; values: number[][] } {
    let partition = this.whole;
    const meets = mapped(partitions, (next) => {
      const meet = this.meet(partition, next);
      partition = meet.partition;
      return meet;
    });
    const values = new Array<number[]>(meets.length);
    let cells = range(partition.size);
    for (let i = meets.length - 1; i >= 0; i--) {
      const { left, right } = meets[i];
      this.budget.spend(cells.length);
      values[i] = mapped(cells, (cell) => right[cell]);
      cells = mapped(cells, (cell) => left[cell]);
    }
    return { partition, values };
  }

  /** Applies `combine` to the values that the maps have on the same letter. */
  zip<T, R>(maps: readonly LetterMap<T>[], combine: (values: T[]) => R): LetterMap<R> {
    const { partition, values: cells } = this.meetAll(mapped(maps, (map) => map.partition));
    const values: R[] = [];
    for (let cell = 0; cell < partition.size; cell++) {
      this.budget.spend(4 + maps.length);
      values.push(combine(mapped(maps, (map, i) => map.values[cells[i][cell]])));
    }
    return { partition, values };
  }

  /** Joins cells. `groups` gives each cell its new number, of `count`, in order of first appearance. */
  coarsen(partition: Partition, groups: readonly number[], count: number): Partition {
    if (count === partition.size) return partition;
    if (count === 1) return this.whole;
    const key = this.coarseningKeys.of([...groups, partition.id]);
    const regroup = (cell: Bdd): Bdd => leaf(groups[leafValue(cell)]);
    return (this.coarsenings[key] ??= this.intern(this.kernel.replaceBelow(partition.root, TERMINAL, regroup), count));
  }

  /** The same function, with one cell for each distinct value. */
  joinEqual<T>({ partition, values }: LetterMap<T>): LetterMap<T> {
    const distinct = new Numbering<T>();
    const groups = values.map((value) => distinct.of(value));
    return { partition: this.coarsen(partition, groups, distinct.values.length), values: distinct.values };
  }

  /** The letters of each cell. */
  labels(partition: Partition): readonly Bdd[] {
    return (partition.labels ??= this.separate(partition));
  }

  cellOf(partition: Partition, isTrue: (variable: number) => boolean): number {
    return leafValue(this.kernel.evaluate(partition.root, isTrue));
  }

  /** The partition whose diagram is `root`, with leaves already in order of first visit. */
  intern(root: Bdd, size: number): Partition {
    let partition = this.partitions.get(root);
    if (!partition) this.partitions.set(root, (partition = new Partition(root, size, this.partitions.size)));
    return partition;
  }

  private refine(a: Partition, b: Partition, wholeInA: number, wholeInB: number): Meet {
    if (wholeInA < 0 && wholeInB < 0) {
      if (a === b) return { partition: a, left: range(a.size), right: range(a.size) };
      if (a === this.whole) return { partition: b, left: filled(b.size, 0), right: range(b.size) };
      if (b === this.whole) return { partition: a, left: range(a.size), right: filled(a.size, 0) };
    }
    this.memo.begin();
    const cells = new PairNumbering();
    const root = this.pairCells(a.root, b.root, wholeInA, wholeInB, cells);
    return { partition: this.intern(root, cells.left.length), left: cells.left, right: cells.right };
  }

  private pairCells(f: Bdd, g: Bdd, wholeInF: number, wholeInG: number, cells: PairNumbering): Bdd {
    // The leaf for −1 is FALSE, which no partition has.
    if (f === leaf(wholeInF)) return leaf(cells.of(wholeInF, -1));
    if (g === leaf(wholeInG)) return leaf(cells.of(-1, wholeInG));
    if (f < 0 && g < 0) return leaf(cells.of(leafValue(f), leafValue(g)));
    const { kernel: k, memo } = this;
    const known = memo.recall(f, g);
    if (known !== undefined) return known;
    const vf = k.variableOf(f);
    const vg = k.variableOf(g);
    const low = this.pairCells(vf <= vg ? k.low(f) : f, vg <= vf ? k.low(g) : g, wholeInF, wholeInG, cells);
    const high = this.pairCells(vf <= vg ? k.high(f) : f, vg <= vf ? k.high(g) : g, wholeInF, wholeInG, cells);
    this.budget.spend(1);
    return memo.remember(f, g, k.node(Math.min(vf, vg), low, high));
  }

  private separate(partition: Partition): Bdd[] {
    const k = this.kernel;
    // For each node, the cells below it in ascending order, each followed by the letters that lead there.
    const known = new Map<Bdd, number[]>();
    const below = (f: Bdd): number[] => known.get(f) ?? [leafValue(f), TRUE];
    for (const f of k.reachable([partition.root])) {
      const low = below(k.low(f));
      const high = below(k.high(f));
      const merged: number[] = [];
      for (let i = 0, j = 0; i < low.length || j < high.length;) {
        const cell = Math.min(i < low.length ? low[i] : TERMINAL, j < high.length ? high[j] : TERMINAL);
        const ifLow = i < low.length && low[i] === cell ? low[(i += 2) - 1] : FALSE;
        const ifHigh = j < high.length && high[j] === cell ? high[(j += 2) - 1] : FALSE;
        merged.push(cell, k.node(k.variableOf(f), ifLow as Bdd, ifHigh as Bdd));
      }
      this.budget.spend(merged.length);
      known.set(f, merged);
    }
    return below(partition.root).filter((_, i) => i % 2 === 1) as Bdd[];
  }
}

/** Makes the workspace for an automaton that is being read, once its propositions are known. */
export type MakeAlphabet = (propositions: readonly string[]) => Alphabet;
