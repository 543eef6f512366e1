import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError, parseLtl } from "../../src/index.js";
import { Formulas } from "../../src/ltl/formula.js";
import { parse } from "../../src/ltl/syntax/parse.js";
import { printFormula, printLbt } from "../../src/ltl/syntax/print.js";
import { parseWord, printWord } from "../../src/ltl/word.js";
import { errorOf, expectRefusal } from "../support/core.js";
import { formulas, NAMES, words } from "../support/generators.js";
import { check } from "../support/property.js";

describe("formulas", () => {
  test.each([
    ["a -> b <-> c", "a -> (b <-> c)"],
    ["a | b xor c & d U e", "a | (b xor (c & (d U e)))"],
    ["a U b R c W d M e", "a U (b R (c W (d M e)))"],
    ["!a U X b", "!a U X b"],
    ["a && b || c /\\ d \\/ ~e => f <=> g ^ h", "((a & b) | (c & d) | !e) -> (f <-> (g xor h))"],
    ["[]<>a V b", "G F a R b"],
    ["□(¬a ∧ ○b → ◇c ∨ ⊤) ↔ ⊥", "G((!a & X b) -> (F c | true)) <-> false"],
    ["TRUE & False & tt & FF & 1 & 0", "true & false & true & false & true & false"],
    ["GFa & Fp0 & X1 & Gtrue", 'G F a & F p0 & "X1" & G true'],
    ["X[3]a", "X X X a"],
    ["F[1:3]a", "X(a | X(a | X a))"],
    ["G[0:2]a", "a & X(a & X a)"],
    ["F[2:]a", "X X F a"],
    ['"x > 3" U "say \\"G\\""', '"x > 3" U "say \\"G\\""'],
    ["Ff & GFf & FF a & Gff", "F f & G F f & F F a & G false"],
    ["a=1 + b=0 * X c =0", "a | (!b & X !c)"],
    ["a /* U b */ & /*/ */ c", "a & c"],
    ["◇b̅ & r̅e̅q̅ & ack̅ & a\u0304 & Fp̅0", "F !b & !req & !ack & !a & F !p0"],
    ["“x”\u00a0U\u00a0b", "x U b"],
  ])("%s", (text, meaning) => expect(`${parseLtl(text)}`).toBe(meaning));

  test.each([
    ["owl", "a & b -> c", "a & (b -> c)"],
    ["owl", "a U b -> c | d", "(a U (b -> c)) | d"],
    ["owl", "'Req' IMP 'a b'", '"Req" -> "a b"'],
    ["owl", "a OR NOT b AND c BIIMP d", "a | (!b & (c <-> d))"],
    ["owl", "NOT AND OR", '"NOT" & "OR"'],
    ["owl", "NOT NOT U IMP", '!"NOT" U "IMP"'],
    ["lbt", "i G F p0 U p1 X p2", "G F p0 -> (p1 U X p2)"],
    ["lbt", 'U "p0"  "p1" ', "p0 U p1"],
    ["lbt", "e ^ t f V ! p0 W p1 p2", "(true xor false) <-> (!p0 R (p1 W p2))"],
  ])("%s: %s", (syntax, text, meaning) => expect(`${parseLtl(text, { syntax })}`).toBe(meaning));

  test("printing and parsing back gives the same formula", () => {
    check(
      fc.property(formulas(20), fc.string({ unit: "binary" }), (text, name) => {
        const table = new Formulas();
        const formula = table.make("U", [parse(text, table), table.ap(name)]);
        expect(parse(printFormula(formula), table)).toBe(formula);
        expect(parse(printFormula(formula), table, { syntax: "owl" })).toBe(formula);
        expect(printLbt(parse(printLbt(formula), table, { syntax: "lbt" }))).toBe(printLbt(formula));
      }),
      300,
    );
  });

  test.each([
    ["a U", 1, 4, "expected a proposition"],
    ["(a & b", 1, 7, "')'"],
    ["a &\n  b c", 2, 5, "expected a binary operator"],
    ["a ? b", 1, 3, "'?'"],
    ['a U "b', 1, 5, "never closed"],
    ["G(a S)", 1, 6, "expected a proposition"],
    ["G(Y[1:2] a)", 1, 4, "expected bounds as in Y[3]"],
    ["AG(a)", 1, 1, "CTL"],
    ["{a;b}[]-> c", 1, 1, "SERE"],
    ["a /* b", 1, 3, "never closed"],
    ["a̅b", 1, 1, "overline"],
    ['F "\ufffd"', 1, 4, "UTF-8"],
    ["G(x=2)", 1, 4, '`syntax: "prism"` or `syntax: "smv"`'],
    ["always (x == 2)", 1, 8, '`syntax: "spin"`'],
    ["a AND b", 1, 3, '`syntax: "owl"`'],
    ["U p0 p1", 1, 1, '`syntax: "lbt"`'],
    ["F[3:1] a", 1, 2, "bounds"],
    ["", 1, 1, "expected a proposition"],
  ])("%j is refused at %i:%i", (text, line, column, reason) => {
    expectRefusal(() => parseLtl(text), { line, column }, reason);
  });

  test("any text gives a formula or an error with a position", () => {
    const pieces = fc.constantFrom("a", "G", "F[", "1", ":", "]", "(", ")", "U", " ", '"', "\\", "!", "->", "\n", "😀");
    check(
      fc.property(fc.string({ unit: pieces, maxLength: 8 }), fc.constantFrom("spot", "lbt"), (text, syntax) => {
        let outcome;
        try {
          outcome = parseLtl(text, { syntax }).propositions;
        } catch (error) {
          outcome = error.position;
        }
        expect(outcome).toBeDefined();
      }),
      500,
    );
  });

  test.each([
    ["Goal", 'G oal; write "Goal"'],
    ["FINISHED", 'F INISHED; write "FINISHED"'],
    ["a | FF", "read as false"],
    ["package.json", 'use `parseLtlFile: "package.json"`'],
    ["aUb", "a U b"],
    ["GFa & Fp0 & isReady & FALSE", undefined],
  ])("warnings for %s", (text, warning) => {
    const messages = [];
    parseLtl(text, { onWarning: (message) => messages.push(message) });
    expect(messages).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  test.each(["X[999999999] a", "!".repeat(30_000) + "a", "a".repeat(3_000_000)])(
    "input past a limit is refused (%#)",
    (text) => {
      expect(() => parseLtl(text)).toThrow(LimitError);
    },
  );
});

describe("words", () => {
  test("read back as they are printed", () => {
    check(
      fc.property(words, (word) => void expect(parseWord(printWord(word, NAMES))).toEqual({ ...word })),
      100,
    );
  });

  test.each([
    ["a; b", 5],
    ["cycle{}", 7],
    ["a & !a; cycle{a}", 5],
    ["cycle{a} b", 10],
  ])("%s is refused at column %i", (text, column) =>
    expect(errorOf(() => parseWord(text, false)).position).toEqual({ line: 1, column }),
  );
});
