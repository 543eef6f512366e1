import fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkEquiv,
  edgesOf,
  equivalent,
  InputError,
  LimitError,
  ltl,
  makeAutomaton,
  monitor,
  parseLtl,
  stepper,
  toHoa,
  toJson,
  translate,
} from "../../src/index.js";
import { formulas, mixedFormulas, traces } from "../support/generators.js";
import { check } from "../support/property.js";

const BUILDERS = { "!": "not", "&": "and", "|": "or", "->": "implies", "<->": "iff", "X[!]": "strongX" };
const [a, b] = ["a", "b"].map(ltl.ap);

function rebuilt({ operator, operands, name }) {
  if (operands.length === 0) return operator === "ap" ? ltl.ap(name) : ltl[operator];
  return ltl[BUILDERS[operator] ?? operator](...operands.map(rebuilt));
}

test("a formula taken apart and built again is the same formula", () => {
  check(
    fc.property(fc.oneof(formulas(), mixedFormulas(5)), (text) => {
      const parsed = parseLtl(text);
      const built = rebuilt(parsed);
      expect(String(built)).toBe(String(parsed));
      expect(built.propositions).toEqual(parsed.propositions);
      expect(toHoa(translate(built))).toBe(toHoa(translate(parsed)));
    }),
    100,
  );
});

test("below a bound, a formula lists its propositions in the order of its automaton", () => {
  const formula = parseLtl("G(!b T[0:1] a)");
  expect(formula.propositions).toEqual(["a", "b"]);
  expect(translate(formula).propositions).toEqual(["a", "b"]);
});

test("any name is one proposition, and its text parses back", () => {
  const names = fc.oneof(fc.constantFrom("true", "G", "Goal", "a & b", "1", "\\"), fc.string({ minLength: 1 }));
  check(
    fc.property(names, (name) => {
      expect(translate(ltl.F(ltl.ap(name))).propositions).toEqual([name]);
      expect(parseLtl(String(ltl.F(ltl.ap(name)))).propositions).toEqual([name]);
    }),
    200,
  );
});

test("parsed and built formulas mix, wherever a formula is taken", () => {
  const formula = ltl.and(parseLtl("G a"), parseLtl("G b"), ltl.F(a));
  expect(formula.propositions).toEqual(["a", "b"]);
  expect(monitor(formula).step(["a"])).toBe("violated");
  expect(checkEquiv(formula, "G(a & b)").holds).toBe(true);
  expect([ltl.and(), ltl.or(), ltl.or(a)].map(String)).toEqual(["true", "false", "a"]);
  expect(String(ltl.bounded("U", [1, 2], a, b))).toBe(String(parseLtl("a U[1:2] b")));
  expect(String(ltl.bounded("O", [2, Infinity], a))).toBe(String(parseLtl("O[2:] a")));
});

test.each([
  [() => ltl.G("a"), /ltl\.ap/],
  [() => ltl.U(a), /operand/],
  [() => ltl.implies(a, b, a), /two operands/],
  [() => ltl.and([a, b]), /operand/],
  [() => ltl.ap(""), /not empty/],
  [() => ltl.bounded("F", [3, 1], a), /steps/],
  [() => ltl.bounded("U", [1, 3], a), /two operands/],
  [() => translate({ operator: "ap", operands: [], name: "a" }), /expected a formula/],
  [() => edgesOf(translate("a"), 2), /no state 2/],
  [() => makeAutomaton("HOA: v1"), /readHoa/],
  [() => makeAutomaton({ propositions: [1n] }), /plain data/],
])("%s is refused", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("building stops at the limit on nesting", () => {
  expect(() => Array.from({ length: 30_000 }).reduce((f) => ltl.X(f), a)).toThrow(LimitError);
});

test("edges, their labels' texts and the stepper agree", () => {
  check(
    fc.property(formulas(), fc.constantFrom("dra", "nba", "dfa"), traces, (formula, type, letters) => {
      const automaton = translate(formula, { type });
      const { successors } = stepper(automaton);
      const all = Array.from({ length: automaton.states }, (_, state) => edgesOf(automaton, state));
      expect(all.flat()).toHaveLength(automaton.edges);
      letters.forEach((letter, i) => {
        const edges = all[i % all.length];
        const taken = edges.filter(({ label }) => label.holds(letter));
        expect(taken.map(({ target, marks }) => ({ state: target, marks }))).toEqual(
          successors(i % all.length, letter),
        );
        expect(edges.filter(({ label }) => monitor(String(label)).step(letter) === "satisfied")).toEqual(taken);
      });
    }),
    60,
  );
});

test("an automaton comes back whole from its data", () => {
  const options = fc.constantFrom(
    { stateLabels: true },
    { type: "ldba", epsilon: true },
    { type: "dfa" },
    { stateBased: true },
  );
  check(
    fc.property(formulas(), options, (formula, own) => {
      const json = toJson(translate(formula, own));
      expect(toJson(makeAutomaton(JSON.parse(json)))).toBe(json);
    }),
    60,
  );
});

test("data written from scratch is checked", () => {
  const withEdge = (edge) => ({
    propositions: ["a"],
    acceptance: { sets: 1, condition: "Inf(0)" },
    initial: [0],
    states: [{ edges: [{ label: "0", target: 0, marks: [0], ...edge }] }],
  });
  expect(equivalent(makeAutomaton(withEdge({})), translate("G a"))).toBe(true);
  expect(() => makeAutomaton(withEdge({ target: 1 }))).toThrow(".states[0].edges[0].target must be");
  expect(() => makeAutomaton(withEdge({ marks: [1] }))).toThrow(".marks[0] must be");
  expect(() => makeAutomaton(withEdge({ label: "a" }))).toThrow(".label must be");
});
