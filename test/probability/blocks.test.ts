import { expect, test } from "vitest";
import { range } from "../../src/base/collections.js";
import { openBlocks } from "../../src/probability/blocks.js";
import { modelOf } from "../support/core.js";

/** Six states in a ring, each of which may also step back if it is odd. */
const rows = range(6).flatMap((s) => [`${s} 0 ${(s + 1) % 6} 1`, ...(s % 2 ? [`${s} 1 ${s - 1} 1`] : [])]);
const ring = {
  mdp: modelOf({ tra: ["mdp", ...rows].join("\n"), lab: '0="init"\n0: 0' }, []),
  blocks: Int32Array.of(0, 6),
};

test.each([
  ["a component without a decided state stays whole", [0], [], [[0, 1, 2, 3, 4, 5]]],
  ["a decided state cuts it, and what is needed first comes first", [0], [5], [[4], [2, 3], [0, 1]]],
  ["what lies only behind a decided state is left out", [0], [2], [[0, 1]]],
  [
    "every start counts",
    [0, 4],
    [2],
    [
      [0, 1],
      [4, 5],
    ],
  ],
  ["a decided start needs nothing", [2], [2], []],
])("%s", (_, starts, decided, expected) => {
  const isOpen = Uint8Array.from(range(6), (state) => Number(!decided.includes(state)));
  const { states, first } = openBlocks(ring, starts, isOpen);
  expect(range(first.length - 1).map((i) => [...states.subarray(first[i], first[i + 1])])).toEqual(expected);
});
