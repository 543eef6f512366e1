import type { Budget } from "../base/budget.js";
import { constant, memoize } from "../base/collections.js";
import { Alphabet, type Partition } from "../symbolic/alphabet.js";
import { type Automaton, namesOf } from "./automaton.js";
import { labelsOf } from "./explore.js";
import { statesOf } from "./graph.js";

/**
 * The same automaton, state for state and edge for edge, in another workspace. Propositions are matched by name.
 * The copy holds no reference to the old workspace.
 */
export function transfer(automaton: Automaton, alphabet: Alphabet): Automaton {
  const { order, kernel } = automaton.alphabet;
  const { initial, first, target, marks, acceptance } = automaton;
  const copy = alphabet.kernel.substitution((variable) => alphabet.proposition(order[variable]), kernel);
  const describe = automaton.describe && namesOf(statesOf(automaton).map(automaton.describe));
  const shape = { alphabet, initial, first, target, marks, acceptance, describe };
  // Under the same order of variables the cells of a partition keep their order.
  if (automaton.partitions && order.every((name, variable) => alphabet.order[variable] === name)) {
    const partitions = automaton.partitions.map(
      memoize(({ root, size }: Partition) => alphabet.intern(copy(root), size)),
    );
    return { ...shape, partitions, labels: labelsOf(alphabet, partitions) };
  }
  return { ...shape, labels: constant(automaton.labels().map(copy)) };
}

/** Moves automata into one new workspace over all their propositions. */
export function together(automata: readonly Automaton[], budget: Budget, more: readonly string[] = []): Automaton[] {
  const names = new Set([...automata.flatMap((automaton) => automaton.alphabet.propositions), ...more]);
  const order = new Set([...automata.flatMap((automaton) => automaton.alphabet.order), ...more]);
  const alphabet = new Alphabet([...names], budget, [...order]);
  return automata.map((automaton) => transfer(automaton, alphabet));
}
