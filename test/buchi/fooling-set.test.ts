import fc from "fast-check";
import { expect, test } from "vitest";
import { outgoing } from "../../src/automata/automaton.js";
import { branchingOf, explore } from "../../src/automata/explore.js";
import { countStates, statesOf } from "../../src/automata/graph.js";
import { trim } from "../../src/automata/trim.js";
import { isProvenMinimal } from "../../src/buchi/fooling-set.js";
import { degeneralize, sideBySide } from "../../src/buchi/generalized.js";
import { reduceBuchi } from "../../src/buchi/reduce.js";
import { determinize } from "../../src/constructions/determinize/determinize.js";
import { tableau } from "../../src/constructions/tableau/tableau.js";
import { runNondeterministic } from "../../src/translation/auto/nondeterministic.js";
import { prepare } from "../../src/translation/job.js";
import { planFor } from "../../src/translation/plan.js";
import { formulas } from "../support/generators.js";
import { check } from "../support/property.js";

function candidatesFor(text) {
  const plan = planFor({ type: "nba" });
  const { formula, context } = prepare(text, {}, plan);
  const best = runNondeterministic(formula, context, plan).automaton;
  const plain = trim(tableau.build(formula, context));
  const reference = determinize(degeneralize(best));
  const isProven = (automaton, hasOneSet) => isProvenMinimal(automaton, reference, formula, hasOneSet);
  return { best, plain, isProven };
}

test.each([
  ["a U (b & X c)", 3],
  ["F G(a | b) | F G(!a | X b) | F G(a | X X b)", 8],
  ["G F a & G F b & G F !c", 3],
  ["(G F a & G F b) -> (G F c & G F d & G F e)", 5],
  ["(G F a & G F b) -> G F c", 3],
  ["F(a & F b) & G F(c & X(d & X e))", 5],
  ["(F G a | G F b) & (F G c | G F d) & (F G e | G F f)", 13],
])("%s is proven to need %i states", (text, states) => {
  const { best, isProven } = candidatesFor(text);
  expect(countStates(best)).toBe(states);
  expect(isProven(best, true)).toBe(true);
});

test("states that count letters are not needed where there may be more sets", () => {
  const { best, isProven } = candidatesFor("G F a & G F b");
  expect(isProven(best, false)).toBe(false);
});

test.each(["G F a & G F b", "G c & G F a & G F b & G F d"])("two counters for %s may share their states", (text) => {
  const { best, isProven } = candidatesFor(text);
  expect(isProven(best, true)).toBe(true);
  expect(isProven(sideBySide(best, best), true)).toBe(false);
});

/** The same language with one state more: each step into `state` may enter a copy of it instead. */
function withCopy(automaton, state) {
  const copy = countStates(automaton);
  const both = (edge) => (edge.target === state ? [edge, { ...edge, target: copy }] : [edge]);
  const edges = (own) => outgoing(automaton, own === copy ? state : own).flatMap(both);
  return explore(automaton.alphabet, { ...branchingOf(automaton), edges });
}

const STREETT = "& (F G a | G F b) & (F G !b | G F c)";

test("no automaton is proven minimal while a smaller one is known", () => {
  const counts = { proven: 0, larger: 0 };
  check(
    fc.property(
      formulas(6),
      formulas(4),
      fc.constantFrom("", "& G F a & G F !b", "| F G !c", STREETT),
      (f, g, more) => {
        const text = `(${f}) & G F(${g}) ${more}`;
        const { best, plain, isProven } = candidatesFor(text);
        const generalized = [plain, reduceBuchi(plain)];
        const copies = [...statesOf(best).map((state) => withCopy(best, state)), sideBySide(best, best)];
        const buchi = [best, ...copies, ...generalized.flatMap((own) => [degeneralize(own), degeneralize(own, true)])];
        for (const [all, hasOneSet] of [
          [buchi, true],
          [[...buchi, ...generalized], false],
        ]) {
          const least = Math.min(...all.map(countStates));
          const larger = all.filter((own) => countStates(own) > least);
          for (const own of larger) expect(isProven(own, hasOneSet), text).toBe(false);
          counts.larger += larger.length;
        }
        if (countStates(best) > 1 && isProven(best, true)) counts.proven++;
      },
    ),
    60,
  );
  expect(Math.min(counts.proven, counts.larger)).toBeGreaterThan(10);
});
