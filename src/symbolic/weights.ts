import { filled } from "../base/collections.js";
import { mixHash } from "../base/tuples.js";
import type { Partition } from "./alphabet.js";
import { type Bdd, type Kernel, leafValue } from "./bdd.js";

/** The largest prime whose square a double holds exactly. */
export const PRIME = 94_906_249;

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
  const reaching = filled(nodes.length, 0);
  const weights = filled(partition.size, 0);
  const pass = (to: Bdd, weight: number, share: number): void => {
    if (to < 0) weights[leafValue(to)] = multiplyAdd(weight, share, weights[leafValue(to)]);
    else reaching[kernel.indexOf(to)] = multiplyAdd(weight, share, reaching[kernel.indexOf(to)]);
  };
  pass(partition.root, 1, 1);
  for (let i = nodes.length - 1; i >= 0; i--) {
    const value = 2 + (mixHash(mixHash(7, kernel.variableOf(nodes[i])), 1) % (PRIME - 2));
    pass(kernel.high(nodes[i]), reaching[i], value);
    pass(kernel.low(nodes[i]), reaching[i], PRIME + 1 - value);
  }
  return (partition.weights = weights);
}
