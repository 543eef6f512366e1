import { expect } from "vitest";
import { equivalent, parseLtl, readHoa, translate } from "../../src/index.js";
import { corpus, python, table, testWith } from "../support/peers.js";

// Spot prints each label as a sum of products, which does not end for the larger rows.
const [MAX_COMPARED_STATES, MAX_PROPOSITIONS] = [300, 14];

testWith("../shared", "spot")("ltl2dfa has the language of Spot's ltlf2dfa", () => {
  const real = table("corpus/real/finite.tsv").filter(
    (row) =>
      Number(row.spot_ltlf) < MAX_COMPARED_STATES && parseLtl(row.formula).propositions.length <= MAX_PROPOSITIONS,
  );
  const formulas = [...real, ...corpus("random")].map(({ formula }) => formula);
  const theirs = python("finite_automata.py", [], formulas).flatMap((hoa) =>
    readHoa(hoa.replace("--BODY--", "words: finite\n--BODY--")),
  );
  expect(theirs).toHaveLength(formulas.length);
  expect(formulas.filter((formula, i) => !equivalent(translate(formula, { type: "dfa" }), theirs[i]))).toEqual([]);
});
