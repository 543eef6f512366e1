import { memoize } from "../base/collections.js";
import { TupleNumbering } from "../base/tuples.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { NO_MARKS, shiftMarks, union } from "../symbolic/marks.js";
import type { Acceptance } from "./acceptance.js";
import { junction, shiftCondition } from "./condition.js";
import type { Machine, Step } from "./explore.js";

/** A letter, as the truth of each variable. */
export type Valuation = (variable: number) => boolean;

/**
 * A deterministic, complete automaton that is asked one letter at a time. Unlike a `Machine` it never lists the
 * successors of a state, so a product of many parts costs their sum, and their marks stay apart until a step joins them.
 */
export interface Walker {
  readonly initial: number;
  readonly acceptance: Acceptance;
  readonly step: (key: number, letter: Valuation) => Step;
  /** For a state that is known to accept all words or none, which. */
  readonly verdictOf: (key: number) => boolean | undefined;
}

export function walkerOf(alphabet: Alphabet, { initial, acceptance, row, verdictOf }: Machine): Walker {
  const rowOf = memoize(row);
  return {
    initial,
    acceptance,
    verdictOf: verdictOf ?? ((): undefined => undefined),
    step: (key, letter) => {
      const { partition, targets, marks } = rowOf(key);
      const cell = alphabet.cellOf(partition, letter);
      return { target: targets[cell], marks: marks[cell] };
    },
  };
}

/** The intersection or union of walkers. */
export function walkTogether(kind: "&" | "|", parts: readonly Walker[]): Walker {
  const states = new TupleNumbering();
  let sets = 0;
  const offsets = parts.map(({ acceptance }) => (sets += acceptance.sets) - acceptance.sets);
  const decisive = kind === "|";
  return {
    initial: states.of(parts.map(({ initial }) => initial)),
    acceptance: {
      sets,
      condition: junction(
        kind,
        parts.map(({ acceptance }, i) => shiftCondition(acceptance.condition, offsets[i])),
      ),
    },
    step: (key, letter) => {
      let marks = NO_MARKS;
      const targets = states.values[key].map((own, i) => {
        const step = parts[i].step(own, letter);
        marks = union(marks, shiftMarks(step.marks, offsets[i]));
        return step.target;
      });
      return { target: states.of(targets), marks };
    },
    verdictOf: (key) => {
      const verdicts = states.values[key].map((own, i) => parts[i].verdictOf(own));
      return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
    },
  };
}
