import type { StrategyRow } from "../../probability/product.js";
import { csvCell } from "../../base/markup.js";

/** A controller as CSV. Its memory starts at 0. */
export function printStrategy(moves: readonly StrategyRow[]): string {
  const hasActions = moves.some(({ action }) => action !== undefined);
  const rows = moves.map(
    ({ state, memory, choice, nextMemory, action = "" }) =>
      `${state},${memory},${choice},${nextMemory}${hasActions ? `,${csvCell(action)}` : ""}\n`,
  );
  return `state,memory,choice,next_memory${hasActions ? ",action" : ""}\n${rows.join("")}`;
}
