import fc from "fast-check";
import { expect, test } from "vitest";
import { accepts, counterexample, listConstructions, lowerBound, translate } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { printWord } from "../../src/ltl/word.js";
import { OMEGA_TYPES } from "../../src/translation/output-types.js";
import { parsed, withinLimits } from "../support/core.js";
import { mixedFormulas, NAMES, pastFormulas, someWords } from "../support/generators.js";
import { check } from "../support/property.js";

function expectRight(text, options, words) {
  const automaton = withinLimits(() => translate(text, { ...options, verify: true, maxStates: 3000 }));
  fc.pre(automaton !== undefined);
  for (const word of words) expect(accepts(automaton, printWord(word, NAMES))).toBe(satisfies(word, parsed(text)));
}

test("past and future nest freely, in every type", () =>
  check(
    fc.property(mixedFormulas(), fc.constantFrom(...OMEGA_TYPES), someWords, (text, type, words) =>
      expectRight(text, { type }, words),
    ),
    300,
    20_000,
  ));

test.each([
  ["safra", "dra"],
  ["rabinizer", "dgra"],
  ["fg", "dra"],
  ["kini", "ldba"],
  ["morgenstern", "dpa"],
  ["tableau", "nba"],
])("%s runs the past beside its automaton", (construction, type) =>
  check(
    fc.property(pastFormulas(5), pastFormulas(4), someWords, (f, g, words) =>
      expectRight(`G((${f}) -> F(${g}))`, { construction, type }, words),
    ),
    15,
  ),
);

test("a named construction says what it cannot take", () => {
  expect(() => translate("G O F a", { construction: "safra" })).toThrow("a future operator below a past one");
});

test.each(["G(a -> O[0:100] b)", "G(a -> H[0:100] b)"])("%s costs a counter", (text) => {
  const automaton = translate(text, { maxStates: 1000, verify: true });
  expect(automaton.states).toBe(101);
  expect(lowerBound(automaton)).toBe(101);
});

test("verification tells one past from another", () => {
  expect(counterexample(translate("G(a -> Y b)"), "G(a -> Z b)")).toMatch(/^a & /);
  expect(counterexample(translate("G(a -> O b)"), "!a W b")).toBeUndefined();
});

test("on infinite words, every construction takes X[!] as it takes X", () => {
  for (const { name: construction, types } of listConstructions()) {
    const attempt = () => translate("G F(a & X[!] b)", { construction, type: types[0], verify: true });
    if (construction === "fg") expect(attempt).toThrow("outside the (F,G) fragment");
    else expect(counterexample(attempt(), "G F(a & X b)")).toBeUndefined();
  }
});
