import fc from "fast-check";
import { expect, test } from "vitest";
import { open } from "../../src/api/automaton.js";
import { range } from "../../src/base/collections.js";
import { translate } from "../../src/index.js";
import { middleOf } from "../../src/probability/estimate.js";
import { solveByInduction } from "../../src/probability/induction.js";
import { probabilities } from "../../src/probability/probability.js";
import { fromHoa, modelOf } from "../support/core.js";
import { chains, formulas, forwardMdps, mdps } from "../support/generators.js";
import { check } from "../support/property.js";

const induced = (...given) => solveByInduction(...given)?.map(middleOf);
const automatonOf = (text, options) => open(translate(text, options)).automaton;

test("backward induction gives what iteration does, and the same exact 0 and 1", () => {
  let [cases, solved] = [0, 0];
  const types = fc.constantFrom("dgra", "ldba", "gfm");
  check(
    fc.property(
      formulas(8),
      fc.oneof(forwardMdps, chains, mdps),
      types,
      fc.boolean(),
      (text, files, type, isMinimum) => {
        const model = modelOf(files);
        const direct = induced(model, automatonOf(text, { type }), isMinimum);
        cases++;
        if (!direct) return;
        solved++;
        // A strategy needs the stored product, so this takes the other route.
        const [iterated] = probabilities(model, automatonOf(text, { complete: true }), {
          isMinimum,
          needsStrategy: true,
        }).estimates.map(middleOf);
        if (iterated === 0 || iterated === 1) expect(direct[0]).toBe(iterated);
        else expect(direct[0] / iterated).toBeCloseTo(1, 7);
      },
    ),
    1000,
  );
  expect(solved / cases).toBeGreaterThan(0.6);
});

const labels = '0="init" 1="a"\n0: 0\n2: 1';

test("backward induction gives up on a cycle with a choice", () => {
  const model = modelOf({ tra: "3 4 5\n0 0 1 1\n1 0 0 0.5\n1 0 2 0.5\n1 1 0 1\n2 0 2 1", lab: labels }, ["a"]);
  expect(induced(model, automatonOf("F a"), false)).toBeUndefined();
});

test("backward induction solves a cycle that is left once in 10¹² rounds", () => {
  const tra = "4 6\n0 1 1\n1 0 0.999999999996\n1 2 1e-12\n1 3 3e-12\n2 2 1\n3 3 1";
  expect(induced(modelOf({ tra, lab: labels }, ["a"]), automatonOf("F a"), false)[0]).toBeCloseTo(0.25, 14);
});

test("backward induction judges a closed cycle by all its marks", () => {
  const model = modelOf({ tra: "3 3\n0 1 1\n1 2 1\n2 0 1", lab: labels }, ["a"]);
  const valueOf = (text) => induced(model, automatonOf(text, { complete: true }), false)[0];
  expect(["G F a", "F G !a", "G F a & G F !a"].map(valueOf)).toEqual([1, 0, 1]);
});

test("backward induction gives up on loops that accept only together", () => {
  const model = modelOf({ tra: "3 3\n0 2 1\n1 1 1\n2 2 1", lab: labels }, ["a"]);
  const header = 'HOA: v1 States: 1 Start: 0 AP: 1 "a" Acceptance: 2 Inf(0) & Inf(1)';
  const automaton = fromHoa(`${header} --BODY-- State: 0 [0] 0 {0} [0] 0 {1} [!0] 0 --END--`);
  expect(induced(model, automaton, false)).toBeUndefined();
  expect(probabilities(model, automaton, {}).estimates.map(middleOf)).toEqual([1]);
});

test("backward induction solves the gambler's ruin up to its limit on a component, and gives up beyond", () => {
  const ruin = (stakes) => {
    const rows = range(stakes - 1).map((i) => `${i + 1} ${i} 0.5\n${i + 1} ${i + 2} 0.5`);
    const tra = [`${stakes + 1} ${2 * stakes}`, "0 0 1", ...rows, `${stakes} ${stakes} 1`].join("\n");
    const model = modelOf({ tra, lab: `0="init" 1="a"\n7: 0\n${stakes}: 1` }, ["a"]);
    return induced(model, automatonOf("F a"), false)?.[0];
  };
  expect(ruin(65)).toBeCloseTo(7 / 65, 13);
  expect(ruin(66)).toBeUndefined();
});

test("backward induction does not round a risk away", () => {
  const model = modelOf({ tra: "3 4\n0 1 1e-30\n0 2 1\n1 1 1\n2 2 1", lab: '0="init" 1="a"\n0: 0\n2: 1' }, ["a"]);
  expect(induced(model, automatonOf("F a"), false)[0]).toBeLessThan(1);
  expect(induced(model, automatonOf("F a"), true)[0] / 1e-30).toBeCloseTo(1, 9);
});
