import fc from "fast-check";
import { expect, test } from "vitest";
import { acceptsWord } from "../../src/automata/emptiness.js";
import { explore } from "../../src/automata/explore.js";
import { plainTableau } from "../../src/checking/plain-tableau.js";
import { accepts, counterexample, readHoa, toHoa, translate, VerificationError } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { parseWord } from "../../src/ltl/word.js";
import { proveEquivalent } from "../../src/pipeline/translate.js";
import { Alphabet } from "../../src/symbolic/alphabet.js";
import { Budget } from "../../src/symbolic/budget.js";
import { fromHoa, inner, parsed } from "../support/core.js";
import { CORRUPTED_FORMULAS, corruptions } from "../support/corrupt.js";
import { formulas, NAMES, someWords } from "../support/generators.js";
import { check } from "../support/property.js";

test("the plain tableau agrees with the evaluator, for a formula and its negation", () => {
  check(
    fc.property(formulas(12), fc.boolean(), someWords, (text, value, words) => {
      const alphabet = new Alphabet(NAMES, new Budget());
      const automaton = explore(alphabet, plainTableau(parsed(text), value, alphabet));
      expect(words.map((word) => acceptsWord(automaton, word))).toEqual(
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
  const prove = () => proveEquivalent({ automaton: inner(translate("a W b")), stateBased: false }, parsed("a U b"));
  expect(prove).toThrow(VerificationError);
  expect(prove).toThrow(/accepts .*cycle\{a & !b\}, which violates/);
});
