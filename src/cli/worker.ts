import type { Statement } from "../ltl/syntax/statements.js";
import { type Outcome, runTask, type Settings } from "./task.js";

export interface Chunk {
  readonly statements: readonly Statement[];
  readonly settings: Settings;
}

/** The entry point of a worker thread. */
export default async function work({ statements, settings }: Chunk): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const statement of statements) outcomes.push(await runTask(statement, settings));
  return outcomes;
}
