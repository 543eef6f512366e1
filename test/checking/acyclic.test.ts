import fc from "fast-check";
import { expect, test } from "vitest";
import { open } from "../../src/api/automaton.js";
import { solveIfAcyclic } from "../../src/checking/probability/acyclic.js";
import { probabilities } from "../../src/checking/probability/probability.js";
import { translate } from "../../src/index.js";
import { modelOf } from "../support/core.js";
import { formulas, forwardMdps, mdps } from "../support/generators.js";
import { check } from "../support/property.js";

const automatonOf = (text, options) => open(translate(text, options)).automaton;

test("backward induction gives what iteration does, and the same exact 0 and 1", () => {
  let [cases, solved] = [0, 0];
  const types = fc.constantFrom("dgra", "ldba", "gfm");
  check(
    fc.property(
      formulas(8),
      fc.oneof(forwardMdps, forwardMdps, mdps),
      types,
      fc.boolean(),
      (text, files, type, isMinimum) => {
        const model = modelOf(files);
        const direct = solveIfAcyclic(model, automatonOf(text, { type }), isMinimum);
        cases++;
        if (!direct) return;
        solved++;
        // A strategy needs the stored product, so this takes the other route.
        const [iterated] = probabilities(model, automatonOf(text, { complete: true }), {
          isMinimum,
          needsStrategy: true,
        }).values;
        if (iterated === 0 || iterated === 1) expect(direct[0]).toBe(iterated);
        else expect(direct[0] / iterated).toBeCloseTo(1, 7);
      },
    ),
    1000,
  );
  expect(solved / cases).toBeGreaterThan(0.6);
});

test("backward induction gives up on a cycle through two states", () => {
  const model = modelOf({ tra: "3 4\n0 1 1\n1 0 0.5\n1 2 0.5\n2 2 1", lab: '0="init" 1="a"\n0: 0\n2: 1' }, ["a"]);
  expect(solveIfAcyclic(model, automatonOf("F a"), false)).toBeUndefined();
});

test("backward induction does not round a risk away", () => {
  const model = modelOf({ tra: "3 4\n0 1 1e-30\n0 2 1\n1 1 1\n2 2 1", lab: '0="init" 1="a"\n0: 0\n2: 1' }, ["a"]);
  expect(solveIfAcyclic(model, automatonOf("F a"), false)[0]).toBeLessThan(1);
  expect(solveIfAcyclic(model, automatonOf("F a"), true)[0] / 1e-30).toBeCloseTo(1, 9);
});
