import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { holds } from "../../src/automata/condition.js";
import { runTask } from "../../src/cli/batch/task.js";
import { InputError, mojmirAutomata, translate } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { marksOf } from "../../src/symbolic/marks.js";
import { conjunction, fromHoa, parsed } from "../support/core.js";
import { formulas, someWords } from "../support/generators.js";
import { check } from "../support/property.js";

const size = (text, construction, options = {}) => translate(text, { construction, verify: true, ...options }).states;

describe("the papers' own examples", () => {
  test("Rabinizer: unfolding leaves F G a one state of two (§7.1)", () => {
    const options = { type: "dgra", complete: true };
    expect(size("F G a", "rabinizer", { ...options, raw: true })).toBe(2);
    expect(size("F G a", "rabinizer", { ...options, disable: ["bisimulation", "suspend"] })).toBe(1);
  });

  test("Rabinizer: the formula that broke the conference version", () => {
    expect(size("G(X a | G X b)", "rabinizer", { raw: true })).toBeGreaterThan(0);
  });

  test("Rabinizer: fairness constraints need one state", () => {
    expect(
      translate(
        conjunction(5, (i) => `(G F a${i} -> G F b${i})`),
        { construction: "rabinizer", type: "dgra" },
      ),
    ).toMatchObject({ states: 1, pairs: 32 });
  });

  test("Rabinizer: the Mojmir automaton of a | (b U c) has four states (Figure 2)", () => {
    const { mojmir } = mojmirAutomata("F G(a | (b U c))", { raw: true });
    expect(mojmir.map(({ stateNames }) => stateNames.toSorted())).toEqual([["a | (b U c)", "b U c", "false", "true"]]);
  });

  test.each([
    ["F G a | G F b", 5],
    ["(F G a | G F b) & (F G c | G F d)", 17],
  ])("(F,G): %s has an initial state and one for each letter", (text, states) => {
    expect(size(text, "fg", { type: "dgra", raw: true, stateBased: true, complete: true })).toBe(states);
  });

  test("(F,G): another operator is named", () => {
    expect(() => translate("G(a -> b U c)", { construction: "fg" })).toThrow(
      new InputError("the operator U, in b U c, is outside the (F,G) fragment"),
    );
  });

  test("Safra: stuttering and the union give four states for strong fairness", () => {
    expect(size("G F a -> G F b", "safra", { stateBased: true, complete: true })).toBeLessThanOrEqual(4);
    expect(size("G F a -> G F b", "safra", { stateBased: true, complete: true, raw: true })).toBeGreaterThan(4);
  });

  test("elementary sets: X a has four, and a U b five", () => {
    expect(translate("X a", { construction: "elementary", type: "nba", raw: true })).toMatchObject({
      states: 4,
      initial: [0, 1],
    });
    expect(size("a U b", "elementary", { type: "nba", raw: true })).toBe(5);
  });

  test("a construction is refused for a type that it cannot make", () => {
    expect(() => translate("a", { construction: "kini" })).toThrow(
      "these can: auto, safra, rabinizer, fg, morgenstern",
    );
  });
});

/** Runs an ASCII AIGER circuit until it repeats, and judges the outputs that recur by the condition in its comments. */
function circuitAccepts(aiger, word) {
  const lines = aiger.split("\n");
  const [, , inputs, latches, outputs, gates] = lines[0].split(" ").map(Number);
  const section = (from, count) => lines.slice(1 + from, 1 + from + count).map((line) => line.split(" ").map(Number));
  const [next, outs, ands] = [
    section(inputs, latches),
    section(inputs + latches, outputs),
    section(inputs + latches + outputs, gates),
  ];
  const names = lines.filter((line) => /^i\d+ /.test(line)).map((line) => line.split(" ")[1]);
  const values = [false];
  const wire = (literal) => (values[literal >> 1] ?? false) !== (literal % 2 === 1);
  const step = (letter) => {
    names.forEach((name, i) => (values[1 + i] = letter.has(name)));
    for (const [gate, left, right] of ands) values[gate >> 1] = wire(left) && wire(right);
    const high = outs.flatMap(([literal], set) => (wire(literal) ? [set] : []));
    next.map(([, literal]) => wire(literal)).forEach((value, i) => (values[1 + inputs + i] = value));
    return high;
  };
  word.prefix.forEach(step);
  const [states, seen] = [[], []];
  const state = () => next.map(([latch]) => Number(wire(latch))).join("");
  while (!states.includes(state())) {
    states.push(state());
    seen.push(word.cycle.flatMap(step));
  }
  const { condition } = fromHoa(`HOA: v1 ${lines.at(-2)} --BODY-- --END--`).acceptance;
  return holds(condition, marksOf(seen.slice(states.indexOf(state())).flat()));
}

test.each([
  ["morgenstern", "dpa"],
  ["auto", "dra"],
])("the circuit of %s agrees with the evaluator", async (construction, type) => {
  const styles = fc.constantFrom(...(type === "dpa" ? ["min odd", "min even", "max odd", "max even"] : [undefined]));
  await check(
    fc.asyncProperty(formulas(7), styles, someWords, async (text, parity, words) => {
      const { output } = await runTask(text, {
        format: "aiger",
        stats: undefined,
        options: { construction, type, parity, complete: true },
      });
      expect(words.map((word) => circuitAccepts(output, word))).toEqual(
        words.map((word) => satisfies(word, parsed(text))),
      );
    }),
    80,
    1000,
  );
});
