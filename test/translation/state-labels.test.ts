import fc from "fast-check";
import { expect, test } from "vitest";
import { THRESHOLDS } from "../../src/base/allowances.js";
import { acceptedWord, accepts, counterexample, intersect, readHoa, toJson, translate } from "../../src/index.js";
import { workFor } from "../support/core.js";
import { formulas, mixedFormulas, traces } from "../support/generators.js";
import { check } from "../support/property.js";

const labels = (formula, options) => translate(formula, { ...options, stateLabels: true }).stateNames;
const startingAt = (automaton, state) =>
  readHoa(JSON.stringify({ ...JSON.parse(toJson(automaton)), initial: [state] }))[0];
const residualIn = (label) => label.split("; ")[0];

test.each([
  ["G(request -> F grant)", {}, ["G(request -> F grant)", "F grant & G(request -> F grant)"]],
  ["a U (b & X c)", {}, ["a U (b & X c)", "c", "c | (a U (b & X c))", "true"]],
  ["G a", { complete: true }, ["G a", "false"]],
  ["G F a & G F b", {}, ["G F a & G F b; memory 0", "G F a & G F b; memory 1"]],
  ["F G a", { type: "ldba" }, ["F G a", "G a"]],
  ["F G a", { type: "ldba", epsilon: true }, ["F G a", "G a"]],
  ["G F a -> G F b", { type: "nba" }, ["G F a -> G F b", "G !a"]],
  ["G(a -> Y b)", {}, ["G(a -> Y b)", "G(a -> Z b)"]],
  ["G(a -> O b)", {}, ["G(a -> O b)", "true"]],
  ["G(a -> F b)", { type: "dfa" }, ["G(a -> F b)", "G(a -> F b); may end", "F b & G(a -> F b)"]],
  ["F G a", { construction: "rabinizer" }, ["F G a; [a]"]],
])("the states of %s with %j", (formula, options, expected) => {
  expect(labels(formula, options).toSorted()).toEqual(expected.toSorted());
});

test("narrowing the labels has a bound on its work", () => {
  const text = "F((X X(G c M c) R (((a xor c) -> (d -> b)) U !b)) M !(!X a U (F d <-> (a & X c))))";
  expect(workFor(text, { type: "ldba", stateLabels: true })).toBeLessThan(3 * THRESHOLDS.narrowingWork);
});

const anyFormula = fc.oneof(formulas(10), mixedFormulas(5));

test("a deterministic state accepts just what its label says, and no two labels are the same", () => {
  check(
    fc.property(anyFormula, fc.constantFrom("dra", "dpa", "dela"), fc.boolean(), (formula, type, complete) => {
      const automaton = translate(formula, { type, complete, stateLabels: true });
      expect(new Set(automaton.stateNames).size).toBe(automaton.states);
      automaton.stateNames.slice(0, 8).forEach((label, state) => {
        expect(counterexample(startingAt(automaton, state), residualIn(label)), label).toBeUndefined();
      });
    }),
    150,
  );
});

test("a state with choices accepts nothing against its label", () => {
  check(
    fc.property(anyFormula, fc.constantFrom("ldba", "nba", "gfm"), (formula, type) => {
      const automaton = translate(formula, { type, stateLabels: true });
      automaton.stateNames.slice(0, 8).forEach((label, state) => {
        const against = translate(`!(${residualIn(label)})`, { type: "nba" });
        expect(acceptedWord(intersect(startingAt(automaton, state), against)), label).toBeUndefined();
      });
    }),
    80,
  );
});

test("on finite traces, the label is about a rest that is not empty", () => {
  check(
    fc.property(anyFormula, fc.boolean(), fc.array(traces, { minLength: 4 }), (formula, atEnd, rests) => {
      const automaton = translate(formula, { type: "dfa", atEnd, stateLabels: true });
      const words = rests
        .filter(({ length }) => length > 0)
        .map((rest) => rest.map((letter) => [...letter].join(" & ") || "true").join("; "));
      automaton.stateNames.slice(0, 8).forEach((label, state) => {
        const [own, meant] = [startingAt(automaton, state), translate(residualIn(label), { type: "dfa" })];
        for (const word of words) expect(accepts(own, word), `${label} on ${word}`).toBe(accepts(meant, word));
      });
    }),
    100,
  );
});
