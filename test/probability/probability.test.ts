import fc from "fast-check";
import { expect, test } from "vitest";
import { open } from "../../src/api/automaton.js";
import { range } from "../../src/base/collections.js";
import { absorbJumps } from "../../src/buchi/epsilon.js";
import { counterexample, minimize, readHoa, stepper, translate } from "../../src/index.js";
import { probabilities } from "../../src/probability/probability.js";
import { errorOf, modelOf, valueOf } from "../support/core.js";
import { formulas, guessingFormulas, mdps, unpredictableMdps } from "../support/generators.js";
import { check, isLongRun, SEED } from "../support/property.js";

const through = (model, automaton) => valueOf(probabilities(model, absorbJumps(open(automaton))));

function expectGoodForMdps(automaton, exact, files) {
  const model = modelOf(files);
  expect(through(model, automaton)).toBeCloseTo(through(model, exact), 6);
}

test("ltl2ldba is good for MDPs under every flag, and stays so when minimised", () => {
  const flags = fc.record({
    epsilon: fc.boolean(),
    generalized: fc.boolean(),
    stateBased: fc.boolean(),
    construction: fc.constantFrom("auto", "auto", "auto", "rabinizer"),
  });
  check(
    fc.property(
      guessingFormulas,
      flags,
      fc.tuple(mdps, unpredictableMdps, unpredictableMdps, unpredictableMdps),
      (text, options, models) => {
        const automaton = translate(text, { ...options, type: "ldba" });
        const exact = translate(text);
        for (const own of [automaton, minimize(automaton)])
          for (const files of models) expectGoodForMdps(own, exact, files);
      },
    ),
    200,
    5000,
  );
});

test("ltl2gfm is right, good for MDPs, and no larger than ltl2ldba", () => {
  const goal = fc.constantFrom(
    "a & X X b",
    "a <-> X X b",
    "(a & X b) | (b & X X c)",
    "c & X(a U (b & X !c))",
    "!a & X(b | X X c)",
  );
  const recurring = fc.tuple(
    fc.tuple(goal, fc.constantFrom("true", "b", "c & X a")),
    fc.oneof(fc.constant("true"), formulas(4)),
  );
  // The translations cost far more than a model, so the long run gets its 20,000 cases from 500 formulas.
  const modelsEach = isLongRun ? 40 : 4;
  const conjunctions = recurring.map(([goals, rest]) =>
    [...goals.map((own) => `G F(${own})`), `(${rest})`].join(" & "),
  );
  const alternatives = fc
    .tuple(goal, fc.constantFrom("true", "F G c", "G F !b"), formulas(4), fc.constantFrom("true", "G F c", "a U c"))
    .map(([own, limit, other, beside]) => `((G F(${own}) & ${limit}) | (${other})) & (${beside})`);
  check(
    fc.property(
      fc.oneof(conjunctions, alternatives, guessingFormulas),
      fc.array(unpredictableMdps, { minLength: modelsEach, maxLength: modelsEach }),
      (text, models) => {
        const automaton = translate(text, { type: "gfm", verify: true });
        expect(automaton.states).toBeLessThanOrEqual(translate(text, { type: "ldba" }).states);
        const exact = translate(text);
        for (const files of models) expectGoodForMdps(automaton, exact, files);
      },
    ),
    12,
    500,
  );
});

function expectSmallAndGood(text, states) {
  const automaton = translate(text, { type: "gfm", verify: true });
  expect(automaton.states).toBe(states);
  const exact = translate(text);
  check(
    fc.property(unpredictableMdps, (files) => expectGoodForMdps(automaton, exact, files)),
    10,
    500,
  );
}

test.each([
  ["G(a -> F b) <-> G((!a & X a) -> X(a U (a & !c & X(a & c))))", 13],
  ["G((!a & b) -> (c W a)) <-> (G F d & G F b)", 7],
])("ltl2gfm moves marks to merge more states: %s", expectSmallAndGood);

test.each([
  ["G F((a xor X a) | (b xor X b) | (c xor X c))", 4],
  ["G F(a xor X b)", 2],
  ["G F((a & X X b) | (b & X X c))", 5],
])("ltl2gfm keeps only the guesses that some word needs: %s", expectSmallAndGood);

test.each([
  ["G F c -> G F(a & X[3] b)", 6],
  ["G(c -> X a) | G F(a & X[4] b) | (G F(b & X[3] c) & F G !a)", 11],
  ["(G c -> G F(a & X[4] b)) & G F !a", 10],
])("ltl2gfm retries a goal that is one of several alternatives: %s", expectSmallAndGood);

test.each([5, 30])("ltl2gfm needs a state for each of the %i steps that a goal looks ahead", (steps) =>
  expect(translate(`G F(a & X[${steps}] b)`, { type: "gfm" }).states).toBe(steps + 1),
);

test("the same check fails on a tenth of its cases for a plain tableau", () => {
  const models = fc.tuple(mdps, unpredictableMdps, unpredictableMdps, unpredictableMdps);
  const failed = fc.sample(fc.tuple(guessingFormulas, models), { seed: SEED, numRuns: 200 }).flatMap(([text, all]) => {
    const [tableau, exact] = [translate(text, { type: "nba", construction: "tableau" }), translate(text)];
    return all.map((files) => through(modelOf(files), tableau) < through(modelOf(files), exact) - 1e-6);
  });
  expect(failed.filter(Boolean).length / failed.length).toBeGreaterThanOrEqual(0.1);
});

test("the same check fails for an automaton that is right but has to guess the next letter", () => {
  const [guessing] = readHoa(`HOA: v1 Start: 0 AP: 1 "a" Acceptance: 1 Inf(0) --BODY--
    State: 0 [t] 1 [t] 2  State: 1 [0] 3  State: 2 [!0] 3  State: 3 [t] 3 {0} --END--`);
  expect(counterexample(guessing, "true")).toBeUndefined();
  expect(() =>
    check(
      fc.property(mdps, (files) => expectGoodForMdps(guessing, translate("true"), files)),
      200,
    ),
  ).toThrow("Property failed");
});

test("a slow random walk still gets its exact value", () => {
  const rows = range(99).flatMap((i) => [`${i + 1} ${i} 0.5`, `${i + 1} ${i + 2} 1/2`]);
  const model = modelOf(
    { tra: ["101 200", "0 0 1", ...rows, "100 100 1"].join("\n"), lab: '0="init" 1="a"\n37: 0\n100: 1' },
    ["a"],
  );
  expect(through(model, translate("F a"))).toBeCloseTo(0.37, 7);
});

test("a controller may leave an end component that does not accept", () => {
  const tra = "4 5 6\n0 0 1 1\n1 0 0 1\n1 1 2 0.25\n1 1 3 0.75\n2 0 2 1\n3 0 3 1";
  expect(through(modelOf({ tra, lab: '0="init" 1="a"\n0: 0 1\n2: 1' }, ["a"]), translate("F G a"))).toBeCloseTo(
    0.25,
    7,
  );
});

test.each([
  ["2 3\n0 0 0.5\n0 1 0.4\n1 1 1", '0="init" 1="a"\n0: 0', 2, "state 0 sum to 0.9"],
  ["2 2\n0 0 1\n1 7 1", '0="init" 1="a"\n0: 0', 3, "7 is too large"],
  ["2000000000 1\n0 0 1", '0="init" 1="a"\n0: 0', 2, "states have no transitions"],
  ["1 1\n0 0 x", '0="init" 1="a"\n0: 0', 2, "expected a probability"],
  ["1 1\n0 0 1", '# Labels\n0="init" 1="a"\n0: 2', 3, "label 2 is not declared"],
])("a broken model is refused with its row (%#)", (tra, lab, line, message) => {
  expect(errorOf(() => modelOf({ tra, lab }, ["a"]))).toMatchObject({
    position: { line },
    message: expect.stringContaining(message),
  });
});

test("no jump is offered that another makes needless", () => {
  const jumpsOf = (text) => {
    const { initial, jumps } = stepper(translate(text, { type: "ldba", epsilon: true, verify: true }));
    return jumps(initial).length;
  };
  expect(jumpsOf("F G a & G F b & G F c")).toBe(1);
  expect(jumpsOf("F G a | F G b")).toBe(2);
});

test.each(["ldba", "gfm"])("%s marks a goal on the step that reaches it", (type) => {
  const { initial, step } = stepper(translate("F(key & F door)", { type }));
  const hasKey = step(initial, ["key"]);
  expect([hasKey.marks, step(hasKey.state, ["door"]).marks]).toEqual([[], [0]]);
});
