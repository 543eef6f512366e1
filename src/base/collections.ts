/** 0, 1, …, `count` − 1. */
export function range(count: number): number[] {
  const numbers = new Array<number>(Math.max(0, count));
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

export function filled<T>(count: number, value: T): T[] {
  // The engine's own `fill` is slow to call, and most of these arrays are short.
  const items = new Array<T>(count);
  for (let i = 0; i < count; i++) items[i] = value;
  return items;
}

/**
 * `items.map`, for code that runs many times for each formula. Once the engine has inlined its own `map`, that makes
 * another kind of array, and each optimised function that meets the new kind is discarded and compiled again.
 */
export function mapped<T, R>(items: readonly T[], image: (item: T, index: number) => R): R[] {
  const images = new Array<R>(items.length);
  for (let i = 0; i < items.length; i++) images[i] = image(items[i], i);
  return images;
}

export function sum(numbers: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < numbers.length; i++) total += numbers[i];
  return total;
}

/** The largest number, or `least` if that is larger. Unlike `Math.max(...numbers)`, safe on any length. */
export function maximum(numbers: readonly number[], least: number = 0): number {
  let most = least;
  for (let i = 0; i < numbers.length; i++) most = Math.max(most, numbers[i]);
  return most;
}

/** The first item with the least cost. */
export function minBy<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = mapped(items, cost);
  let best = 0;
  for (let i = 1; i < costs.length; i++) if (costs[i] < costs[best]) best = i;
  return items[best];
}

export function ascending(a: number, b: number): number {
  return a - b;
}

export function sortedSet(numbers: Iterable<number>): number[] {
  return [...new Set(numbers)].sort(ascending);
}

/** The first index of a sorted list whose number is at least `value`. */
export function lowerBound(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function hasSorted(sorted: readonly number[], value: number): boolean {
  return sorted[lowerBound(sorted, value)] === value;
}

/** The numbers of the sorted list `a` that the sorted list `b` lacks. */
export function minusSorted(a: readonly number[], b: readonly number[]): number[] {
  let j = 0;
  return a.filter((n) => {
    while (j < b.length && b[j] < n) j++;
    return j === b.length || b[j] !== n;
  });
}

export function uniteSorted(a: readonly number[], b: readonly number[]): number[] {
  const items: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const item = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === item) i++;
    if (j < b.length && b[j] === item) j++;
    items.push(item);
  }
  return items;
}

export function isSortedSubset(a: readonly number[], b: readonly number[]): boolean {
  return a.length <= b.length && minusSorted(a, b).length === 0;
}

export function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Drops every item that another covers; of items that cover each other, the first stays. */
export function undominated<T>(items: readonly T[], covers: (better: T, worse: T) => boolean): T[] {
  const kept: T[] = [];
  for (const item of items) {
    let i = 0;
    while (i < kept.length && !covers(kept[i], item)) i++;
    if (i < kept.length) continue;
    let count = 0;
    for (i = 0; i < kept.length; i++) if (!covers(item, kept[i])) kept[count++] = kept[i];
    if (count < kept.length) kept.length = count;
    kept.push(item);
  }
  return kept;
}

export function groupBy<T, K>(items: Iterable<T>, key: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const k = key(item);
    const group = groups.get(k);
    if (group) group.push(item);
    else groups.set(k, [item]);
  }
  return groups;
}

export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** A function that computes its value at the first call. */
export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** A function that returns `value` and, unlike a closure made in place, keeps nothing else alive. */
export function constant<T>(value: T): () => T {
  return () => value;
}

/** Numbers values in order of first appearance. */
export class Numbering<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<T, number>();

  of(value: T): number {
    let number = this.numbers.get(value);
    if (number === undefined) this.numbers.set(value, (number = this.values.push(value) - 1));
    return number;
  }
}

/** Numbers small non-negative integers in order of first appearance, over and over, without clearing a table. */
export class Grouping {
  /** The number of each integer added, and the distinct integers. */
  groups: number[] = [];
  distinct: number[] = [];
  private readonly numbers: number[] = [];

  reset(): void {
    this.groups = [];
    this.distinct = [];
  }

  add(value: number): void {
    const { numbers, distinct } = this;
    while (numbers.length <= value) numbers.push(0);
    if (numbers[value] >= distinct.length || distinct[numbers[value]] !== value)
      numbers[value] = distinct.push(value) - 1;
    this.groups.push(numbers[value]);
  }
}
