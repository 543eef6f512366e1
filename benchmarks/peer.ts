import { existsSync } from "node:fs";
import { hasSpot, PYTHON, timed } from "./support.js";

/** The folder with the real specifications, as corpus/README.md describes it. */
export const SPECIFICATIONS = process.env.SPECIFICATIONS ?? "";
export const SPOT = "benchmarks/spot_translate.py";

export const hasPeers = (): boolean => hasSpot() && existsSync(SPECIFICATIONS);
export const NO_PEERS =
  "This needs Spot, and `SPECIFICATIONS` to name the folder of the real specifications, so it was left out.";

export interface Figures {
  readonly states: number;
  readonly seconds: number;
}

/** What Spot reports for each formula, all in one process. NaN if that takes over `timeout` seconds. */
export function spot(mode: string, formulas: readonly string[], timeout?: number): Figures[] {
  const lines = timed(PYTHON, [SPOT, mode], formulas.join("\n"), timeout).stdout.split("\n");
  return formulas
    .map((_, i) => (lines.at(i) || "-\t-").split("\t").map(Number))
    .map(([states, seconds]) => ({ states, seconds }));
}

/** The same for a second pass within that process. */
export function warmSpot(mode: string, formulas: readonly string[]): Figures[] {
  return spot(mode, [...formulas, ...formulas]).slice(formulas.length);
}
