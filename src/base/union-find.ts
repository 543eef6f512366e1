import { range } from "./collections.js";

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
