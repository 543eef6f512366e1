import { expect } from "vitest";
import { accepts, counterexample, lowerBound, readHoa, toHoa, translate } from "../../src/index.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { parseWord } from "../../src/ltl/word.js";
import { parsed } from "../support/core.js";
import { CORRUPTED_FORMULAS, corruptions } from "../support/corrupt.js";
import { corpus, judge, testWith, verdictsOf } from "../support/peers.js";
import { sampleOf } from "../support/property.js";

const test = testWith("../shared", "spot");

test.each([
  [{ type: "dra" }, ["spot_dra", "owl_dra"], 0.01],
  [{ type: "dgra" }, ["spot_dgra", "owl_dgra"], 0.02],
  [{ type: "dpa" }, ["spot_dpa", "owl_dpa"], 0.02],
  [{ type: "dra", stateBased: true, complete: true }, ["spot_sbdra", "owl_sbdra"], 0.02],
  [{ type: "ldba" }, ["owl_ldba"], 0.02],
  [{ type: "nba" }, ["spot_nba"], 0.08],
  [{ type: "dsa" }, [], 0],
  [{ type: "dela" }, [], 0],
])("%j is proven and confirmed on the corpus, and rarely larger than a peer", async (options, columns, share) => {
  // The other types start from the same deterministic automata.
  const isPrimary = ["dra", "dpa"].includes(options.type) && !options.stateBased;
  const rows = sampleOf(corpus("literature", "random", "mixed"), isPrimary ? 1 : 2);
  const automata = rows.map(({ formula }) => translate(formula, { ...options, verify: true }));
  const { faults, judged } = await judge(rows.map(({ formula }, i) => ({ formula, hoa: toHoa(automata[i]) })));
  expect(faults).toEqual([]);
  expect(judged).toBeGreaterThan(0.95);
  const larger = rows.filter((row, i) => columns.some((column) => automata[i].states > Number(row[column])));
  expect(larger.length).toBeLessThanOrEqual(share * rows.length);
});

test("the lower bound is the corpus's floor", () => {
  const rows = corpus("literature", "random", "mixed").filter(({ floor }) => floor !== "-");
  expect(rows.map(({ id, formula }) => `${id} ${lowerBound(translate(formula, { effort: "fast" }))}`)).toEqual(
    rows.map(({ id, floor }) => `${id} ${floor}`),
  );
});

testWith("spot")(
  "the judge notices exactly the corruptions that --verify does, with a word that shows each",
  async () => {
    const cases = CORRUPTED_FORMULAS.flatMap((formula) =>
      corruptions(toHoa(translate(formula))).map((hoa) => ({ formula, hoa })),
    );
    const verdicts = await verdictsOf(cases);
    expect(verdicts.filter((verdict) => verdict !== "ok").length).toBeGreaterThan(20);
    cases.forEach(({ formula, hoa }, i) => {
      const [automaton] = readHoa(hoa);
      expect(verdicts[i] === "ok").toBe(counterexample(automaton, formula) === undefined);
      const word = /wrongly \w+ (.*)/.exec(verdicts[i])?.[1];
      if (verdicts[i] !== "ok") expect(accepts(automaton, word)).toBe(!satisfies(parseWord(word), parsed(formula)));
    });
  },
);

testWith("spot")("the judge notices a false property and a false name", async () => {
  const hoa = toHoa(translate("F G a", { type: "nba" }));
  const cases = [
    hoa.replace("trans-acc", "trans-acc deterministic"),
    hoa.replace("acc-name: Buchi", "acc-name: co-Buchi"),
  ];
  expect((await judge(cases.map((text) => ({ formula: "F G a", hoa: text })))).faults).toHaveLength(2);
});
