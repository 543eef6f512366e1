import { outgoing, type Row, rowOf, type Total } from "../../automata/automaton.js";
import { componentsOf } from "../../automata/components.js";
import { all, any, fin, inf } from "../../automata/condition.js";
import { type Explored, exploreTotal } from "../../automata/explore.js";
import { statesOf } from "../../automata/graph.js";
import { zipRows } from "../../automata/product.js";
import { undominated } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";

/** A set of transitions: for each state, its letters. */
export type Transitions = readonly Bdd[];

/** A generalized Rabin pair: all of `fins` finitely often, each of `infs` infinitely often. */
export interface SymbolicPair {
  readonly fins: readonly Transitions[];
  readonly infs: readonly Transitions[];
}

/** The six rules of Esparza, Křetínský and Sickert 2016, §7.2, with T the transitions that lie on a cycle. */
function reducePairs(system: Total, pairs: readonly SymbolicPair[]): SymbolicPair[] {
  const { kernel, budget } = system.alphabet;
  const component = componentsOf(system);
  const onCycle = statesOf(system).map((state) =>
    kernel.orAll(
      outgoing(system, state)
        .filter(({ target }) => component[target] === component[state])
        .map(({ label }) => label),
    ),
  );
  const isWithin = (a: Transitions, b: Transitions): boolean => {
    budget.spend(1);
    return a.every((letters, state) => kernel.implies(letters, b[state]));
  };
  const isEmpty = (set: Transitions): boolean => set.every((letters) => letters === FALSE);
  const reduced = pairs.flatMap((pair) => {
    budget.spend(onCycle.length * (pair.fins.length + pair.infs.length));
    const allowed = onCycle.map((letters, state) =>
      pair.fins.reduce((rest, set) => kernel.andNot(rest, set[state]), letters),
    );
    // Rule 3 shrinks each set; the tests use the result, while the marks keep the set that other pairs share.
    const infs = pair.infs.map((set) => ({
      set,
      shrunk: set.map((letters, state) => kernel.and(letters, allowed[state])),
    }));
    if (isEmpty(allowed) || infs.some(({ shrunk }) => isEmpty(shrunk))) return []; // Rules 1 and 4.
    const needed = infs.filter(({ shrunk }) => !isWithin(allowed, shrunk)); // Rule 2.
    return [{ allowed, fins: pair.fins, infs: undominated(needed, (a, b) => isWithin(a.shrunk, b.shrunk)) }]; // Rule 5.
  });
  // Rule 6.
  return undominated(
    reduced,
    (wide, narrow) =>
      isWithin(narrow.allowed, wide.allowed) &&
      wide.infs.every((w) => narrow.infs.some((n) => isWithin(n.shrunk, w.shrunk))),
  ).map(({ fins, infs }) => ({ fins, infs: infs.map(({ set }) => set) }));
}

/** Puts a generalized Rabin condition on a transition system. Pairs share the acceptance sets they have in common. */
export function withPairs(system: Total, pairs: readonly SymbolicPair[], reduce: boolean): Total & Explored {
  const { alphabet } = system;
  const sets = new TupleNumbering();
  const condition = any(
    (reduce ? reducePairs(system, pairs) : pairs).map(({ fins, infs }) =>
      all([
        ...fins.filter((set) => set.some((letters) => letters !== FALSE)).map((set) => fin(sets.of(set))),
        ...infs.map((set) => inf(sets.of(set))),
      ]),
    ),
  );
  return exploreTotal(alphabet, {
    initial: system.initial[0],
    acceptance: { sets: sets.values.length, condition },
    describe: system.describe,
    row: (state) =>
      sets.values.reduce(
        (row: Row, set, i) => {
          if (set[state] === FALSE) return row;
          const { partition, values } = alphabet.cut(set[state] as Bdd);
          const marks = values.map((value) => (value === TRUE ? mark(i) : NO_MARKS));
          return zipRows(alphabet, row, { partition, targets: values, marks }, 0, (target) => target);
        },
        rowOf(system, state),
      ),
  });
}
