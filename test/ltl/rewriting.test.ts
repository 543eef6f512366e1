import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { Formulas, subformulas } from "../../src/ltl/formula.js";
import { EVENTUAL, isIn, isJunction, PI_2, SIGMA_2, UNIVERSAL } from "../../src/ltl/fragments.js";
import { pullOutLimit, stepTowardsDelta2 } from "../../src/ltl/rewrite/delta2.js";
import { NormalForms } from "../../src/ltl/rewrite/normal-form.js";
import { Rewriter } from "../../src/ltl/rewrite/rewriter.js";
import { parse } from "../../src/ltl/syntax/parse.js";
import { printFormula } from "../../src/ltl/syntax/print.js";
import { ALL_TRIALS } from "../../src/ltl/trials.js";
import { parseWord } from "../../src/ltl/word.js";
import { parsed } from "../support/core.js";
import { fgFormulas, formulas, someWords } from "../support/generators.js";
import { check } from "../support/property.js";

function simplified(text) {
  const table = new Formulas();
  return new Rewriter(table, new Budget()).of(parse(text, table));
}

function expectSame(f, g, words) {
  expect(words.map((word) => satisfies(word, g))).toEqual(words.map((word) => satisfies(word, f)));
}

test.each([
  ["a U b", "a; a; b; cycle{true}", true],
  ["a U b", "cycle{a}", false],
  ["a W b", "cycle{a}", true],
  ["a M b", "cycle{b}", false],
  ["a R b", "b; a & b; cycle{true}", true],
  ["a R b", "b; a; cycle{b}", false],
  ["G F a", "a; cycle{true}", false],
  ["F G a", "true; cycle{a}", true],
  ["G(a -> X X b)", "cycle{a; true; b}", true],
  ["G(a U b)", "cycle{a; b; a; a}", true],
])("the evaluator: %s on %s", (text, word, verdict) => expect(satisfies(parseWord(word), parsed(text))).toBe(verdict));

test.each([
  ["F F a", "F a"],
  ["G F X a", "G F a"],
  ["F(a U b)", "F b"],
  ["a U F b", "F b"],
  ["G a & G b", "G(a & b)"],
  ["G a -> F a", "true"],
  ["F G(a | F b)", "F G a | G F b"],
])("%s simplifies to %s", (text, result) =>
  expect(printFormula(simplified(text)).split(" | ").sort()).toEqual(result.split(" | ").sort()),
);

test("simplifying keeps the language", () => {
  check(
    fc.property(formulas(16), someWords, (text, words) => expectSame(parsed(text), simplified(text), words)),
    1500,
    60_000,
  );
});

test("simplifying stays within the (F,G) fragment", () => {
  check(
    fc.property(fgFormulas(16), (text) => !/[XURWM]/.test(printFormula(simplified(text)))),
    300,
  );
});

test("pure eventualities absorb F, and pure universalities G", () => {
  check(
    fc.property(formulas(8), someWords, (text, words) => {
      const table = new Formulas();
      for (const f of subformulas(new NormalForms(table).of(parse(text, table)))) {
        if (isIn(f, EVENTUAL)) expectSame(f, table.make("F", [f]), words);
        if (isIn(f, UNIVERSAL)) expectSame(f, table.make("G", [f]), words);
      }
    }),
    300,
  );
});

test("each step towards Δ₂ keeps the language", () => {
  check(
    fc.property(formulas(14), someWords, (text, words) => {
      const table = new Formulas();
      const forms = new NormalForms(table);
      const formula = forms.of(parse(text, table));
      for (const f of subformulas(formula, isJunction).filter(
        (g) => !isJunction(g) && !isIn(g, SIGMA_2) && !isIn(g, PI_2),
      )) {
        expectSame(f, pullOutLimit(f, forms) ?? stepTowardsDelta2(f, forms), words);
      }
    }),
    1000,
  );
});

test("a formula's verdicts are those of the evaluator on the trial words", () =>
  check(
    fc.property(formulas(12), (text) => {
      const table = new Formulas();
      const formula = parse(text, table);
      const atoms = subformulas(formula).filter((f) => f.operator === "ap");
      for (let bit = 1; bit < ALL_TRIALS; bit *= 2) {
        const letter = new Set(atoms.filter(({ verdicts }) => verdicts & bit).map(({ name }) => name));
        expect((formula.verdicts & bit) !== 0).toBe(satisfies({ prefix: [], cycle: [letter] }, formula));
      }
    }),
    100,
  ));
