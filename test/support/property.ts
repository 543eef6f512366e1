import fc from "fast-check";

export const isLongRun = process.env.LONG_RUN === "1";
export const SEED = Number(process.env.SEED ?? 2026);

/** Checks a property on `runs` seeded cases, or on `longRuns` under `npm run test:long`. */
export function check(property, runs, longRuns = 20 * runs, seed = SEED) {
  return fc.assert(property, { seed, numRuns: isLongRun ? longRuns : runs });
}

/** Every so-manyth of a list of slow cases; all of them in a long run. */
export const sampleOf = (cases, every) => cases.filter((_, i) => isLongRun || i % every === 0);
