import { readdirSync } from "node:fs";
import type * as Os from "node:os";
import type * as V8 from "node:v8";

/** The versions of V8 that are known to have the flags below; an unknown flag would print a complaint. */
const KNOWN_VERSIONS = /^1[1-4]\./;

const FLAGS = [
  // An inlined `map` or `filter` makes another kind of array than the built-in one, and each function that meets both
  // kinds is compiled again.
  "--no-turbo-inline-array-builtins",
  // A translation runs much code a little, so deep inlining costs more in compiling than it saves.
  "--max-inlined-bytecode-size-cumulative=200",
  // Nor does a second copy of each loop, for its first round, repay its compiling.
  "--no-turbo-loop-peeling",
  // A small young generation is collected again and again.
  "--semi-space-growth-factor=16",
];

/** The engine compiles on four threads, however few cores there are. */
const HELPER_THREADS = 4;
const HELPER_NICENESS = 10;
const MOST_NICENESS = 19;

let isSettled = false;

/**
 * With few cores, the compiler's threads keep the translating one waiting for a quarter of a short batch. On Linux a
 * thread has a priority of its own, so they can be made to give way. Threads that start later take after this one.
 */
function lowerHelperThreads(): void {
  if (process.platform !== "linux") return;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const os = require("node:os") as typeof Os;
  if (os.availableParallelism() > HELPER_THREADS) return;
  try {
    const threads = readdirSync("/proc/self/task").map(Number);
    // A /proc from outside our container numbers the threads differently.
    if (!threads.includes(process.pid)) return;
    const niceness = Math.min(os.getPriority() + HELPER_NICENESS, MOST_NICENESS);
    for (const thread of threads) if (thread !== process.pid) os.setPriority(thread, niceness);
  } catch {
    // The run is only slower.
  }
}

/** Tunes the engine for a run that is more than one small formula. Loading its module would slow those down. */
export function tuneEngine(jobs: number = 1): void {
  if (isSettled) return;
  isSettled = true;
  FLAGS.forEach(setFlag);
  // Several jobs would leave the compiler no core, and run unoptimised code for seconds.
  if (jobs === 1) lowerHelperThreads();
}

/** For a long batch, whose live data stays small: the engine would let garbage pile up to four times that. */
export function limitGarbage(): void {
  setFlag("--heap-growing-percent=50");
}

function setFlag(flag: string): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (KNOWN_VERSIONS.test(process.versions.v8)) (require("node:v8") as typeof V8).setFlagsFromString(flag);
}

/** For the run that saves compiled code: the engine rejects code that was saved under other flags than it starts with. */
export function leaveEngineUntuned(): void {
  isSettled = true;
}
