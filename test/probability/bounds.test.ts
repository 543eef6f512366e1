import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../src/base/collections.js";
import { Bounds } from "../../src/probability/bounds.js";
import { modelOf } from "../support/core.js";
import { check } from "../support/property.js";

const SIZE = 3;
const [WON, LOST] = [SIZE, SIZE + 1];

/** A choice goes some steps round a ring, or with probability `exit` ends the game, which it wins with `share`. */
const choices = fc.record({
  steps: fc.integer({ min: 1, max: SIZE - 1 }),
  exit: fc.constantFrom(0.5, 0.1, 0.02),
  share: fc.constantFrom(0.05, 0.3, 0.7, 0.95),
});
const rings = fc.array(fc.array(choices, { minLength: 1, maxLength: 2 }), { minLength: SIZE, maxLength: SIZE });

function boundsOf(ring, isMinimum) {
  const rows = ring.flatMap((own, s) =>
    own.flatMap(({ steps, exit, share }, choice) => [
      `${s} ${choice} ${(s + steps) % SIZE} ${1 - exit}`,
      `${s} ${choice} ${WON} ${exit * share}`,
      `${s} ${choice} ${LOST} ${exit * (1 - share)}`,
    ]),
  );
  const tra = ["mdp", ...rows, `${WON} 0 ${WON} 1`, `${LOST} 0 ${LOST} 1`].join("\n");
  const blocks = { states: Int32Array.from(range(SIZE)), first: Int32Array.of(0, SIZE) };
  const [lower, upper] = [0, 1].map((bound) => Float64Array.of(...ring.map(() => bound), 1, 0));
  const bounds = new Bounds(modelOf({ tra, lab: '0="init"\n0: 0' }, []), blocks, lower, upper, isMinimum);
  bounds.turnTo(0);
  return bounds;
}

/** Plain value iteration, until a game is still on with a probability below 10⁻¹⁷. */
function valuesOf(ring, best) {
  let values = ring.map(() => 0);
  for (let round = 0; round < 2000; round++)
    values = ring.map((own, s) =>
      best(...own.map(({ steps, exit, share }) => exit * share + (1 - exit) * values[(s + steps) % SIZE])),
    );
  return values;
}

test("no leap carries a bound past the value", () =>
  check(
    fc.property(rings, fc.boolean(), (ring, isMinimum) => {
      const values = valuesOf(ring, isMinimum ? Math.min : Math.max);
      const bounds = boundsOf(ring, isMinimum);
      for (let round = 0; round < 5; round++) {
        bounds.sweep();
        bounds.leap();
        const overshoots = values.flatMap((value, s) => [bounds.lower[s] - value, value - bounds.upper[s]]);
        expect(Math.max(...overshoots)).toBeLessThan(1e-12);
      }
    }),
    100,
  ));

test("a leap crosses a slow cycle that sweeps only creep through", () => {
  const ring = range(SIZE).map(() => [{ steps: 1, exit: 1e-6, share: 0.3 }]);
  const bounds = boundsOf(ring, false);
  expect(bounds.sweep()).toBeGreaterThan(1e4);
  bounds.leap();
  expect(bounds.sweep()).toBeLessThan(0.01);
});
