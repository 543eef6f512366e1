import fc from "fast-check";
import { expect, test } from "vitest";
import { open } from "../../src/api/automaton.js";
import { acceptsWord } from "../../src/automata/emptiness.js";
import { Budget } from "../../src/base/budget.js";
import { ALL_WORDS, wordWhere } from "../../src/checking/witness.js";
import { accepts, counterexample, readHoa, toHoa, translate, VerificationError } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { parseWord } from "../../src/ltl/word.js";
import { FORMATS, optionsForFormat } from "../../src/operations/formats.js";
import { provePrinted } from "../../src/operations/printed-proof.js";
import { Alphabet } from "../../src/symbolic/alphabet.js";
import { proveResult } from "../../src/translation/proof.js";
import { conjunction, fromHoa, parsed } from "../support/core.js";
import { CORRUPTED_FORMULAS, corruptions } from "../support/corrupt.js";
import { formulas, NAMES, someWords } from "../support/generators.js";
import { check } from "../support/property.js";

test("the plain tableau agrees with the evaluator, for a formula and its negation", () => {
  check(
    fc.property(formulas(12), fc.boolean(), someWords, (text, value, words) => {
      const alphabet = new Alphabet(NAMES, new Budget());
      const only = ({ prefix, cycle }) => {
        const letters = [...prefix, ...cycle].map((letter) =>
          alphabet.letter(NAMES.reduce((bits, name, i) => bits + (letter.has(name) ? 1 << i : 0), 0)),
        );
        const edges = (i) => [{ label: letters[i], target: i + 1 < letters.length ? i + 1 : prefix.length, marks: 0 }];
        return { ...ALL_WORDS, edges };
      };
      expect(words.map((word) => wordWhere(parsed(text), value, only(word), alphabet) !== undefined)).toEqual(
        words.map((word) => satisfies(word, parsed(text)) === value),
      );
    }),
    400,
  );
});

const LETTERS = [[], ["a"], ["b"], ["a", "b"]].map((names) => new Set(names));
const sequences = (length) =>
  length === 0 ? [[]] : sequences(length - 1).flatMap((rest) => LETTERS.map((letter) => [letter, ...rest]));
const SHORT_WORDS = [0, 1, 2]
  .flatMap(sequences)
  .flatMap((prefix) => [1, 2].flatMap(sequences).map((cycle) => ({ prefix, cycle })));

test.each(CORRUPTED_FORMULAS.flatMap((text) => ["dra", "ldba", "nba"].map((type) => [text, type])))(
  "a corrupted %s (%s) is noticed",
  (text, type) => {
    let noticed = 0;
    for (const hoa of corruptions(toHoa(translate(text, { type })))) {
      const [automaton] = readHoa(hoa);
      const word = counterexample(automaton, text);
      if (word === undefined) {
        const core = fromHoa(hoa);
        expect(SHORT_WORDS.filter((short) => acceptsWord(core, short) !== satisfies(short, parsed(text)))).toEqual([]);
      } else {
        expect(accepts(automaton, word)).toBe(!satisfies(parseWord(word), parsed(text)));
        noticed++;
      }
    }
    expect(noticed).toBeGreaterThan(2);
  },
);

test("what --verify runs throws with the word", () => {
  const prove = () => proveResult(open(translate("a W b")), parsed("a U b"), "dra");
  expect(prove).toThrow(VerificationError);
  expect(prove).toThrow(/accepts .*cycle\{a & !b\}, which violates/);
});

test.each([
  ["hoa", { type: "dra" }, /\{1\}/, "{0}"],
  ["hoa", { type: "ldba", epsilon: true }, /^\d+\n/m, ""],
  ["json", { type: "dpa" }, /"initial":\[0\]/, '"initial":[]'],
  ["dstar", { type: "dra" }, /\+0/g, "-0"],
  ["never", { type: "nba" }, /accept_/g, "T1_"],
  ["aiger", { type: "dpa" }, /(\d+)\ni0/, "0\ni0"],
])("--verify reads the printed %s back (%j), and notices damage to it", (format, options, pattern, replacement) => {
  const formula = parsed('F G "x > 3" & G(a -> F b)');
  const document = open(translate('F G "x > 3" & G(a -> F b)', optionsForFormat(format, options)));
  const text = FORMATS[format].write(document);
  const prove = (printed) => () => provePrinted(printed, format, formula, document.automaton.alphabet, options.type);
  expect(prove(text)).not.toThrow();
  expect(prove(text.replace(pattern, replacement))).toThrow(VerificationError);
});

test("a long conjunction is checked part by part, and a missing part is noticed", () => {
  const [whole, shorter] = [30, 29].map((count) => conjunction(count, (i) => `G F p${i}`));
  const limits = { maxStates: 5000 };
  expect(counterexample(translate(whole), whole, limits)).toBeUndefined();
  expect(counterexample(translate(shorter), whole, limits)).toMatch(/cycle/);
  expect(counterexample(translate(whole), shorter, limits)).toMatch(/cycle/);
});
