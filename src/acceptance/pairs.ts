import { type Acceptance, generalizedRabin } from "../automata/acceptance.js";
import type { Disjunct } from "../automata/condition.js";
import type { Cycle } from "../automata/cycles.js";
import { filled, isSortedSubset, maximum, minusSorted, range, uniteSorted } from "../base/collections.js";
import { mark, type Marks, marksOf, members, NO_MARKS, renaming, union, without } from "../symbolic/marks.js";
import type { Fit, RabinPair } from "./fit.js";

/** The number of Inf sets of each pair of a generalized Rabin condition. */
export type Layout = readonly number[];

/** The least layout that has room for each of the given ones. */
export function commonLayout(layouts: readonly Layout[]): Layout {
  return range(maximum(layouts.map((layout) => layout.length))).map((pair) =>
    maximum(layouts.map((layout) => layout.at(pair) ?? 0)),
  );
}

/** The Fin set of each pair; its Inf sets follow it. */
function finSets(layout: Layout): number[] {
  let next = 0;
  return layout.map((infs) => (next += 1 + infs) - 1 - infs);
}

export function layoutOfTerms(terms: readonly Disjunct[]): Layout {
  return terms.map((term) => members(term.inf).length);
}

/** Rewrites marks over `sets` sets so that the condition with this layout says what `terms` said. */
export function renumberForTerms(terms: readonly Disjunct[], sets: number, layout: Layout): (marks: Marks) => Marks {
  const images = filled(sets, NO_MARKS);
  const add = (set: number, image: number): Marks => (images[set] = union(images[set], mark(image)));
  const everywhere = finSets(layout).flatMap((fin, pair) => {
    if (pair >= terms.length) return [fin];
    for (const set of members(terms[pair].fin)) add(set, fin);
    const infs = members(terms[pair].inf);
    infs.forEach((set, i) => add(set, fin + 1 + i));
    return range(layout[pair])
      .slice(infs.length)
      .map((i) => fin + 1 + i);
  });
  const rename = renaming(images);
  const constant = marksOf(everywhere);
  return constant === NO_MARKS ? rename : (marks) => union(rename(marks), constant);
}

/** The Rabin pairs of a component's parity levels. */
export function pairsOfLevels(items: readonly number[], level: readonly number[], firstAccepts: boolean): RabinPair[] {
  return range(maximum(items.map((item) => level[item])) + 1)
    .filter((l) => (l % 2 === 0) === firstAccepts)
    .map((l) => ({
      allowed: items.filter((item) => level[item] >= l),
      infs: [items.filter((item) => level[item] === l)],
    }))
    .filter((pair) => pair.infs[0].length > 0);
}

/** Joins Rabin pairs that do not disturb each other. Cheaper than `fewestPairs`, and less thorough. */
export function joinPairs(fit: Fit, component: Cycle, pairs: readonly RabinPair[]): RabinPair[] {
  const joined: RabinPair[] = [];
  for (const pair of pairs) {
    const isJoined = joined.some((other, i) => {
      if (pair.infs.length > 1 || other.infs.length > 1) return false;
      const wide = fit.widestPair(component, uniteSorted(other.allowed, pair.allowed));
      if (!isSortedSubset(uniteSorted(other.infs[0], pair.infs[0]), wide.infs[0])) return false;
      joined[i] = wide;
      return true;
    });
    if (!isJoined) joined.push(pair);
  }
  return joined;
}

/** Drops and merges pairs of one component until no pair can be dropped and no two can be replaced by one. */
export function fewestPairs(fit: Fit, component: Cycle, start: readonly RabinPair[]): RabinPair[] {
  const smaller = (pairs: readonly RabinPair[]): RabinPair[] | undefined => {
    for (let i = pairs.length - 1; i >= 0; i--) {
      const others = pairs.toSpliced(i, 1);
      if (fit.covers(component, others, pairs[i].allowed)) return others;
    }
    for (let i = 0; i < pairs.length; i++) {
      for (let j = 0; j < i; j++) {
        const [a, b] = [pairs[i].allowed, pairs[j].allowed];
        const region = uniteSorted(a, b);
        for (const allowed of [region, minusSorted(a, minusSorted(a, b))]) {
          const merged = fit.widestPair(component, allowed);
          const rest = pairs.with(j, merged).toSpliced(i, 1);
          if (merged.infs[0].length > 0 && fit.covers(component, rest, region)) return rest;
        }
      }
    }
    return undefined;
  };
  let pairs = joinPairs(fit, component, start);
  for (let next = pairs.length > 1 && smaller(pairs); next; next = pairs.length > 1 && smaller(pairs)) pairs = next;
  return pairs;
}

/** The pairs of one component, and the items on it. */
export interface ComponentPairs {
  readonly items: readonly number[];
  readonly pairs: readonly RabinPair[];
}

/** One generalized Rabin condition for all components, which share its pairs, and the marks of each item. */
export function marksOfPairs(
  itemCount: number,
  components: readonly ComponentPairs[],
): { acceptance: Acceptance; marks: Marks[] } {
  const sorted = components.map(({ pairs }) => pairs.toSorted((a, b) => b.infs.length - a.infs.length));
  const layout = commonLayout(sorted.map((pairs) => pairs.map((pair) => pair.infs.length)));
  const fins = finSets(layout);
  const marks = filled(itemCount, NO_MARKS);
  components.forEach(({ items }, c) => {
    const pairs = sorted[c];
    // A pair that the component does not use rejects by lacking an Inf set, if it has one.
    const blocked = marksOf(fins.filter((_, pair) => pair < pairs.length || layout[pair] === 0));
    for (const item of items) marks[item] = blocked;
    pairs.forEach(({ allowed, infs }, pair) => {
      for (const item of allowed) marks[item] = without(marks[item], mark(fins[pair]));
      for (const i of range(layout[pair])) {
        for (const item of infs.at(i) ?? allowed) marks[item] = union(marks[item], mark(fins[pair] + 1 + i));
      }
    });
  });
  return { acceptance: generalizedRabin(layout), marks };
}
