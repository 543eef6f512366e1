import type { Automaton } from "../../automata/automaton.js";
import { holds } from "../../automata/condition.js";
import { edgesReading } from "../../automata/emptiness.js";
import { statesOf } from "../../automata/graph.js";
import { TRUE } from "../../symbolic/bdd.js";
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

/** Numbers the pairs of a state of the model and one of the automaton, in the order in which they are met. */
export class Pairs {
  count = LOST + 1;
  left: Int32Array;
  right: Int32Array;
  /** For each state of the automaton that occurs: 1 + the number that it has with each of the model's. */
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
    const letter = this.model.letterOf[s];
    return (this.readings[q][letter] ??= this.read(q, letter));
  }

  of(s: number, q: number): number {
    const row = (this.numbers[q] ??= this.newRow());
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
