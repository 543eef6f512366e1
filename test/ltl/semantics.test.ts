import { expect, test } from "vitest";
import { parseLtl } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { parseWord } from "../../src/ltl/word.js";
import { parsed } from "../support/core.js";

test.each([
  ["Y true", "cycle{a}", false],
  ["Z false", "cycle{a}", true],
  ["X Y a", "a; cycle{b}", true],
  ["X X Y a", "a; cycle{b}", false],
  ["F G O a", "b; a; cycle{b}", true],
  ["F G H b", "b; a; cycle{b}", false],
  ["G F Y[5] a", "a; cycle{b}", false],
  ["F G(a <-> Y[4] a)", "cycle{a; b}", true],
  ["F G(a <-> Y[5] a)", "cycle{a; b}", false],
  ["G(b S a)", "a; cycle{b}", true],
  ["G(b S a)", "a; c; cycle{b}", false],
  ["G(a T b)", "b; a & b; cycle{b}", true],
  ["X[3](b S[1:3] a)", "a; cycle{b}", true],
  ["X[4](b S[1:3] a)", "a; cycle{b}", false],
  ["G(a -> O[2:] b)", "b; a; cycle{c}", false],
  ["G(a -> O[2:] b)", "b; c; cycle{a}", true],
  ["G H[1:2] b", "cycle{b}", true],
  ["a U[1:3] b", "b; cycle{b}", false],
  ["a U[1:3] b", "a; a; a; cycle{b}", true],
  ["X a", "b", true],
  ["WX a", "b", true],
  ["X[!] a", "b", false],
  ["X[!] a", "b; a", true],
  ["G F a", "a; b", false],
  ["F G a", "b; a", true],
  ["a U b", "a; a", false],
  ["a W b", "a; a", true],
  ["F[0:2] a", "b", true],
  ["F[0:2!] a", "b", false],
  ["G a & !a & H a & X a", "(empty)", true],
  ["F true | O true | a | X[!] true", "(empty)", false],
])("%s on %s is %s", (text, word, value) => expect(satisfies(parseWord(word), parsed(text))).toBe(value));

test.each([
  ["O & H", {}, '"O" & "H"'],
  ["S U T", {}, '"S" U "T"'],
  ["Oa", {}, '"Oa"'],
  ["O O", {}, 'O "O"'],
  ["S S T", {}, '"S" S "T"'],
  ["WX | WX a", {}, '"WX" | X a'],
  ["a S b & Y c U d", {}, "(a S b) & (Y c U d)"],
  ["X a & WX b & G[0:1] c", { next: "strong" }, "X[!] a & X b & (c & X c)"],
  ["H a S b & Z c", { syntax: "smv" }, "(H a S b) & Z c"],
  ["O[1,2] a", { syntax: "smv" }, "Y(a | Y a)"],
])("%s with %j is read as %s", (text, options, printed) => {
  expect(String(parseLtl(text, options))).toBe(printed);
  expect(String(parseLtl(printed))).toBe(printed);
});
