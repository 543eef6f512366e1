import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rabin } from "../../src/automata/acceptance.js";
import { holds } from "../../src/automata/condition.js";
import { sourcesOf } from "../../src/automata/graph.js";
import { range } from "../../src/base/collections.js";
import { distinguish } from "../../src/checking/languages.js";
import { listConstructions, lowerBound, runOn, toHoa, translate, translateAsync } from "../../src/index.js";
import { hasMark, marksOf, members } from "../../src/symbolic/marks.js";
import { conjunction, inner } from "../support/core.js";
import { formulas } from "../support/generators.js";
import { check } from "../support/property.js";
import { checkEverySetting } from "../support/settings.js";

test("every type, by default, raw, and with each optimisation off", () => checkEverySetting(listConstructions()[0]));

test.each([
  ["G F a -> G F b", {}, 1],
  ["G F a & G F b & G F c", {}, 3],
  ["G F a & G F b & G F c", { type: "dgra" }, 1],
  ["F G a | F G b", { type: "dpa" }, 2],
  ["G(a -> F b)", { stateBased: true, complete: true }, 2],
  ["F G a | F G b | F G c | F G d", { stateBased: true }, 4],
  ["G F a & G F b & F G c", { type: "ldba" }, 3],
  ["F(a & X G b)", { type: "ldba" }, 3],
  ["a & !a", { complete: true }, 1],
])("%s with %j has %i states", (text, options, states) =>
  expect(translate(text, { ...options, verify: true }).states).toBe(states),
);

test("an empty language is one state without edges, or with one loop", () => {
  for (const type of listConstructions()[0].types) {
    expect(translate("G a & F !a", { type })).toMatchObject({ states: 1, edges: 0 });
    expect(translate("G a & F !a", { type, complete: true })).toMatchObject({ states: 1, edges: 1 });
  }
  expect(toHoa(translate("false"))).toContain("acc-name: Rabin 0\nAcceptance: 0 f\n");
});

describe("states are not bought with acceptance", () => {
  const fairness = fc.oneof(
    formulas(12),
    fc
      .tuple(formulas(3), formulas(3), formulas(3))
      .map(([f, g, h]) => `(G F(${f}) & F G(${g})) | (F G(${h}) <-> G F b)`),
  );

  test("no Rabin pair can be dropped, and no two merged", () => {
    check(
      fc.property(fairness, (text) => {
        const automaton = inner(translate(text));
        const pairs = range(automaton.acceptance.sets / 2).map((i) => ({
          fin: (m) => hasMark(m, 2 * i),
          inf: (m) => hasMark(m, 2 * i + 1),
        }));
        const merges = (p, q) => [
          { fin: (m) => p.fin(m) && q.fin(m), inf: (m) => (p.inf(m) && !p.fin(m)) || (q.inf(m) && !q.fin(m)) },
          { fin: (m) => p.fin(m) || q.fin(m), inf: (m) => p.inf(m) || q.inf(m) },
        ];
        const fewer = pairs.flatMap((p, i) => [
          pairs.toSpliced(i, 1),
          ...pairs.slice(0, i).flatMap((q, j) => merges(p, q).map((m) => pairs.with(j, m).toSpliced(i, 1))),
        ]);
        for (const list of fewer) {
          const marks = automaton.marks.map((m) =>
            marksOf(list.flatMap(({ fin, inf }, i) => [...(fin(m) ? [2 * i] : []), ...(inf(m) ? [2 * i + 1] : [])])),
          );
          expect(distinguish(automaton, { ...automaton, marks, acceptance: rabin(list.length) })).toBeDefined();
        }
      }),
      150,
    );
  });

  test("a parity automaton has no more priorities than its longest chain of alternating cycles needs", () => {
    check(
      fc.property(fairness, (text) => {
        const automaton = inner(translate(text, { type: "dpa", colored: true }));
        const source = sourcesOf(automaton);
        const priority = automaton.marks.map((marks) => members(marks)[0]);
        const reaches = (from, to, edges) => {
          const seen = new Set([from]);
          for (const state of seen) for (const e of edges) if (source[e] === state) seen.add(automaton.target[e]);
          return seen.has(to);
        };
        /** The longest chain of nested cycles among `edges` that alternates and starts with this verdict. */
        const chain = (edges, accepts) =>
          Math.max(
            0,
            ...edges.map((e) => {
              if (holds(automaton.acceptance.condition, automaton.marks[e]) !== accepts) return 0;
              const weaker = edges.filter((f) => priority[f] >= priority[e]);
              const cycle = weaker.filter(
                (f) => reaches(source[e], source[f], weaker) && reaches(automaton.target[f], source[e], weaker),
              );
              return cycle.includes(e)
                ? 1 +
                    chain(
                      cycle.filter((f) => priority[f] > priority[e]),
                      !accepts,
                    )
                : 0;
            }),
          );
        fc.pre(priority.length > 0 && priority.length < 25);
        const [accepting, rejecting] = [true, false].map((verdict) => chain(range(priority.length), verdict));
        expect(new Set(priority).size).toBeLessThanOrEqual(
          Math.max(accepting, rejecting) + (accepting === rejecting ? 1 : 0),
        );
      }),
      100,
    );
  });
});

test("the lower bound depends on the language alone, and is never above the size", () => {
  check(
    fc.property(formulas(10), fc.boolean(), (text, complete) => {
      const automaton = translate(text, { type: "dela", complete });
      const bound = lowerBound(automaton, { complete });
      expect(bound).toBeLessThanOrEqual(automaton.states);
      expect(lowerBound(translate(text, { construction: "rabinizer", type: "dgra" }), { complete })).toBe(bound);
    }),
    150,
  );
});

test("the output does not depend on earlier calls", () => {
  const first = toHoa(translate("G(a -> F(b & X c)) <-> F G d"));
  for (const text of ["G F d", "c U (b & a)", "G(a -> F(b & X c))"]) translate(text);
  expect(toHoa(translate("G(a -> F(b & X c)) <-> F G d"))).toBe(first);
});

test("the effort max needs the asynchronous call, and is never worse", async () => {
  const text = "G(a -> F(b & X F c)) & G F d";
  expect(() => translate(text, { effort: "max" })).toThrow("translateAsync");
  expect((await translateAsync(text, { effort: "max", verify: true })).states).toBeLessThanOrEqual(
    translate(text).states,
  );
});

describe("large input", () => {
  test.each([
    ["2,000 nested X", `${"X ".repeat(2000)}a`, 2002],
    ["2,000 parentheses", `${"(".repeat(2000)}a${")".repeat(2000)}`, 2],
    ["a step bound of 2,000", `${"a | (b & X(".repeat(2000)}a${"))".repeat(2000)}`, 2002],
    ["1,000 propositions", `G(${conjunction(1000, (i) => `p${i}`).replaceAll("&", "|")})`, 1],
    [
      "50 disjoint conjunctions",
      `G(${range(50)
        .map((i) => `(a${i} & b${i})`)
        .join(" | ")})`,
      1,
    ],
    ["200 recurrences", conjunction(200, (i) => `G F p${i}`), 200],
  ])("%s", (_, text, states) => expect(translate(text).states).toBe(states));

  test("a condition that explodes in disjunctive form stays factored, or is refused with that advice", () => {
    const fairness = (count) => conjunction(count, (i) => `(G F a${i} -> G F b${i})`);
    expect(translate(fairness(8), { type: "dela" })).toMatchObject({ states: 1, sets: 16 });
    for (const [text, type] of [
      [fairness(8), "dsa"],
      [`!(${fairness(8)})`, "dra"],
    ]) {
      const automaton = translate(text, { type });
      expect(automaton).toMatchObject({ states: 1, sets: 16 });
      for (const i of range(8)) {
        expect(runOn(automaton, `cycle{a${i}; b${i}}`).isAccepted).toBe(type === "dsa");
        expect(runOn(automaton, `cycle{a${i}; b${(i + 1) % 8}}`).isAccepted).toBe(type !== "dsa");
      }
    }
    expect(() => translate(fairness(20))).toThrow("ltl2dela");
  });
});

test.each([
  [{ maxStates: 50 }, "maxStates"],
  [{ timeout: 0.05 }, "timeout"],
  [{ maxMemory: 30 }, "maxMemory"],
])("the limit %j ends a hopeless formula, and the library goes on working", (limits, limit) => {
  const hopeless = "F(a & X[30] b)";
  expect(() => translate(hopeless, limits)).toThrow(
    expect.objectContaining({ name: "LimitError", limit, message: expect.stringContaining(`\`${limit}\``) }),
  );
  expect(translate("a U b", { ...limits, timeout: undefined }).states).toBe(2);
});

test.each([
  ["ldba", "G(a -> F b) -> G(F a & F c)", 5],
  ["gfm", "G F a | F G b", 2],
  [
    "nba",
    "!(G a | G b | (G(b | G F c) & G(a | G F !c))) & G(d -> (!a U (a U (!a & (b R !a))))) & G(e -> (!f U (f U (!f U (f U (d & f))))))",
    106,
  ],
])("%s for %s has at most %i states", (type, text, states) =>
  expect(translate(text, { type, verify: true }).states).toBeLessThanOrEqual(states),
);

test("an equivalence whose negation simplifies to one of its sides is translated", () => {
  expect(translate("(c xor c) <-> ((c -> G d) <-> (c R F(d W c)))", { verify: true }).states).toBeGreaterThan(1);
});

test("copies that the memory makes of one behaviour are joined before any search, even at the least effort", () => {
  const bits = (name, count, value) => range(count).map((bit) => `${value & (1 << bit) ? "" : "!"}${name}${bit}`);
  const responses = range(4).map((i) => `(${bits("r", 2, i).join(" & ")} -> F(${bits("g", 3, i).join(" & ")}))`);
  const formula = `G(${responses.join(" & ")}) & G F((g0 <-> X g0) & (g1 <-> X g1))`;
  expect(translate(formula, { type: "dpa", effort: "fast", verify: true }).states).toBeLessThanOrEqual(96);
});
