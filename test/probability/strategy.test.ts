import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../src/base/collections.js";
import { MdpBuilder } from "../../src/probability/mdp.js";
import { probabilitiesOf } from "../../src/questions/formulas.js";
import { ROUTES } from "../../src/translation/options.js";
import { run, scratch } from "../support/commands.js";
import { modelOf, parsed, valueOf } from "../support/core.js";
import { formulas, guessingFormulas, mdps, unpredictableMdps } from "../support/generators.js";
import { check } from "../support/property.js";

/** The Markov chain of a model under a controller; it has a state for each row. */
function chainOf(model, rows) {
  const rowOf = (state, memory) => {
    const index = rows.findIndex((row) => row.state === state && row.memory === memory);
    expect(index).not.toBe(-1);
    return index;
  };
  const builder = new MdpBuilder();
  for (const { state, choice, nextMemory } of rows) {
    const own = model.firstChoice[state] + choice;
    expect(own).toBeLessThan(model.firstChoice[state + 1]);
    for (const branch of range(model.firstBranch[own + 1]).slice(model.firstBranch[own]))
      builder.addBranch(rowOf(model.target[branch], nextMemory), model.probability[branch]);
    builder.endChoice();
    builder.endState();
  }
  return {
    ...builder.build({
      ...model,
      weightsOf: (row) => model.weightsOf(model.firstChoice[rows[row].state] + rows[row].choice),
    }),
    initial: model.initial.map((state) => rowOf(state, 0)),
    letters: model.letters,
    letterOf: Int32Array.from(rows, ({ state }) => model.letterOf[state]),
  };
}

test("a model that runs under the strategy has the optimal probability", () => {
  const queries = fc.record({ via: fc.constantFrom(...ROUTES), isMinimum: fc.boolean() });
  check(
    fc.property(
      fc.oneof(formulas(6), guessingFormulas),
      fc.oneof(mdps, unpredictableMdps),
      queries,
      (text, files, query) => {
        const [model, formula] = [modelOf(files), parsed(text)];
        const { strategy } = probabilitiesOf(model, formula, { ...query, needsStrategy: true });
        const [optimum, attained] = [model, chainOf(model, strategy)].map((own) =>
          valueOf(probabilitiesOf(own, formula, { ...query, via: "dgra" })),
        );
        expect(Math.abs(attained - optimum)).toBeLessThanOrEqual(1e-6 * optimum);
      },
    ),
    400,
    20_000,
  );
});

test("a strategy does not take a short cut through what must be seen only finitely often", () => {
  const tra = "5 6 6\n0 0 1 1\n1 0 4 1\n1 1 2 1\n2 0 3 1\n3 0 0 1\n4 0 0 1";
  const model = modelOf({ tra, lab: '0="init" 1="a"\n0: 0 1\n1: 1\n2: 1\n3: 1' }, ["a"]);
  const { strategy } = probabilitiesOf(model, parsed("F G a"), { via: "dra", isMinimum: false, needsStrategy: true });
  expect(strategy.map(({ state }) => state)).toEqual([0, 1, 2, 3]);
});

const HUB = {
  "hub.tra": "3 4 4\n0 0 1 1\n0 1 2 1\n1 0 0 1\n2 0 0 1\n",
  "hub.lab": '0="init" 1="a" 2="b"\n0: 0\n1: 1\n2: 2\n',
  "two.props": 'Pmax=? [ F "a" ];\nPmax=? [ F "b" ];\n',
};

test("--strategy writes a controller that takes two goals in turn", () => {
  const path = scratch(HUB);
  const result = run("ltlcheck", ["prob", path("hub.tra"), "(G F a) & (G F b)", "--strategy", path("out.csv")]);
  expect(result).toEqual({ status: 0, stdout: "1\n", stderr: "" });
  const [head, ...lines] = readFileSync(path("out.csv"), "utf8").trim().split("\n");
  expect(head).toBe("state,memory,choice,next_memory");
  const rows = lines.map((line) => line.split(",").map(Number));
  expect(new Set(rows.filter(([state]) => state === 0).map(([, , choice]) => choice))).toEqual(new Set([0, 1]));
});

test("--strategy refuses several properties", () => {
  const path = scratch(HUB);
  const result = run("ltlcheck", [
    "prob",
    path("hub.tra"),
    "--filein",
    path("two.props"),
    "--strategy",
    path("out.csv"),
  ]);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("one property") });
});
