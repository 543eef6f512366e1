import type { Budget } from "../base/budget.js";
import { hash } from "./bdd.js";

const INITIAL_NODES = 16;
const UNMETERED_NODES = 1 << 16;
const BYTES_PER_NODE = 20;

/**
 * Multi-terminal diagrams that share their nodes, children before parents. A node is a number from 0, and the leaf
 * with value v is ~v. Unlike the kernel's, a forest is dropped with its automaton, so a chain of products frees memory.
 */
export class Forest {
  size = 0;
  /** Variable, low child and high child of each node. */
  private nodes: Int32Array;
  private unique: Int32Array;

  constructor(
    private readonly budget: Budget,
    expected: number = INITIAL_NODES,
  ) {
    const capacity = this.reserved(2 ** Math.ceil(Math.log2(Math.max(expected, INITIAL_NODES))));
    // One allocation costs less than two, and most forests are small.
    this.nodes = new Int32Array(5 * capacity);
    this.unique = this.nodes.subarray(3 * capacity);
  }

  variableOf(f: number): number {
    return this.nodes[3 * f];
  }

  low(f: number): number {
    return this.nodes[3 * f + 1];
  }

  high(f: number): number {
    return this.nodes[3 * f + 2];
  }

  /** The variables that its diagrams test. */
  variables(): number[] {
    const found = new Set<number>();
    for (let f = 0; f < this.size; f++) found.add(this.variableOf(f));
    return [...found];
  }

  node(variable: number, low: number, high: number): number {
    this.budget.spend(2);
    if (low === high) return low;
    if (2 * this.size === this.unique.length) this.grow();
    const { nodes, unique } = this;
    const mask = unique.length - 1;
    let slot = hash(variable, low, high) & mask;
    for (let entry = unique[slot]; entry > 0; entry = unique[(slot = (slot + 1) & mask)]) {
      const at = 3 * entry - 3;
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === variable) return entry - 1;
    }
    nodes[3 * this.size] = variable;
    nodes[3 * this.size + 1] = low;
    nodes[3 * this.size + 2] = high;
    unique[slot] = ++this.size;
    return this.size - 1;
  }

  /** A forest with other values at the leaves, and what each diagram has become. It overwrites `spare`, if given. */
  relabelled(valueOf: (value: number) => number, spare?: Relabelling): Relabelling {
    const { nodes, size } = this;
    const forest = spare?.forest ?? new Forest(this.budget, size);
    const images = spare?.images ?? new Int32Array(size);
    if (spare) forest.clear();
    const image = (f: number): number => (f < 0 ? ~valueOf(~f) : images[f]);
    for (let f = 0; f < size; f++)
      images[f] = forest.node(nodes[3 * f], image(nodes[3 * f + 1]), image(nodes[3 * f + 2]));
    return { forest, images, image };
  }

  private clear(): void {
    this.size = 0;
    this.unique.fill(0);
  }

  private reserved(capacity: number): number {
    if (capacity > UNMETERED_NODES) this.budget.reserve(capacity * BYTES_PER_NODE);
    return capacity;
  }

  private grow(): void {
    const capacity = this.reserved((this.size < UNMETERED_NODES ? 4 : 2) * this.size);
    const nodes = new Int32Array(5 * capacity);
    const unique = nodes.subarray(3 * capacity);
    nodes.set(this.nodes.subarray(0, 3 * this.size));
    for (let f = 0; f < this.size; f++) {
      let slot = hash(nodes[3 * f], nodes[3 * f + 1], nodes[3 * f + 2]) & (unique.length - 1);
      while (unique[slot] > 0) slot = (slot + 1) & (unique.length - 1);
      unique[slot] = f + 1;
    }
    [this.nodes, this.unique] = [nodes, unique];
  }
}

export interface Relabelling {
  readonly forest: Forest;
  readonly images: Int32Array;
  readonly image: (f: number) => number;
}
