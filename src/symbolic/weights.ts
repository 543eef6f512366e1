import { filled } from "../base/collections.js";
import { mixHash } from "../base/tuples.js";
import type { Partition } from "./alphabet.js";
import { type Bdd, type Kernel, leafValue } from "./bdd.js";

/** The largest prime whose square a double holds exactly. */
const PRIME = 94_906_249;

/** `a · b + c` modulo `PRIME`, for numbers below it. */
export function multiplyAdd(a: number, b: number, c: number): number {
  const exact = a * b + c;
  const rest = exact - Math.floor(exact / PRIME) * PRIME;
  return (rest < 0 ? rest + PRIME : rest) | 0;
}

/**
 * For each cell, its characteristic polynomial at a fixed point, modulo `PRIME` (Blum, Chandra and Wegman 1980). The
 * weight of a union of cells is the sum of theirs, so a weighted sum hashes a function of the letter, whatever the
 * partition that it is given on.
 */
export function weightsOf(partition: Partition, kernel: Kernel): readonly number[] {
  if (partition.weights) return partition.weights;
  const nodes = kernel.reachable([partition.root]);
  // What reaches each cell, and then each node.
  const { size, root } = partition;
  const reaching = filled(size + nodes.length, 0);
  reaching[placeOf(root, size, kernel)] = 1;
  for (let i = nodes.length - 1; i >= 0; i--) {
    const value = 2 + (mixHash(mixHash(7, kernel.variableOf(nodes[i])), 1) % (PRIME - 2));
    const high = placeOf(kernel.high(nodes[i]), size, kernel);
    const low = placeOf(kernel.low(nodes[i]), size, kernel);
    reaching[high] = multiplyAdd(reaching[size + i], value, reaching[high]);
    reaching[low] = multiplyAdd(reaching[size + i], PRIME + 1 - value, reaching[low]);
  }
  return (partition.weights = reaching.slice(0, size));
}

function placeOf(f: Bdd, cells: number, kernel: Kernel): number {
  return f < 0 ? leafValue(f) : cells + kernel.indexOf(f);
}
