import type { Row } from "../../automata/automaton.js";
import { type Condition, holds, negate } from "../../automata/condition.js";
import type { Machine, Step } from "../../automata/explore.js";
import { searchLasso } from "../../automata/search.js";
import type { Valuation } from "../../automata/walker.js";
import { groupBy, memoize } from "../../base/collections.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Marks, NO_MARKS, union } from "../../symbolic/marks.js";
import type { Verdict } from "./monitor.js";

/** A state that the trace has visited. */
export interface Visited {
  readonly key: number;
  readonly row: Row;
  readonly verdict: Verdict;
  /** By cell, once the trace has gone there. */
  readonly successors: (Visited | undefined)[];
}

/** An infinite word, as the values of the variables in each letter. */
export interface Continuation {
  readonly prefix: readonly Valuation[];
  readonly cycle: readonly Valuation[];
}

/** One deterministic machine as a trace drives it. */
export class Part {
  state: Visited;
  readonly rowOf: (key: number) => Row;
  private readonly visit: (key: number) => Visited;

  constructor(
    private readonly alphabet: Alphabet,
    readonly machine: Machine,
  ) {
    const { condition } = machine.acceptance;
    this.rowOf = memoize(machine.row);
    const [canHold, canFail] = [this.runFinder(condition, true), this.runFinder(negate(condition), false)];
    this.visit = memoize((key) => ({
      key,
      row: this.rowOf(key),
      verdict: !canHold(key) ? "violated" : canFail(key) ? "undecided" : "satisfied",
      successors: [],
    }));
    this.state = this.visit(machine.initial);
  }

  step(letter: Valuation): void {
    const { row, successors } = this.state;
    const cell = this.alphabet.cellOf(row.partition, letter);
    this.state = successors[cell] ??= this.visit(row.targets[cell]);
  }

  /** Whether the word is accepted from the state `key`. */
  accepts(key: number, { prefix, cycle }: Continuation): boolean {
    let state = key;
    const read = (letters: readonly Valuation[]): Marks =>
      letters.reduce((seen: Marks, letter) => {
        const { partition, targets, marks } = this.rowOf(state);
        const cell = this.alphabet.cellOf(partition, letter);
        this.alphabet.budget.spend(4);
        state = targets[cell];
        return union(seen, marks[cell]);
      }, NO_MARKS);
    read(prefix);
    const roundAt = new Map<number, number>();
    const rounds: Marks[] = [];
    while (!roundAt.has(state)) {
      roundAt.set(state, rounds.length);
      rounds.push(read(cycle));
    }
    return holds(this.machine.acceptance.condition, rounds.slice(roundAt.get(state)).reduce(union));
  }

  /** A function that says whether some run from a state satisfies the condition. A search stops at states known to have one. */
  private runFinder(condition: Condition, verdict: boolean): (key: number) => boolean {
    const { machine, rowOf } = this;
    /** For each state on a run that was found, the step that it takes there; those on the cycle may have several. */
    const known = new Map<number, Step[]>();
    function* edges(key: number): Generator<Step & { source: number }> {
      if (machine.verdictOf?.(key) === !verdict) return;
      const { targets, marks } = rowOf(key);
      const steps = known.get(key) ?? targets.map((target, cell) => ({ target, marks: marks[cell] }));
      const isPromising = ({ target }: Step): number =>
        Number(known.has(target) || machine.verdictOf?.(target) === verdict);
      for (const step of steps.toSorted((a, b) => isPromising(b) - isPromising(a))) yield { ...step, source: key };
    }
    return (key) => {
      if (known.has(key)) return true;
      const run = searchLasso({ initial: [key], edges, condition }, this.alphabet.budget);
      for (const [source, steps] of groupBy(run ? [...run.prefix, ...run.cycle] : [], (step) => step.source))
        if (!known.has(source)) known.set(source, steps);
      return run !== undefined;
    };
  }
}
