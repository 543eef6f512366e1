import { existsSync } from "node:fs";
import { PYTHON, timed } from "./support.js";

export const SHARED = "../shared";
export const SPOT = `${SHARED}/peers/spot216.py`;

export const hasPeers = (): boolean => existsSync(SPOT);
export const NO_PEERS = "`../shared`, with Spot 2.16 and the real specifications, is missing, so this was left out.";

export interface Figures {
  readonly states: number;
  readonly seconds: number;
}

/** What Spot 2.16 reports for each formula, all in one process. */
export function spot(mode: string, formulas: readonly string[], flags: readonly string[] = []): Figures[] {
  return timed(PYTHON, [SPOT, mode, ...flags], formulas.join("\n"))
    .stdout.trim()
    .split("\n")
    .map((line) => line.split("\t").map(Number))
    .map(([states, , seconds]) => ({ states, seconds }));
}

/** The same for a second pass within that process. */
export function warmSpot(mode: string, formulas: readonly string[]): Figures[] {
  return spot(mode, [...formulas, ...formulas]).slice(formulas.length);
}
