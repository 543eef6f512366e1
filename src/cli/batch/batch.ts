import { lazy } from "../../base/collections.js";
import { type Format, FORMATS } from "../../operations/formats.js";
import { isTerminal, STDERR, STDOUT } from "../io/descriptors.js";
import { type FormulaText, placeOf } from "../io/formula-input.js";
import { type Input, readAll } from "../io/input.js";
import type { Output } from "../io/output.js";
import type { Reporter } from "../io/report.js";
import { limitGarbage, tuneEngine } from "../startup/engine.js";
import { Gatherer } from "./gatherer.js";
import { Runner } from "./runner.js";
import type { Rendering, Settings } from "./task.js";

/** How far reading may run ahead of writing, for each thread. One slow formula holds up the output, not the other threads. */
const READ_AHEAD = 256;
const UNTUNED_FORMULAS = 4;
const LONG_BATCH = 1000;
const LONG_TEXT = 10_000;
const QUIET_SECONDS = 1;
const PROGRESS_SECONDS = 0.2;

/** Translates formulas and writes the results in order. None waits for input, or for a slow formula after it. */
export async function runBatch(
  inputs: readonly Input<FormulaText>[],
  settings: Settings,
  target: { output: Output; isFile: boolean; jobs: number; edit?: (result: string) => string },
  reporter: Reporter,
): Promise<void> {
  const { output } = target;
  const { isDrawing }: Format = FORMATS[settings.format];
  const results = new Gatherer((text) => output.write(text));
  reporter.beforeReport = (): void => results.flush();
  let [done, succeeded] = [0, 0];
  let lastResult = process.uptime();
  let nextProgress = lastResult + QUIET_SECONDS;
  const isWatched = lazy(() => isTerminal(STDERR));
  // Results that scroll by on the same terminal are progress enough.
  const isScrolling = lazy(() => !target.isFile && isTerminal(STDOUT));
  const show = (text: () => string): void => {
    if (process.uptime() < nextProgress || !isWatched()) return;
    nextProgress = process.uptime() + PROGRESS_SECONDS;
    reporter.progress(text());
  };
  const runner = new Runner(settings, target.jobs, (phase, states) => {
    results.flush();
    results.check();
    tuneEngine();
    if (process.uptime() > lastResult + QUIET_SECONDS) show(() => `formula ${done + 1}: ${phase}, ${states} states`);
  });
  const deliver = (formula: FormulaText, outcome: Rendering): void => {
    results.check();
    for (const problem of outcome.problems) reporter.report(problem, placeOf(formula));
    if (process.uptime() > QUIET_SECONDS && isScrolling()) reporter.progress("");
    results.add(target.edit?.(outcome.output) ?? outcome.output);
    if (++done === UNTUNED_FORMULAS) tuneEngine();
    if (done === LONG_BATCH) limitGarbage();
    if (outcome.isSuccess) succeeded++;
    lastResult = process.uptime();
    if (lastResult > QUIET_SECONDS && !isScrolling()) show(() => `${done} formulas, ${done - succeeded} failed`);
  };

  const translateAll = async (): Promise<void> => {
    const window: Promise<void>[] = [];
    for await (const formula of readAll(inputs, reporter)) {
      // Parsing and drawing report no progress. A file gathers by itself, and may begin to defer signals at any write.
      if (formula.text.length > LONG_TEXT || isDrawing || target.isFile) results.flush();
      const outcome = runner.run(formula, output.defersSignals);
      const delivered = Promise.all([outcome, window.at(-1)]).then(([own]) => deliver(formula, own));
      // A failure to write is met below, when its turn comes.
      delivered.catch(() => undefined);
      window.push(delivered);
      // Formulas that are read ahead can go to a thread in chunks.
      const ahead = target.jobs > 1 || output.defersSignals ? READ_AHEAD * target.jobs : 0;
      if (window.length > ahead) await window.shift();
    }
    await window.at(-1);
  };

  try {
    await results.during(translateAll);
    if (succeeded > 0) output.commit();
  } finally {
    reporter.progress("");
    output.discard();
    await runner.close();
  }
}
