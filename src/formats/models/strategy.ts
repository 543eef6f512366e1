import type { StrategyRow } from "../../checking/probability/product.js";

/** A controller as CSV. Its memory starts at 0. */
export function printStrategy(moves: readonly StrategyRow[]): string {
  const rows = moves.map(({ state, memory, choice, nextMemory }) => `${state},${memory},${choice},${nextMemory}\n`);
  return `state,memory,choice,next_memory\n${rows.join("")}`;
}
