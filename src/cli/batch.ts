import { isTerminal, STDERR, STDOUT } from "./descriptors.js";
import { type FormulaText, placeOf } from "./formula-input.js";
import { type Input, readAll } from "./input.js";
import type { Output } from "./output.js";
import type { Reporter } from "./report.js";
import { Runner } from "./runner.js";
import type { Outcome, Settings } from "./task.js";

/** How far reading may run ahead of writing, for each thread. One slow formula holds up the output, not the other threads. */
const READ_AHEAD = 256;
const QUIET_SECONDS = 1;
const PROGRESS_SECONDS = 0.2;

/** Translates formulas and writes each result, in order, as soon as it is ready. */
export async function runBatch(
  inputs: readonly Input<FormulaText>[],
  settings: Settings,
  target: { output: Output; isFile: boolean; jobs: number },
  reporter: Reporter,
): Promise<void> {
  const { output } = target;
  const runner = new Runner(settings, target.jobs);
  let [done, succeeded] = [0, 0];
  let nextProgress = process.uptime() + QUIET_SECONDS;
  const deliver = (formula: FormulaText, outcome: Outcome): void => {
    for (const problem of outcome.problems) reporter.report(problem, placeOf(formula));
    output.write(outcome.output);
    done++;
    if (outcome.isSuccess) succeeded++;
    if (process.uptime() < nextProgress) return;
    nextProgress = process.uptime() + PROGRESS_SECONDS;
    // Results that scroll by on the same terminal are progress enough.
    if (isTerminal(STDERR) && (target.isFile || !isTerminal(STDOUT)))
      reporter.progress(`${done} formulas, ${done - succeeded} failed`);
  };

  try {
    const window: Promise<void>[] = [];
    for await (const formula of readAll(inputs, reporter)) {
      const outcome = runner.run(formula, output.defersSignals);
      const delivered = Promise.all([outcome, window.at(-1)]).then(([own]) => deliver(formula, own));
      // A failure to write is met below, when its turn comes.
      delivered.catch(() => undefined);
      window.push(delivered);
      if (window.length > (target.jobs === 1 ? 0 : READ_AHEAD * target.jobs)) await window.shift();
    }
    await window.at(-1);
    if (succeeded > 0) output.commit();
  } finally {
    reporter.progress("");
    output.discard();
    await runner.close();
  }
}
