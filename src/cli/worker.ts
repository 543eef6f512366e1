import { type Outcome, runTask, type Settings } from "./task.js";

/** The entry point of a worker thread. */
export default function work({ text, settings }: { text: string; settings: Settings }): Promise<Outcome> {
  return runTask(text, settings);
}
