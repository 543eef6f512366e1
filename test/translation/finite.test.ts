import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { range } from "../../src/base/collections.js";
import { satisfies } from "../../src/ltl/evaluate.js";
import { printWord } from "../../src/ltl/word.js";
import { run, scratch } from "../support/commands.js";
import { conjunction, parsed } from "../support/core.js";
import { formulas, mixedFormulas, NAMES, traces } from "../support/generators.js";
import { check } from "../support/property.js";

const {
  accepts,
  complement,
  counterexample,
  equivalent,
  intersect,
  readHoa,
  stepper,
  toHoa,
  toJson,
  translate,
  unite,
} = library;
const dfa = (text, options = {}) => translate(text, { type: "dfa", ...options });
const anyFormula = fc.oneof(mixedFormulas(11), mixedFormulas(11), formulas(14));
const someTraces = fc.array(traces, { minLength: 10, maxLength: 10 });
const LETTERS = range(8).map((bits) => NAMES.filter((_, i) => (bits >> i) & 1));

/** The number of states that some trace tells apart, by Moore's refinement on listed letters. */
function distinctStates(automaton) {
  const { step } = stepper(automaton);
  let blocks = range(automaton.states).map((state) => automaton.accepting.includes(state));
  for (let count = 0; count < new Set(blocks).size;) {
    count = new Set(blocks).size;
    const keys = blocks.map((block, state) =>
      [block, ...LETTERS.map((letter) => blocks[step(state, letter).state])].join(),
    );
    blocks = keys.map((key) => keys.indexOf(key));
  }
  return new Set(blocks).size;
}

test("the automaton agrees with the evaluator, passes verification, and is minimal", () =>
  check(
    fc.property(anyFormula, fc.boolean(), fc.boolean(), someTraces, (text, emptyWord, stateLabels, prefixes) => {
      const automaton = dfa(text, { emptyWord, stateLabels, complete: true, verify: true });
      for (const prefix of prefixes) {
        const word = { prefix, cycle: [] };
        expect(accepts(automaton, printWord(word, NAMES))).toBe(
          satisfies(word, parsed(text)) && (emptyWord || prefix.length > 0),
        );
      }
      expect(distinctStates(automaton)).toBe(automaton.states);
    }),
    300,
    20_000,
  ));

test("files keep the language, and the operations are those on traces", () =>
  check(
    fc.property(mixedFormulas(6), mixedFormulas(6), (f, g) => {
      const [a, b] = [readHoa(toHoa(dfa(f)))[0], readHoa(toJson(dfa(g)))[0]];
      expect(counterexample(intersect(a, b), `(${f}) & (${g})`)).toBeUndefined();
      expect(counterexample(unite(a, b), `(${f}) | (${g})`)).toBeUndefined();
      expect(counterexample(complement(a), `!(F true & ${f})`, { emptyWord: true })).toBeUndefined();
    }),
    60,
  ));

test.each([
  ["G a", {}, 2],
  ["G a", { emptyWord: true }, 1],
  ["G a", { complete: true }, 3],
  ["false", {}, 1],
  ["X a", {}, 3],
  ["a S b", { atEnd: true }, 2],
  ["G(r -> F[0:30!] g)", { maxStates: 1000 }, 32],
  [conjunction(10, (i) => `F p${i}`), {}, 1024],
])("%s with %j has %i states", (text, options, states) => expect(dfa(text, options).states).toBe(states));

test("verification tells weak from strong next", () => {
  expect(counterexample(dfa("X a"), "X[!] a")).toBe("!a");
  expect(counterexample(dfa("X a", { next: "strong" }), "X a")).toBe("!a");
  expect(equivalent(dfa("X a", { next: "strong" }), dfa("X[!] a"))).toBe(true);
});

test("a state without edges keeps its verdict", () => {
  const text = toHoa(dfa("a & X false"));
  expect(text).toContain("Acceptance: 1 Inf(0)\nwords: finite\n");
  expect(readHoa(text)[0].accepting).toEqual([1]);
  expect(library.toDot(dfa("a & X false")).match(/peripheries=2/g)).toHaveLength(1);
  expect(JSON.parse(toJson(dfa("a"))).version).toBe(2);
  expect(library.runOn(dfa("a & X false"), "a")).toMatchObject({ isAccepted: true, steps: [{ from: 0, state: 1 }] });
});

describe("finite and infinite are never mixed", () => {
  test.each([
    () => intersect(dfa("a"), translate("a")),
    () => equivalent(translate("a"), dfa("a")),
    () => library.convert(dfa("a"), { type: "dra" }),
    () => library.convert(translate("a"), { type: "dfa" }),
    () => accepts(dfa("a"), "cycle{a}"),
    () => translate("a", { atEnd: true }),
  ])("in the library: %s", (task) => expect(task).toThrow("finite traces"));

  test("in the commands", () => {
    const path = scratch({ finite: toHoa(dfa("F a")), omega: toHoa(translate("F a")) });
    for (const flags of [["--and", path("omega")], ["--to", "nba"], ["--never"], ["--equivalent-to", path("omega")]])
      expect(run("hoafilt", [path("finite"), ...flags])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("finite traces"),
      });
    expect(run("ltlcheck", ["model", path("finite"), "a"]).status).toBe(2);
    expect(run("hoafilt", [path("finite"), "--complement", "--accepts", "!a; !a"]).stdout).toBe("accepted\n");
  });
});

test.each([
  [["sat", "G X[!] a"], 1, "unsatisfiable\n"],
  [["sat", "a & X false"], 0, "satisfiable, for example by: a\n"],
  [["equiv", "G F a", "F G a"], 0, "equivalent\n"],
  [["valid", "F true"], 0, "valid\n"],
  [["valid", "F true", "--empty-word"], 1, "not valid, it fails on: (empty)\n"],
  [["implies", "H a", "O a", "--at-end"], 0, "implied\n"],
])("ltlcheck --finite %j", (words, status, stdout) =>
  expect(run("ltlcheck", ["--finite", ...words])).toEqual({ status, stdout, stderr: "" }),
);
