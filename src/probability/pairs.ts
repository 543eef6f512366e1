import type { Automaton } from "../automata/automaton.js";
import { holds } from "../automata/condition.js";
import { edgesReading } from "../automata/emptiness.js";
import { statesOf } from "../automata/graph.js";
import { TRUE } from "../symbolic/bdd.js";
import { doubled, type LabelledMdp } from "./mdp.js";

const BYTES_PER_INDEX = 4;

/** The two states of a product that have no choices: the word is accepted, or rejected, whatever follows. */
export const [WON, LOST] = [0, 1];
const OPEN = -1;

/** What a state of the automaton does on a letter. */
interface Reading {
  readonly edges: readonly number[];
  readonly verdict: number;
}

export function acceptsEverything({ first, target, marks, labels, acceptance }: Automaton, state: number): boolean {
  const edge = first[state];
  return (
    edge < first[state + 1] &&
    target[edge] === state &&
    holds(acceptance.condition, marks[edge]) &&
    labels()[edge] === TRUE
  );
}

function numberAll(row: Int32Array, left: Int32Array, letterOf: Int32Array, verdicts: Int8Array): number {
  let count = LOST + 1;
  for (let s = 0; s < row.length; s++) {
    left[count] = s;
    row[s] = 1 + (verdicts[letterOf[s]] === OPEN ? count++ : verdicts[letterOf[s]]);
  }
  return count;
}

/** Numbers the pairs of a state of the model and one of the automaton, in the order in which they are met. */
export class Pairs {
  count = LOST + 1;
  left: Int32Array;
  right: Int32Array;
  private readonly numbers: (Int32Array | undefined)[];
  private readonly readings: (Reading | undefined)[][];

  constructor(
    private readonly model: LabelledMdp,
    private readonly automaton: Automaton,
    private readonly stopsEarly: boolean,
  ) {
    [this.left, this.right] = [0, 1].map(() => new Int32Array(model.letterOf.length + this.count));
    this.numbers = statesOf(automaton).map(() => undefined);
    this.readings = statesOf(automaton).map(() => []);
  }

  readingOf(s: number, q: number): Reading {
    return this.readingOn(this.model.letterOf[s], q);
  }

  readingOn(letter: number, q: number): Reading {
    return (this.readings[q][letter] ??= this.read(q, letter));
  }

  /** For each state of the model, 1 + the number that it has with `q`, and 0 if they have not met yet. */
  rowOf(q: number): Int32Array {
    return (this.numbers[q] ??= this.newRow());
  }

  /** The row of `q`, numbered all at once. No pair may have been met before. */
  fullRowOf(q: number): Int32Array {
    const { letters, letterOf } = this.model;
    const row = this.rowOf(q);
    const verdicts = Int8Array.from(letters, (_, letter) => this.readingOn(letter, q).verdict);
    this.count = numberAll(row, this.left, letterOf, verdicts);
    this.right.fill(q);
    return row;
  }

  of(s: number, q: number): number {
    const row = this.rowOf(q);
    if (row[s] === 0) {
      const { verdict } = this.readingOf(s, q);
      row[s] = 1 + (verdict === OPEN ? this.add(s, q) : verdict);
    }
    return row[s] - 1;
  }

  private add(s: number, q: number): number {
    if (this.count === this.left.length)
      [this.left, this.right] = [doubled(this.left, Int32Array), doubled(this.right, Int32Array)];
    this.left[this.count] = s;
    this.right[this.count] = q;
    return this.count++;
  }

  private newRow(): Int32Array {
    this.automaton.alphabet.budget.reserve(BYTES_PER_INDEX * this.model.letterOf.length);
    return new Int32Array(this.model.letterOf.length);
  }

  private read(q: number, letter: number): Reading {
    const { automaton } = this;
    const edges = edgesReading(automaton, q, this.model.letters[letter]);
    const isWon = this.stopsEarly && edges.some((edge) => acceptsEverything(automaton, automaton.target[edge]));
    return { edges, verdict: isWon ? WON : edges.length === 0 ? LOST : OPEN };
  }
}
