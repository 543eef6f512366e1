import { BUCHI } from "../../automata/acceptance.js";
import type { Automaton } from "../../automata/automaton.js";
import { explore, type Explored } from "../../automata/explore.js";
import { filled, memoize, range } from "../../base/collections.js";
import { PairNumbering } from "../../base/tuples.js";
import type { Formula } from "../../ltl/formula.js";
import { isLeastFixpoint } from "../../ltl/fragments.js";
import type { Alphabet, LetterMap } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { minterms } from "../../symbolic/cover.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import { expansionOf, valuation } from "../shared/expansion.js";
import type { StateSet } from "./successor.js";

/**
 * The "standard" translation of §2.2, with a counter over its fairness constraints. A state says which temporal
 * subformulas hold, and is determined by its successor and the letter, so the automaton is non-confluent. A set of
 * states is one BDD over the state variables for each value of the counter; the last value is the accepting one.
 */
export class StandardAutomaton {
  readonly initial: StateSet<Bdd>;
  readonly isAccepting: readonly boolean[];
  private readonly variables: number[] = [];
  /** `advance[from][to]`: the letters and successors that take the counter from one value to another. */
  private readonly advance: readonly (readonly Bdd[])[];
  private readonly preimage: (states: Bdd) => Bdd;

  constructor(
    formula: Formula,
    readonly alphabet: Alphabet,
  ) {
    const { kernel } = alphabet;
    const abbreviated = new Map<number, Formula>();
    const next = memoize((f: Formula) => {
      const variable = kernel.newVariable();
      this.variables.push(variable);
      abbreviated.set(variable, f);
      return kernel.literal(variable);
    });
    const fairness: Bdd[] = [];
    /** The truth of a formula now, in terms of the letter and the successor state. */
    const value = valuation(alphabet, (f, valueOf) => {
      f.operands.forEach(valueOf);
      if (f.operator === "X") return next(f.operands[0]);
      const { done, hold } = expansionOf(kernel, f, valueOf);
      const isPending = kernel.andNot(hold, done);
      fairness.push(kernel.not(kernel.and(isPending, isLeastFixpoint(f) ? next(f) : kernel.not(next(f)))));
      return kernel.or(done, kernel.and(hold, next(f)));
    });
    value(formula);
    this.preimage = kernel.substitution((variable) => value(abbreviated.get(variable) as Formula));
    const last = fairness.length;
    this.isAccepting = range(last + 1).map((counter) => counter === last);
    this.initial = filled(last + 1, FALSE).with(0, next(formula));
    this.advance = range(last + 1).map((counter) => {
      const from = counter === last ? 0 : counter;
      return range(last + 1).map((to) =>
        to < from ? FALSE : kernel.andNot(kernel.andAll(fairness.slice(from, to)), fairness.at(to) ?? FALSE),
      );
    });
  }

  /** suc∃ for every letter. Since each state variable is a function of the successor, this is a substitution. */
  image(set: StateSet<Bdd>): LetterMap<Bdd>[] {
    const { kernel } = this.alphabet;
    const moved = set.map(this.preimage);
    return set.map((_, to) =>
      this.alphabet.cut(kernel.orAll(moved.map((states, from) => kernel.and(states, this.advance[from][to])))),
    );
  }

  /** The reachable states one by one, and the set that holds just a given one. */
  list(): { automaton: Automaton & Explored; singleton: (key: number) => StateSet<Bdd> } {
    const { alphabet } = this;
    const keys = new PairNumbering();
    const keysIn = (states: Bdd, counter: number): number[] =>
      minterms(alphabet.kernel, states, this.variables).map((s) => keys.of(s, counter));
    const singleton = (key: number): Bdd[] =>
      filled(this.initial.length, FALSE).with(keys.right[key], keys.left[key] as Bdd);
    const automaton = explore(alphabet, {
      initial: this.initial.flatMap(keysIn),
      acceptance: BUCHI,
      edges: (key) => {
        const marks = this.isAccepting[keys.right[key]] ? mark(0) : NO_MARKS;
        return this.image(singleton(key)).flatMap(({ partition, values }, counter) =>
          values.flatMap((states, cell) =>
            keysIn(states, counter).map((target) => ({ label: alphabet.labels(partition)[cell], target, marks })),
          ),
        );
      },
    });
    return { automaton, singleton };
  }

  /** All states, whether reachable or not. */
  everything(): StateSet<Bdd> {
    return filled(this.initial.length, TRUE);
  }
}
