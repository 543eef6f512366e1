import { type Automaton, outgoing } from "../../automata/automaton.js";
import { explore, type Machine, rowOfSteps } from "../../automata/explore.js";
import { transfer } from "../../automata/transfer.js";
import { memoize } from "../../base/collections.js";
import { PairNumbering } from "../../base/tuples.js";
import type { Formula } from "../../ltl/formula.js";
import { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, leafValue, TRUE } from "../../symbolic/bdd.js";
import { pastMachine, type PastStep } from "./memory.js";

/** For each memory, where it goes next, and what a diagram of `inner` becomes once the outputs are filled in. */
function filling(
  outputs: ReadonlyMap<string, Formula>,
  inner: Alphabet,
  alphabet: Alphabet,
): (memory: number) => { next: PastStep["next"]; fill: (f: Bdd) => Bdd } {
  const stepAt = pastMachine([...outputs.values()], alphabet);
  const names = [...outputs.keys()];
  const outputOf = inner.order.map((name) => names.indexOf(name));
  return memoize((memory) => {
    const { outputs: values, next } = stepAt(memory);
    const lettersOf = (v: number): Bdd => values[outputOf[v]] ?? alphabet.proposition(inner.order[v]);
    return { next, fill: alphabet.kernel.substitution(lettersOf, inner.kernel) };
  });
}

/** A machine over `inner`, whose propositions include the outputs, with the past run beside it; built as it is explored. */
export function machineBesidePast(
  machine: Machine,
  outputs: ReadonlyMap<string, Formula>,
  inner: Alphabet,
  alphabet: Alphabet,
): Machine {
  const at = filling(outputs, inner, alphabet);
  const pairs = new PairNumbering();
  const rowOf = memoize(machine.row);
  const keyOf = (state: number, memory: number): number =>
    pairs.of(state, machine.verdictOf?.(state) === undefined ? memory : 0);
  return {
    initial: keyOf(machine.initial, 0),
    acceptance: machine.acceptance,
    verdictOf: (key) => machine.verdictOf?.(pairs.left[key]),
    row: (key) => {
      const { partition, targets, marks } = rowOf(pairs.left[key]);
      const { next, fill } = at(pairs.right[key]);
      const cells = alphabet.cut(fill(partition.root));
      const steps = alphabet.zip([{ ...cells, values: cells.values.map(leafValue) }, next], ([cell, memory]) => ({
        target: keyOf(targets[cell], memory),
        marks: marks[cell],
      }));
      return rowOfSteps(steps);
    },
  };
}

/** The same for any automaton. The past adds no choice, so it stays as deterministic, or as good for MDPs, as it was. */
export function besidePast(automaton: Automaton, outputs: ReadonlyMap<string, Formula>, alphabet: Alphabet): Automaton {
  const at = filling(outputs, automaton.alphabet, alphabet);
  const pairs = new PairNumbering();
  const { describe } = automaton;
  return explore(alphabet, {
    initial: automaton.initial.map((state) => pairs.of(state, 0)),
    acceptance: automaton.acceptance,
    describe: describe && ((key): string => `${describe(pairs.left[key])}; past ${pairs.right[key]}`),
    edges: (key) => {
      const { next, fill } = at(pairs.right[key]);
      const cells = alphabet.labels(next.partition);
      return outgoing(automaton, pairs.left[key]).flatMap(({ label, target, marks }) =>
        cells.flatMap((cell, i) => {
          alphabet.budget.spend(2);
          const own = alphabet.kernel.and(fill(label), cell);
          return own === FALSE ? [] : { label: own, target: pairs.of(target, next.values[i]), marks };
        }),
      );
    },
  });
}

/** As `besidePast`, where the automaton also reads guesses: it takes a letter if some guess lets it. */
export function besideGuessedPast(
  automaton: Automaton,
  outputs: ReadonlyMap<string, Formula>,
  guesses: readonly string[],
  alphabet: Alphabet,
): Automaton {
  const wider = new Alphabet([...alphabet.order, ...guesses], alphabet.budget);
  const guessing = besidePast(automaton, outputs, wider);
  const { length } = alphabet.order;
  const labels = guessing
    .labels()
    .map((label) => wider.kernel.replaceBelow(label, length, (rest) => (rest === FALSE ? FALSE : TRUE)));
  return transfer({ ...guessing, labels: () => labels }, alphabet);
}
