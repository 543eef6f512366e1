import type { Total } from "../automata/automaton.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { statesOf } from "../automata/graph.js";
import { range } from "../base/collections.js";
import { areIncluded, type StatePair } from "../minimization/inclusion.js";
import { overlays } from "./widen.js";

// The deterministic parts that a limit-deterministic automaton jumps into.

/** Where the source automaton is in `witness`, a run may go on in `state` of `part`. */
export interface Seed {
  readonly witness: number;
  part: number;
  state: number;
}

/** The part that holds the states below which the source automaton is Büchi already. It is never dropped. */
export const TAIL = 0;

function sizeOf(part: Total): number {
  return nonEmptyStates(part).filter(Boolean).length;
}

/**
 * Lets one part do the work of several. A seed may move to any state that accepts no less than its own part did, and
 * no more than `source` does from its witness. Seeds and parts are changed in place, and are valid after every step.
 */
export function shareParts(source: Total, parts: Total[], seeds: readonly Seed[]): void {
  const needs = seeds.map(({ part }) => parts[part]);
  const hostIn = (seed: number, part: Total): number | undefined => {
    const states = statesOf(part);
    const isEnough = areIncluded(
      needs[seed],
      part,
      states.map((state): StatePair => [0, state]),
    );
    const enough = states.filter((state) => isEnough[state]);
    if (enough.length === 0) return undefined;
    const isRight = areIncluded(
      part,
      source,
      enough.map((state): StatePair => [state, seeds[seed].witness]),
    );
    return enough.find((_, i) => isRight[i]);
  };
  /** Moves all seeds of the parts `from` into the parts `to`, or none. */
  const move = (from: readonly number[], to: readonly number[]): boolean => {
    const moves: (() => void)[] = [];
    const canAllMove = seeds.every(
      (seed, i) =>
        !from.includes(seed.part) ||
        to.some((part) => {
          const state = hostIn(i, parts[part]);
          return state !== undefined && moves.push(() => Object.assign(seed, { part, state }));
        }),
    );
    if (canAllMove) for (const apply of moves) apply();
    return canAllMove;
  };
  const inUse = (): number[] =>
    range(parts.length).filter((part) => part !== TAIL && seeds.some((seed) => seed.part === part));

  for (const part of inUse().sort((p, q) => sizeOf(parts[q]) - sizeOf(parts[p]))) {
    move([part], [TAIL, ...inUse().filter((other) => other !== part)]);
  }
  // An overlay is appended, so it is itself tried against the parts that remain.
  for (let q = TAIL + 1; q < parts.length; q++) {
    for (const p of inUse().filter((part) => part < q)) {
      if (!inUse().includes(q)) break;
      for (const overlay of overlays(parts[p], parts[q])) {
        if (move([p, q], [parts.push(overlay) - 1])) break;
        parts.pop();
      }
    }
  }
}
