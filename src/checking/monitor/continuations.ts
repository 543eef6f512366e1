import { all, shiftCondition } from "../../automata/condition.js";
import type { Step } from "../../automata/explore.js";
import { searchLasso } from "../../automata/search.js";
import type { Valuation } from "../../automata/walker.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { range } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { type Marks, NO_MARKS, shiftMarks, union } from "../../symbolic/marks.js";
import type { Continuation, Part } from "./part.js";

/** More words than this are not kept; the one that has been useless for longest goes. */
const MAX_KEPT_WORDS = 32;

/** A word, and for each part the states from which it is known to be accepted or not. */
interface Witness {
  readonly word: Continuation;
  readonly answers: readonly Map<number, boolean>[];
}

/** Decides whether some word is accepted by all of several parts. A word that once was is tried first, and mostly is again. */
export class Continuations {
  private readonly witnesses: Witness[];

  constructor(
    private readonly alphabet: Alphabet,
    private readonly parts: readonly Part[],
  ) {
    this.witnesses = [false, true].map((value) => this.witnessOf({ prefix: [], cycle: [(): boolean => value] }));
  }

  exist(): boolean {
    const { witnesses, parts } = this;
    const index = witnesses.findIndex(({ word, answers }) =>
      parts.every((part, i) => {
        const { key } = part.state;
        let answer = answers[i].get(key);
        if (answer === undefined) answers[i].set(key, (answer = part.accepts(key, word)));
        return answer;
      }),
    );
    if (index > 0) witnesses.unshift(...witnesses.splice(index, 1));
    if (index >= 0) return true;
    const word = this.search(parts);
    if (word && witnesses.unshift(this.witnessOf(word)) > MAX_KEPT_WORDS) witnesses.pop();
    return word !== undefined;
  }

  /** Once no continuation exists: the indices of parts that have none together, of which none can be left out. */
  conflict(): number[] {
    return range(this.parts.length).reduce((kept, dropped) => {
      const others = kept.filter((i) => i !== dropped);
      const isHopeless = (): boolean => !this.search(others.map((i) => this.parts[i]));
      return this.alphabet.budget.optional(THRESHOLDS.lazyPartWork, isHopeless) ? others : kept;
    }, range(this.parts.length));
  }

  private witnessOf(word: Continuation): Witness {
    return { word, answers: this.parts.map(() => new Map<number, boolean>()) };
  }

  /** Searches the product on the fly, and lists the edges of a state only as far as it takes them. */
  private search(parts: readonly Part[]): Continuation | undefined {
    const { alphabet } = this;
    const { kernel } = alphabet;
    const states = new TupleNumbering();
    let sets = 0;
    const offsets = parts.map(({ machine: { acceptance } }) => (sets += acceptance.sets) - acceptance.sets);
    function* extend(
      keys: readonly number[],
      label: Bdd,
      chosen: number[],
      seen: Marks,
    ): Generator<Step & { label: Bdd }> {
      const i = chosen.length;
      if (i === parts.length) return yield { target: states.of(chosen), marks: seen, label };
      const { partition, targets, marks } = parts[i].rowOf(keys[i]);
      for (const [cell, letters] of alphabet.labels(partition).entries()) {
        alphabet.budget.spend(4 + i);
        const both = parts[i].machine.verdictOf?.(targets[cell]) === false ? FALSE : kernel.and(label, letters);
        if (both !== FALSE)
          yield* extend(keys, both, [...chosen, targets[cell]], union(seen, shiftMarks(marks[cell], offsets[i])));
      }
    }
    const run = searchLasso(
      {
        initial: [states.of(parts.map(({ state }) => state.key))],
        edges: (key) => extend(states.values[key], TRUE, [], NO_MARKS),
        condition: all(parts.map(({ machine }, i) => shiftCondition(machine.acceptance.condition, offsets[i]))),
      },
      alphabet.budget,
    );
    const letterOf = ({ label }: { label: Bdd }): Valuation => {
      const variables = new Set(kernel.model(label));
      return (variable) => variables.has(variable);
    };
    return run && { prefix: run.prefix.map(letterOf), cycle: run.cycle.map(letterOf) };
  }
}
