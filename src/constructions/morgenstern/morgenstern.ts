import { parity } from "../../automata/acceptance.js";
import type { Total } from "../../automata/automaton.js";
import { nonEmptyStates } from "../../automata/emptiness.js";
import { exploreTotal, rowOfSteps, type Step } from "../../automata/explore.js";
import { filled, memoize } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import type { Formula } from "../../ltl/formula.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { mark } from "../../symbolic/marks.js";
import type { Construction, Context } from "../construction.js";
import { StandardAutomaton } from "./standard.js";
import { type Algebra, type StateSet, successor } from "./successor.js";

function usefulStates(standard: StandardAutomaton): StateSet<Bdd> {
  const { automaton, singleton } = standard.list();
  const isUseful = nonEmptyStates(automaton);
  const singletons = automaton.keys.filter((_, state) => isUseful[state]).map(singleton);
  return standard.initial.map((_, counter) => standard.alphabet.kernel.orAll(singletons.map((set) => set[counter])));
}

/** Definition 3, listing the reachable tuples. Each set of a tuple stays a BDD. */
function buildMorgenstern(formula: Formula, { alphabet, isEnabled }: Context): Total {
  const { kernel } = alphabet;
  const standard = new StandardAutomaton(formula, alphabet);
  const useful = isEnabled("useful-states") ? usefulStates(standard) : standard.everything();
  const algebra: Algebra<Bdd> = {
    false: FALSE,
    true: TRUE,
    and: (a, b) => kernel.and(a, b),
    or: (a, b) => kernel.or(a, b),
    not: (a) => kernel.not(a),
    any: (states) => (states === FALSE ? FALSE : TRUE),
  };
  const sets = new TupleNumbering();
  const tuples = new TupleNumbering();
  const EMPTY = sets.of(filled(useful.length, FALSE));
  const numberOf = (set: StateSet<Bdd>): number =>
    sets.of(set.map((states, counter) => kernel.and(states, useful[counter])));
  const image = memoize((set: number) =>
    alphabet.joinEqual(alphabet.zip(standard.image(sets.values[set] as StateSet<Bdd>), numberOf)),
  );
  const keyOf = (tuple: readonly number[]): number =>
    tuples.of(
      isEnabled("close-gaps")
        ? tuple.filter((set) => set !== EMPTY)
        : tuple.slice(0, tuple.findLastIndex((set) => set !== EMPTY) + 1),
    );

  let colours = 0;
  const moves = new TupleNumbering();
  const stepOf = memoize((move: number): Step => {
    const moved = [...moves.values[move], EMPTY].map((set) => sets.values[set] as StateSet<Bdd>);
    alphabet.budget.spend(16 * moved.length * useful.length);
    const next = successor(algebra, moved, standard.isAccepting);
    const colour = next.colours.indexOf(TRUE);
    colours = Math.max(colours, colour + 1);
    return { target: keyOf(next.sets.map(numberOf)), marks: mark(colour) };
  });
  const automaton = exploreTotal(alphabet, {
    initial: keyOf([numberOf(standard.initial)]),
    acceptance: parity("min even", 0),
    describe: (key) => `(${tuples.values[key].map((set) => (set === EMPTY ? "∅" : `S${set}`)).join(", ")})`,
    row: (key) => rowOfSteps(alphabet.zip(tuples.values[key].map(image), (moved) => stepOf(moves.of(moved)))),
  });
  return { ...automaton, acceptance: parity("min even", colours) };
}

export const morgenstern: Construction = {
  summary: "Morgenstern and Schneider's symbolic determinisation of an unambiguous Büchi automaton",
  result: "deterministic",
  optimisations: {
    "useful-states": "leave out the Büchi states that accept nothing",
    "close-gaps": "remove all empty sets from a tuple at once, not one a step",
  },
  build: buildMorgenstern,
};
