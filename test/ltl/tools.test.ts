import fc from "fast-check";
import { expect, test } from "vitest";
import {
  accepts,
  checkEquiv,
  classify,
  InputError,
  nnf,
  parseLtl,
  printFormula,
  progress,
  simplify,
  translate,
} from "../../src/index.js";
import { formulas, mixedFormulas, words } from "../support/generators.js";
import { check } from "../support/property.js";

const lengthOf = (text) => printFormula(text).match(/X\[!\]|[A-Z]\[[^\]]*\]|<?->|\w+|[!&|]/g).length;
function sameAs(text, other, options = {}) {
  expect(checkEquiv(text, other, options).word).toBeUndefined();
}

test("a simplified formula is equivalent and no longer, on words and on traces", () =>
  check(
    fc.property(mixedFormulas(), fc.boolean(), (text, finite) => {
      const short = printFormula(simplify(text, { finite }), { finite });
      sameAs(text, short, { finite });
      expect(lengthOf(short)).toBeLessThanOrEqual(lengthOf(text));
    }),
    150,
  ));

test.each([
  ["G a & G b & F G a", "G(a & b)"],
  ["!(!a & !b) | (a & c)", "a | b"],
  ["!F[0:5] !(a & a)", "G[0:5] a"],
  ["(a U b) | G a", "a W b"],
  ["G O O a & F(c -> O O b)", "a & F(c -> b)"],
])("%s is simplified to %s", (text, short) => expect(printFormula(simplify(text))).toBe(short));

test("the negation normal form is equivalent, and negates only propositions", () =>
  check(
    fc.property(mixedFormulas(), fc.boolean(), (text, finite) => {
      const normal = printFormula(nnf(text, { finite }), { finite });
      sameAs(text, normal, { finite });
      expect(normal).not.toMatch(/![^abc\]]|->|xor/);
    }),
    200,
  ));

test.each(["spot", "owl", "lbt", "spin", "prism", "smv"])("a formula survives the way to %s and back", (to) =>
  check(
    fc.property(to === "spot" || to === "smv" ? mixedFormulas() : formulas(), (text) =>
      sameAs(text, parseLtl(printFormula(text, { to }), { syntax: to })),
    ),
    100,
  ),
);

test("what a syntax lacks is written otherwise, or refused by name", () => {
  expect(printFormula('"x<5" U[0:3] done', { to: "prism" })).toBe('(x<5) U<=3 "done"');
  expect(printFormula('F (up & "done")', { syntax: "prism", to: "prism" })).toBe('F (up & "done")');
  expect(printFormula("a W b", { to: "spin" })).toBe("b V (a || b)");
  expect(printFormula('G(p1 -> F[0:2] "a_b%")', { to: "latex" })).toBe(
    String.raw`\mathsf{G} (p_{1} \rightarrow \mathsf{F}_{[0,2]} \mbox{\textit{a\_b\%}})`,
  );
  expect(() => printFormula("G(a -> O b)", { to: "spin" })).toThrow(/past operator O/);
  for (const name of ["a) || (b", "until", "a && b", "two words"])
    expect(() => printFormula(`F "${name}"`, { to: "spin" })).toThrow(InputError);
});

test("progression leaves what the rest of the word must satisfy", () =>
  check(
    fc.property(mixedFormulas(), words, fc.subarray(["a", "b", "c"]), (text, { prefix, cycle }, letter) => {
      expect(accepts(translate(progress(text, letter)), { prefix, cycle })).toBe(
        accepts(translate(text), { prefix: [letter, ...prefix], cycle }),
      );
    }),
    100,
  ));

test.each(
  Object.entries({
    clopen: "a | X b | (G F c & F G !c)",
    safety: "(a U b) | G a",
    guarantee: "F(a & O b)",
    obligation: "G a | F b",
    recurrence: "G(a -> F b)",
    persistence: "F G a",
    reactivity: "G F a -> G F b",
  }),
)("the class %s is that of the language", (name, text) => expect(classify(text)).toBe(name));
