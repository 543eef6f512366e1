import type { Statement } from "../ltl/syntax/statements.js";
import { type Outcome, runTask, type Settings } from "./task.js";

/** The entry point of a worker thread. */
export default function work({ statement, settings }: { statement: Statement; settings: Settings }): Promise<Outcome> {
  return runTask(statement, settings);
}
