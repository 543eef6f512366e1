import fc from "fast-check";
import { expect, test } from "vitest";
import { countStates } from "../../src/automata/graph.js";
import { sum } from "../../src/base/collections.js";
import { asTotal } from "../../src/checking/languages.js";
import { toHoa, translate } from "../../src/index.js";
import { layersOf } from "../../src/minimization/layers.js";
import { floorOf } from "../../src/minimization/merge.js";
import { reduceByResiduals } from "../../src/minimization/reduce.js";
import { safeFloor } from "../../src/minimization/safe-floor.js";
import { fromHoa } from "../support/core.js";
import { check } from "../support/property.js";

/** The bound for the whole automaton that the options give, and that automaton's size. */
function boundOf(text, kind, options) {
  const { automaton, classOf } = reduceByResiduals(asTotal(fromHoa(toHoa(translate(text, options)))), Infinity);
  const { tables } = layersOf(automaton, classOf);
  const { budget } = automaton.alphabet;
  const bounds = tables.map((table) => (table.acceptance.sets > 0 ? safeFloor(table, kind, budget) : floorOf(table)));
  return { bound: sum(bounds), states: countStates(automaton) };
}

test.each([
  ["G F(a <-> X[5] a)", "rabin", 32],
  ["F G(a <-> X[3] a)", "parity", 8],
  ["G F a & G F b & G F c", "buchi", 3],
  // One state will do with two pairs, or with two sets.
  ["F G a | F G b", "rabin", 0],
  ["G F a & G F b", "generalized-rabin", 0],
])("%s needs so many states under %s", (text, kind, bound) =>
  expect(boundOf(text, kind, { type: "dpa" }).bound).toBe(bound),
);

const goals = fc.letrec((tie) => ({
  goal: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("a", "!a", "b", "!b"),
    fc
      .tuple(tie("goal"), fc.constantFrom("& X", "| X", "& X X", "U", "&"), tie("goal"))
      .map((own) => `(${own.join(" ")})`),
  ),
})).goal;

test("the bound is the language's, whichever automaton it is read from, and none is smaller", () => {
  let above = 0;
  check(
    fc.property(goals, goals, fc.constantFrom("G F(%) & G F(%)", "!(G F(%) & G(a -> F(%)))"), (f, g, frame) => {
      const text = frame.replace("%", f).replace("%", g);
      const [own, other] = [{}, { construction: "safra" }].map((options) =>
        boundOf(text, "parity", { type: "dpa", ...options }),
      );
      expect(other.bound, text).toBe(own.bound);
      expect(own.bound, text).toBeLessThanOrEqual(Math.min(own.states, other.states));
      if (other.states > other.bound && other.bound > 1) above++;
    }),
    40,
  );
  expect(above).toBeGreaterThan(5);
});
