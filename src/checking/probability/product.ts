import type { Automaton } from "../../automata/automaton.js";
import { edgesReading } from "../../automata/emptiness.js";
import { statesOf } from "../../automata/graph.js";
import { lazy } from "../../base/collections.js";
import { type Marks } from "../../symbolic/marks.js";
import { TRUE } from "../../symbolic/bdd.js";
import { holds } from "../../automata/condition.js";
import { doubled, ownersOf, type LabelledMdp, type Mdp, MdpBuilder } from "./mdp.js";

const BYTES_PER_INDEX = 4;

/** One row of a controller, whose memory is a state of the automaton. */
export interface StrategyRow {
  /** A state of the model. */
  readonly state: number;
  /** The controller's memory on entering it. */
  readonly memory: number;
  /** The choice to take, counted from 0 among that state's. */
  readonly choice: number;
  /** The memory afterwards. */
  readonly nextMemory: number;
}

/** The two states of a product that have no choices: the word is accepted, or rejected, whatever follows. */
export const [WON, LOST] = [0, 1];
const OPEN = -1;

export interface Product {
  readonly mdp: Mdp;
  /** For each initial state of the model. */
  readonly starts: readonly number[];
  readonly marksOf: (choice: number) => Marks;
  /** What a choice of a product state does in the model and the automaton. */
  readonly moveOf: (state: number, choice: number) => StrategyRow;
}

/** What a state of the automaton does on a letter. */
interface Reading {
  readonly edges: readonly number[];
  readonly verdict: number;
}

function acceptsEverything({ first, target, marks, labels, acceptance }: Automaton, state: number): boolean {
  const edge = first[state];
  return (
    edge < first[state + 1] &&
    target[edge] === state &&
    holds(acceptance.condition, marks[edge]) &&
    labels()[edge] === TRUE
  );
}

/** Numbers the pairs of a state of the model and one of the automaton, in the order in which they are met. */
class Pairs {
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

/**
 * The reachable product. A choice is one of the model's together with an edge, whose marks it has. With `stopsEarly`,
 * the model is not followed beyond the point where the automaton accepts everything.
 */
export function productOf(model: LabelledMdp, automaton: Automaton, stopsEarly: boolean): Product {
  const { firstChoice, firstBranch, target, probability } = model;
  const { budget } = automaton.alphabet;
  const pairs = new Pairs(model, automaton, stopsEarly);
  const starts = model.initial.map((s) => pairs.of(s, automaton.initial[0]));
  const builder = new MdpBuilder(model);
  while (builder.states <= LOST) builder.endState();
  for (let state = LOST + 1; state < pairs.count; state++) {
    const s = pairs.left[state];
    const { edges } = pairs.readingOf(s, pairs.right[state]);
    budget.spend(4);
    for (let i = 0; i < edges.length; i++) {
      const next = automaton.target[edges[i]];
      for (let choice = firstChoice[s]; choice < firstChoice[s + 1]; choice++) {
        for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++)
          builder.addBranch(pairs.of(target[branch], next), probability[branch]);
        builder.endChoice();
      }
    }
    builder.endState();
  }
  const mdp = builder.build();
  const owners = lazy(() => ownersOf(mdp));
  const choicesAt = (state: number): number => firstChoice[pairs.left[state] + 1] - firstChoice[pairs.left[state]];
  const edgeOf = (state: number, choice: number): number =>
    pairs.readingOf(pairs.left[state], pairs.right[state]).edges[
      Math.floor((choice - mdp.firstChoice[state]) / choicesAt(state))
    ];
  return {
    mdp,
    starts,
    marksOf: (choice) => automaton.marks[edgeOf(owners()[choice], choice)],
    moveOf: (state, choice) => ({
      state: pairs.left[state],
      memory: pairs.right[state],
      choice: (choice - mdp.firstChoice[state]) % choicesAt(state),
      nextMemory: automaton.target[edgeOf(state, choice)],
    }),
  };
}
