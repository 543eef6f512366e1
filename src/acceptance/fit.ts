import { type Condition, holds, negate } from "../automata/condition.js";
import type { Cycle, Cycles } from "../automata/cycles.js";
import {
  ascending,
  filled,
  isSortedSubset,
  mapped,
  minusSorted,
  undominated,
  uniteSorted,
} from "../base/collections.js";
import { TupleNumbering } from "../base/tuples.js";

/** Fewer items than one in this many are sparse. */
const SPARSE = 32;

/** Sorted numbers of items. */
export type Items = readonly number[];

/** A generalized Rabin pair: accepts a cycle that stays within `allowed` and meets each of `infs`. */
export interface RabinPair {
  readonly allowed: Items;
  readonly infs: readonly Items[];
}

/**
 * Decides which kinds of acceptance condition can tell the accepting cycles of a graph from the rejecting ones when
 * marks may only be put on *items*, groups of edges, and finds such a condition. The items are
 *
 * - the edges themselves, to change the condition of an automaton on the same transitions;
 * - the states, for marks on states;
 * - the edges or states of a smaller automaton, when the graph is its product with a correct one.
 *
 * No item may have edges inside two components. This is the top-down reading of the alternating cycle decomposition
 * (Casares et al., TACAS 2022), with each cycle replaced by the items on it.
 */
export class Fit {
  private readonly negation: Condition;
  private readonly stamps: number[];
  private stamp = 0;

  /** Without `itemOf`, each edge is an item. */
  constructor(
    readonly cycles: Cycles,
    private readonly condition: Condition,
    readonly itemCount: number,
    private readonly itemOf?: readonly number[],
  ) {
    this.negation = negate(condition);
    this.stamps = itemOf ? filled(itemCount, 0) : [];
  }

  /**
   * Parity levels for the items of `components`, with the fewest levels: the least level on a cycle decides, and
   * level 0 accepts if `firstAccepts`. Other items get −1. Undefined if no parity condition fits within `most` levels.
   */
  levels(components: readonly Cycle[], firstAccepts: boolean, most: number = Infinity): number[] | undefined {
    const level = filled(this.itemCount, -1);
    for (const component of components) {
      let items = this.itemsOn([component]);
      let remaining = [component];
      for (let current = 0, idle = 0; items.length > 0; current++) {
        if (idle === 2 || current === most) return undefined;
        for (let i = 0; i < items.length; i++) level[items[i]] = current;
        // Only the items on a cycle of the opposite verdict need a later level.
        const opposite = (current % 2 === 0) === firstAccepts ? this.negation : this.condition;
        const found = this.cycles.maximal(remaining, opposite);
        const kept = this.itemsOn(found);
        idle = kept.length === items.length ? idle + 1 : 0;
        if (idle === 0) remaining = found.length === 1 && !this.itemOf ? found : this.within(component, kept);
        items = kept;
      }
    }
    return level;
  }

  /** The levels for an accepting level 0, and those for a rejecting one, at the cost of one search. */
  bothLevels(components: readonly Cycle[]): [number[], number[]] | undefined {
    const [ifAccepts, ifRejects] = [filled(this.itemCount, -1), filled(this.itemCount, -1)];
    for (const accepts of [true, false]) {
      const own = components.filter(({ marks }) => holds(this.condition, marks) === accepts);
      const level = own.length === 0 ? [] : this.levels(own, accepts);
      if (!level) return undefined;
      // Where level 0 has the other verdict than a whole component, it stays empty there.
      for (let item = 0; item < level.length; item++) {
        if (level[item] < 0) continue;
        ifAccepts[item] = level[item] + (accepts ? 0 : 1);
        ifRejects[item] = level[item] + (accepts ? 1 : 0);
      }
    }
    return [ifAccepts, ifRejects];
  }

  /** Pairs for one component, each with one Inf set unless `generalized`; undefined if none fit. */
  pairs(component: Cycle, generalized: boolean): RabinPair[] | undefined {
    const pairs: RabinPair[] = [];
    const seen = new TupleNumbering();
    const pending = this.acceptingWithin(component, undefined);
    for (const allowed of pending) {
      const count = seen.values.length;
      if (seen.of(allowed) < count) continue;
      const rejecting = this.rejectingWithin(component, allowed);
      const obstacles =
        generalized && rejecting.length > 1 ? this.obstaclesAmong(component, rejecting) : [this.itemsOn(rejecting)];
      if (obstacles.some((items) => items.length === allowed.length)) return undefined;
      pairs.push({ allowed, infs: obstacles.map((items) => minusSorted(allowed, items)) });
      for (const items of obstacles) for (const inner of this.acceptingWithin(component, items)) pending.push(inner);
    }
    return pairs;
  }

  /** The Inf sets of a generalized Büchi condition for one component; undefined if none fits. */
  buchiSets(component: Cycle): Items[] | undefined {
    const items = this.itemsOn([component]);
    const obstacles = this.obstaclesAmong(component, this.rejectingWithin(component, items));
    if (obstacles.some((obstacle) => this.acceptingWithin(component, obstacle).length > 0)) return undefined;
    return obstacles.map((obstacle) => minusSorted(items, obstacle));
  }

  /** The Rabin pair on `allowed` that accepts the most without accepting a rejecting cycle. */
  widestPair(component: Cycle, allowed: Items): RabinPair {
    return { allowed, infs: [minusSorted(allowed, this.itemsOn(this.rejectingWithin(component, allowed)))] };
  }

  /** Whether `pairs` accept every accepting cycle within `region`. */
  covers(component: Cycle, pairs: readonly RabinPair[], region: Items): boolean {
    const pending = this.within(component, region);
    for (let cycle = pending.pop(); cycle; cycle = pending.pop()) {
      if (!holds(this.condition, cycle.marks)) {
        for (const inner of this.cycles.maximal([cycle], this.condition)) pending.push(inner);
        continue;
      }
      const items = this.itemsOn([cycle]);
      this.cycles.budget.spend(items.length * pairs.length);
      const pair = pairs.find(
        ({ allowed, infs }) =>
          isSortedSubset(items, allowed) && infs.every((inf) => minusSorted(items, inf).length < items.length),
      );
      if (!pair) return false;
      for (const inf of pair.infs) for (const inner of this.within(cycle, minusSorted(items, inf))) pending.push(inner);
    }
    return true;
  }

  itemsOn(cycles: readonly Cycle[]): Items {
    const { itemOf, stamps } = this;
    if (!itemOf) return cycles.length === 1 ? cycles[0].edges : uniteAll(mapped(cycles, (cycle) => cycle.edges));
    const stamp = ++this.stamp;
    const items: number[] = [];
    for (const { edges } of cycles) {
      for (let i = 0; i < edges.length; i++) {
        const item = itemOf[edges[i]];
        if (stamps[item] !== stamp) items.push(item);
        stamps[item] = stamp;
      }
    }
    if (items.length * SPARSE < stamps.length) return sortItems(items);
    // Where the items lie dense, reading them off in order is faster than sorting.
    for (let item = 0, count = 0; count < items.length; item++) if (stamps[item] === stamp) items[count++] = item;
    return items;
  }

  /** The maximal cycles of `cycle` on these items. */
  private within(cycle: Cycle, items: Items): Cycle[] {
    const { itemOf, stamps } = this;
    if (items.length === 0) return [];
    if (!itemOf) return items.length === cycle.edges.length ? [cycle] : this.cycles.split(items);
    const stamp = ++this.stamp;
    for (let i = 0; i < items.length; i++) stamps[items[i]] = stamp;
    const edges: number[] = [];
    for (let i = 0; i < cycle.edges.length; i++)
      if (stamps[itemOf[cycle.edges[i]]] === stamp) edges.push(cycle.edges[i]);
    return edges.length === cycle.edges.length ? [cycle] : this.cycles.split(edges);
  }

  /** Sets of items that cover each of the rejecting cycles. Those that form no accepting cycle together share one. */
  private obstaclesAmong(component: Cycle, rejecting: readonly Cycle[]): Items[] {
    const groups: Items[] = [];
    for (const obstacle of this.largest(rejecting)) {
      const i = groups.findIndex((group) => this.acceptingWithin(component, uniteSorted(group, obstacle)).length === 0);
      if (i < 0) groups.push(obstacle);
      else groups[i] = uniteSorted(groups[i], obstacle);
    }
    return groups;
  }

  private rejectingWithin(component: Cycle, items: Items): Cycle[] {
    return this.cycles.maximal(this.within(component, items), this.negation);
  }

  private acceptingWithin(component: Cycle, items: Items | undefined): Items[] {
    return this.largest(this.cycles.maximal(items ? this.within(component, items) : [component], this.condition));
  }

  /** The sets of items on the cycles, without those that another contains. */
  private largest(cycles: readonly Cycle[]): Items[] {
    const sets = mapped(cycles, (cycle) => this.itemsOn([cycle]));
    if (!this.itemOf) return sets;
    this.cycles.budget.spend(sets.length ** 2);
    return undominated(sets, (larger, smaller) => isSortedSubset(smaller, larger));
  }
}

function sortItems(items: number[]): Items {
  return items.length > 64 ? Array.from(Int32Array.from(items).sort()) : items.sort(ascending);
}

function uniteAll(sets: readonly Items[]): Items {
  if (sets.length < 2) return sets.at(0) ?? [];
  const half = sets.length >> 1;
  return uniteSorted(uniteAll(sets.slice(0, half)), uniteAll(sets.slice(half)));
}
