import fc from "fast-check";
import { expect, test } from "vitest";
import {
  generalizedBuchi,
  generalizedRabin,
  nameOf,
  parity,
  printAcceptance,
  rabin,
  recognize,
  streett,
} from "../../src/automata/acceptance.js";
import { holds } from "../../src/automata/condition.js";
import { acceptedWord, acceptsWord } from "../../src/automata/emptiness.js";
import { reachableFrom, sourcesOf } from "../../src/automata/graph.js";
import { hasAcceptingLasso } from "../../src/automata/nested-dfs.js";
import { degeneralize } from "../../src/buchi/generalized.js";
import { fromHoa } from "../support/core.js";
import { automata } from "../support/generators.js";
import { check } from "../support/property.js";

/** Searches every pair of a state and the marks seen since leaving a given state. */
function isNonEmptyByBruteForce(automaton) {
  const source = sourcesOf(automaton);
  return reachableFrom(automaton, automaton.initial).some((isReachable, start) => {
    const seen = new Set<number>();
    const follow = (state, marks) =>
      source.forEach(
        (from, edge) =>
          from === state && seen.add(automaton.target[edge] * 16 + (marks | Number(automaton.marks[edge]))),
      );
    follow(start, 0);
    for (const key of seen) follow(key >> 4, key % 16);
    return (
      isReachable && [...seen].some((key) => key >> 4 === start && holds(automaton.acceptance.condition, key % 16))
    );
  });
}

test("Emerson-Lei emptiness agrees with brute force, and its witness is accepted", () => {
  check(
    fc.property(automata(), (text) => {
      const automaton = fromHoa(text);
      const word = acceptedWord(automaton);
      expect(word !== undefined).toBe(isNonEmptyByBruteForce(automaton));
      if (word) expect(acceptsWord(automaton, word)).toBe(true);
    }),
    500,
  );
});

test("nested depth-first search agrees with the search by components", () => {
  check(
    fc.property(automata({ buchi: true, maxStates: 8 }), (text) => {
      const automaton = fromHoa(text);
      expect(hasAcceptingLasso(degeneralize(automaton))).toBe(acceptedWord(automaton) !== undefined);
    }),
    500,
  );
});

test.each([
  [rabin(0), "f"],
  [rabin(2), "(Fin(0)&Inf(1))|(Fin(2)&Inf(3))"],
  [streett(0), "t"],
  [streett(2), "(Fin(0)|Inf(1))&(Fin(2)|Inf(3))"],
  [generalizedBuchi(3), "Inf(0)&Inf(1)&Inf(2)"],
  [generalizedRabin([3, 2]), "(Fin(0)&Inf(1)&Inf(2)&Inf(3))|(Fin(4)&Inf(5)&Inf(6))"],
  [parity("min odd", 0), "f"],
  [parity("min odd", 4), "Fin(0) & (Inf(1) | (Fin(2) & Inf(3)))"],
  [parity("min even", 3), "Inf(0) | (Fin(1) & Inf(2))"],
  [parity("max odd", 0), "t"],
  [parity("max odd", 3), "Fin(2) & (Inf(1) | Fin(0))"],
  [parity("max even", 2), "Fin(1) & Inf(0)"],
])("$0.name is written canonically", (acceptance, text) => {
  expect(printAcceptance(acceptance)).toBe(text);
  expect(recognize({ sets: acceptance.sets, condition: acceptance.condition }, nameOf(acceptance)).kind).toEqual(
    acceptance.kind,
  );
});
