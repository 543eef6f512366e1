import type * as V8 from "node:v8";

/** The versions of V8 that are known to have the flags below; an unknown flag would print a complaint. */
const KNOWN_VERSIONS = /^1[1-3]\./;

// A translation runs much code a little. By default the engine spends more time compiling that, with deep inlining,
// than the deep inlining saves, and it collects a small young generation again and again.
const FLAGS = ["--max-inlined-bytecode-size-cumulative=200", "--semi-space-growth-factor=16"];

let isSettled = false;

/** Tunes the engine for a run that is more than one small formula. Loading its module would slow those down. */
export function tuneEngine(): void {
  if (isSettled) return;
  isSettled = true;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { setFlagsFromString } = require("node:v8") as typeof V8;
  if (KNOWN_VERSIONS.test(process.versions.v8)) FLAGS.forEach((flag) => setFlagsFromString(flag));
}

/** For the run that saves compiled code: the engine rejects code that was saved under other flags than it starts with. */
export function leaveEngineUntuned(): void {
  isSettled = true;
}
