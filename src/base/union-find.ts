import { groupBy, range } from "./collections.js";

/** Disjoint blocks of the numbers below a count, which can only be joined. */
export class UnionFind {
  private readonly parent: number[];

  constructor(count: number) {
    this.parent = range(count);
  }

  /** The member that stands for a block. */
  find(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  }

  /** Joins two blocks, given by their representatives; the first stands for both. False if they were one already. */
  join(kept: number, joined: number): boolean {
    this.parent[joined] = kept;
    return kept !== joined;
  }
}

/** The indices of the lists, in groups such that no two groups share an item. */
export function independentGroups<T>(lists: readonly (readonly T[])[]): number[][] {
  const blocks = new UnionFind(lists.length);
  const firstUser = new Map<T, number>();
  lists.forEach((items, i) => {
    for (const item of items) {
      if (!firstUser.has(item)) firstUser.set(item, i);
      blocks.join(blocks.find(firstUser.get(item) as number), blocks.find(i));
    }
  });
  return [...groupBy(range(lists.length), (i) => blocks.find(i)).values()];
}
