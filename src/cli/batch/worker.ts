import type { Statement } from "../../ltl/syntax/statement.js";
import { type Rendering, runTask, type Settings } from "./task.js";

/** Ten times what a chunk is meant to take, since the work on a formula that is given up is lost. */
const PATIENCE_MILLISECONDS = 500;

export interface Chunk {
  readonly statements: readonly Statement[];
  readonly settings: Settings;
}

/**
 * The entry point of a worker thread. It answers the first formula, and as many more as it can in good time: one that
 * turns out slow is given up, so that the finished ones do not wait for it.
 */
export default async function work({ statements, settings }: Chunk): Promise<Rendering[]> {
  const outcomes: Rendering[] = [];
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  const isLate = (): boolean => outcomes.length > 0 && performance.now() > deadline;
  const giveUpIfLate = (): void => {
    if (isLate()) throw new Error("the chunk is late");
  };
  for (const statement of statements) {
    const outcome = await runTask(statement, settings, giveUpIfLate);
    if (isLate()) break;
    outcomes.push(outcome);
  }
  return outcomes;
}
