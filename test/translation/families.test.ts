import fc from "fast-check";
import { expect, test } from "vitest";
import { counterexample, equivalent, translate } from "../../src/index.js";
import { conjunction, workFor } from "../support/core.js";
import { formulas, pastFormulas } from "../support/generators.js";
import { check } from "../support/property.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const nested = (operator, name, count) =>
  range(count)
    .map((i) => `${name}${i}`)
    .reduceRight((rest, own) => `${own} & ${operator}(${rest})`);

const recurring = (name, count) => `(${conjunction(count, (i) => `G F ${name}${i}`)})`;

// The sizes are those of Spot 2.16's ltl2tgba -b, on families of its genltl.
test.each([
  ["gf-equiv-xn=7", "G F(a <-> X[7] a)", 15],
  ["ms-example=6", `F(${nested("F", "b", 6)}) & G F(${nested("X", "a", 6)})`, 12],
  [
    "ms-phi-h=6",
    range(7)
      .map((i) => `F G(${i % 2 ? "!" : ""}a | X[${i}] b)`)
      .join(" | "),
    128,
  ],
  ["sejk-j=7", `${recurring("a", 7)} -> ${recurring("b", 7)}`, 15],
])("the Büchi automaton for %s is no larger than Spot's", (_, formula, states) =>
  expect(translate(formula, { type: "nba" }).states).toBeLessThanOrEqual(states),
);

test("a Büchi automaton has no more than the 10 states of ltl2gfm, whose search for them is long", () =>
  expect(translate("!F G(G(a M X a) <-> (G c <-> (!d M X b)))", { type: "nba" }).states).toBeLessThanOrEqual(10));

test("a Büchi automaton is no larger than the deterministic one of a counter, which is slow to build", () => {
  const bit = (i) => `(s${i} <-> b${i}) & G(X b${i} <-> (b${i} xor c${i})) & G(c${i + 1} <-> b${i} & c${i})`;
  const text = `${conjunction(11, bit)} & (G(!c0 -> X c0) -> F(${conjunction(11, (i) => `!b${i}`)}))`;
  expect(translate(text, { type: "nba" }).states).toBeLessThanOrEqual(2 ** 11 + 1);
});

test("the search ends once a Büchi automaton is proven minimal", () =>
  expect(workFor(`${recurring("a", 5)} -> ${recurring("b", 5)}`, { type: "nba" })).toBeLessThan(500_000));

test("the machine that restarts is not finished beside a window whose states are all needed", () =>
  expect(workFor("G F(a <-> X[10] a)", { type: "dpa" })).toBeLessThan(350_000));

test("a large window is not taken where the machine that restarts is smaller", () =>
  expect(translate("G F(a & X[2] !c & X[9] a & F[4:6] a)", { type: "dpa" }).states).toBeLessThanOrEqual(406));

test("a past operator does not stop goals from being retried", () => {
  for (const type of ["gfm", "nba"])
    expect(translate("G F(a & X[6] b) & G(c -> Y d)", { type, verify: true }).states).toBeLessThanOrEqual(14);
});

test("a Büchi automaton whose limits wait for the rest has the formula's language", () =>
  check(
    fc.property(formulas(6), formulas(5), fc.constantFrom("G F", "F G"), fc.boolean(), (f, g, limit, stateBased) => {
      for (const text of [
        `(${f}) & ${limit}(${g})`,
        `X c | (a W b) & ((${f}) | ${limit}(${g}))`,
        `F(${f}) | ${limit}(${g})`,
      ])
        expect(counterexample(translate(text, { type: "nba", stateBased }), text)).toBeUndefined();
    }),
    60,
  ));

test("a constant that is not simplified away is not suspended", () =>
  expect(translate("F G !a & a & !a", { type: "nba", disable: ["simplify"], verify: true }).edges).toBe(0));

test("windows over the past, nested and side by side, have the formula's language", () =>
  check(
    fc.property(
      pastFormulas(4),
      fc.array(fc.tuple(fc.constantFrom("O", "H"), fc.nat(1), fc.nat(3)), { minLength: 3, maxLength: 3 }),
      (f, windows) => {
        const [u, v, w] = windows.map(([operator, from, more]) => `${operator}[${from}:${from + more}]`);
        const text = `G(c <-> ${u}(a | ${v}(${f}))) | G F(O ${w}(${f}) xor ${v} b)`;
        expect(counterexample(translate(text), text)).toBeUndefined();
      },
    ),
    30,
  ));

test.each([
  ["dpa", "G(a -> O[0:N] b)"],
  ["dfa", "G(a -> F[0:N!] b)"],
])("the work of %s for %s grows with N, not with its square", (type, text) => {
  const [short, long] = [300, 3000].map((steps) => workFor(text.replace("N", steps), { type }));
  expect(long / short).toBeLessThan(15);
});

test("a long finite chain is minimised exactly", () => {
  // The two chains agree once the first letter is read.
  const text = "(c & X[!] F[0:199!] b) | (!c & X[!] F[0:99!] F[0:100!] b)";
  const [two, one] = [text, "X[!] F[0:199!] b"].map((own) => translate(own, { type: "dfa" }));
  expect(two.states).toBe(one.states);
  expect(equivalent(two, one)).toBe(true);
});

test("the Büchi automaton for a strict arbiter suspends its fairness below the implications", () => {
  const clients = range(3);
  const all = (each) => `(${clients.map(each).join(" & ")})`;
  const polite = all((k) => `((i${k} xor o${k}) -> (i${k} <-> X i${k}))`);
  const safe = `!(o0 & o1 | o0 & o2 | o1 & o2) & ${all((k) => `((i${k} <-> o${k}) -> (o${k} <-> X o${k}))`)}`;
  const fair = `${all((k) => `G F !(i${k} & o${k})`)} & G ${polite} -> ${all((k) => `G F(i${k} <-> o${k})`)}`;
  const formula = `${all((k) => `!i${k}`)} -> ${all((k) => `!o${k}`)} & ((${safe}) W !${polite}) & (${fair})`;
  // Spot has 92 states, and ltl2gfm 65.
  expect(translate(formula, { type: "nba", verify: true }).states).toBeLessThanOrEqual(65);
});

test("seven Streett pairs get their 7! states, although a copy of each edge would be too much", () => {
  const formula = range(7)
    .map((i) => `(F G b${i} | G F a${i})`)
    .join(" & ");
  expect(translate(formula, { type: "dpa" }).states).toBe(5040);
}, 60_000);
