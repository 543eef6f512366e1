import { generalizedBuchi } from "../automata/acceptance.js";
import type { Branching } from "../automata/explore.js";
import { type Formula, subformulas } from "../ltl/formula.js";
import { isGreatestFixpoint, isLeastFixpoint } from "../ltl/fragments.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../symbolic/bdd.js";
import { isSortedSubset, memoize, sortedSet } from "../symbolic/collections.js";
import { firstMarks, isSubset, mark, MarkKeys, type Marks, NO_MARKS, union, without } from "../symbolic/marks.js";
import { Tuples } from "../symbolic/tuples.js";

// The tableau that `--verify` trusts. It reads the formula as parsed, and shares no code with the simplifier or with
// any construction. A *claim* says that a subformula holds (2 · id) or fails (2 · id + 1).

/** One way to meet some claims: the letters it allows, the claims for the next position, and the untils it puts off. */
interface Way {
  readonly label: Bdd;
  readonly next: readonly number[];
  readonly postponed: Marks;
}

/** Beyond this many ways, they are not compared pair by pair. */
const MAX_COMPARED_WAYS = 300;

/** A generalized Büchi automaton for the words on which `formula` has the given value. */
export function plainTableau(formula: Formula, value: boolean, alphabet: Alphabet): Branching {
  const { kernel, budget } = alphabet;
  const claim = (f: Formula, holds: boolean): number => 2 * f.id + (holds ? 0 : 1);
  const byId = new Map(subformulas(formula).map((f) => [f.id, f]));
  const setOf = new Map(
    [...byId.values()].filter((f) => isLeastFixpoint(f) || isGreatestFixpoint(f)).map((f, set) => [f, set]),
  );
  const way = (label: Bdd, next: readonly number[] = [], postponed: Marks = NO_MARKS): Way[] =>
    label === FALSE ? [] : [{ label, next, postponed }];

  const markKeys = new MarkKeys();
  /** Joins ways with the same future, and takes from each the letters on which an easier one exists. */
  const either = (...lists: (readonly Way[])[]): Way[] => {
    const futures = new Tuples();
    const ways: Way[] = [];
    for (const w of lists.flat()) {
      const i = futures.of([markKeys.of(w.postponed), ...w.next]);
      ways[i] = i < ways.length ? { ...w, label: kernel.or(ways[i].label, w.label) } : w;
    }
    if (ways.length > MAX_COMPARED_WAYS) return ways;
    budget.spend(ways.length ** 2);
    return ways.flatMap((w) => {
      const easier = ways.filter(
        (v) => v !== w && isSubset(v.postponed, w.postponed) && isSortedSubset(v.next, w.next),
      );
      return way(
        easier.reduce((rest, v) => kernel.andNot(rest, v.label), w.label),
        w.next,
        w.postponed,
      );
    });
  };
  const both = (as: readonly Way[], bs: readonly Way[]): Way[] => {
    const combined = as.flatMap((a) => {
      budget.spend(8 * bs.length);
      return bs.flatMap((b) => {
        const label = kernel.and(a.label, b.label);
        return label === FALSE ? [] : way(label, sortedSet([...a.next, ...b.next]), union(a.postponed, b.postponed));
      });
    });
    return either(combined);
  };

  const waysOf: (c: number) => readonly Way[] = memoize((c) => {
    const f = byId.get(c >> 1) as Formula;
    const holds = c % 2 === 0;
    const operand = (i: number, isTrue: boolean = holds): readonly Way[] => waysOf(claim(f.operands[i], isTrue));
    // For a claim that f fails, every connective turns into its dual.
    const [and, or] = holds ? [both, either] : [either, both];
    const set = setOf.get(f);
    const later = way(TRUE, [c], set !== undefined && isLeastFixpoint(f) === holds ? mark(set) : NO_MARKS);
    switch (f.operator) {
      case "true":
      case "false":
        return way((f.operator === "true") === holds ? TRUE : FALSE);
      case "ap":
        return way(holds ? alphabet.proposition(f.name) : kernel.not(alphabet.proposition(f.name)));
      case "!":
        return operand(0, !holds);
      case "&":
        return f.operands.map((_, i) => operand(i)).reduceRight((x, y) => and(x, y));
      case "|":
        return f.operands.map((_, i) => operand(i)).reduceRight((x, y) => or(x, y));
      case "->":
        return or(operand(0, !holds), operand(1));
      case "<->":
        return either(both(operand(0, true), operand(1)), both(operand(0, false), operand(1, !holds)));
      case "xor":
        return either(both(operand(0, false), operand(1)), both(operand(0, true), operand(1, !holds)));
      case "X":
        return way(TRUE, [claim(f.operands[0], holds)]);
      case "F":
        return or(operand(0), later);
      case "G":
        return and(operand(0), later);
      case "U":
      case "W":
        return or(operand(1), and(operand(0), later));
      case "M":
      case "R":
        return and(operand(1), or(operand(0), later));
    }
  });

  /** A claim of G φ makes the claim of φ again at once, so a state need not list both. */
  const repeats = memoize((c: number) => {
    const f = byId.get(c >> 1) as Formula;
    return f.operator === (c % 2 === 0 ? "G" : "F") ? claim(f.operands[0], c % 2 === 0) : -1;
  });
  const states = new Tuples();
  const stateOf = (claims: readonly number[]): number => {
    const repeated = claims.map(repeats);
    return states.of(claims.filter((c) => !repeated.includes(c)));
  };
  return {
    initial: [stateOf([claim(formula, value)])],
    acceptance: generalizedBuchi(setOf.size),
    edges: (state) =>
      states.values[state]
        .reduce((ways, c) => both(ways, waysOf(c)), way(TRUE))
        .map(({ label, next, postponed }) => ({
          label,
          target: stateOf(next),
          marks: without(firstMarks(setOf.size), postponed),
        })),
  };
}
