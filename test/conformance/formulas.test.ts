import { expect } from "vitest";
import { sum } from "../../src/base/collections.js";
import { PUBLISHED_SETS } from "../../src/cli/io/published-sets.js";
import { classify, printFormula, simplify, translate } from "../../src/index.js";
import { python, testWith } from "../support/peers.js";

testWith("spot")("classes, monitors, syntaxes and simplified formulas agree with Spot on the published sets", () => {
  const texts = ["dac", "eh", "sb", "p"].flatMap((set) => PUBLISHED_SETS[set]);
  const rows = texts.map((text) => [
    text,
    printFormula(simplify(text)),
    ...["lbt", "spin"].map((to) => printFormula(text, { to })),
  ]);
  const facts = python("formulas.py", [], rows);
  expect(texts.map((text) => classify(text))).toEqual(facts.map((own) => own.class));
  expect(texts.filter((text, i) => translate(text, { type: "monitor" }).states > facts[i].monitor)).toEqual([]);
  expect(texts.filter((_, i) => !facts[i].areEquivalent || facts[i].lengths[1] > facts[i].lengths[0])).toEqual([]);
  const [ours, theirs] = [1, 2].map((which) => sum(facts.map(({ lengths }) => lengths[which])));
  expect(ours).toBeLessThanOrEqual(theirs);
});
