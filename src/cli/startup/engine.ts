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

function mayTune(): boolean {
  return process.env.LTL2DRA_ENGINE_FLAGS !== "0" && KNOWN_VERSIONS.test(process.versions.v8);
}

/** For a process that is yet to start. */
export function engineFlags(): string[] {
  return mayTune() ? FLAGS : [];
}

let isSettled = false;

/** Tunes the engine for a run that is more than one small formula. Loading its module would slow those down. */
export function tuneEngine(): void {
  if (isSettled) return;
  isSettled = true;
  FLAGS.forEach(setFlag);
}

/** For a long batch, whose live data stays small: the engine would let garbage pile up to four times that. */
export function limitGarbage(): void {
  setFlag("--heap-growing-percent=50");
}

function setFlag(flag: string): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (mayTune()) (require("node:v8") as typeof V8).setFlagsFromString(flag);
}

/** For the run that saves compiled code: the engine rejects code that was saved under other flags than it starts with. */
export function leaveEngineUntuned(): void {
  isSettled = true;
}
