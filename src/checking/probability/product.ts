import type { Automaton } from "../../automata/automaton.js";
import { edgesReading } from "../../automata/emptiness.js";
import { countStates } from "../../automata/graph.js";
import { memoize } from "../../base/collections.js";
import { type Marks } from "../../symbolic/marks.js";
import { type LabelledMdp, type Mdp, MdpBuilder } from "./mdp.js";

const BYTES_PER_INDEX = 4;

/** One row of a controller, whose memory is a state of the automaton. `choice` counts from 0 within `state`. */
export interface StrategyRow {
  readonly state: number;
  readonly memory: number;
  readonly choice: number;
  readonly nextMemory: number;
}

export interface Product {
  readonly mdp: Mdp;
  /** By choice. */
  readonly marks: readonly Marks[];
  /** What a choice of a product state does in the model and the automaton. */
  readonly moveOf: (state: number, choice: number) => StrategyRow;
}

/** The reachable product, whose first states are the initial ones. A choice is one of the model's together with an edge, whose marks it has. */
export function productOf(model: LabelledMdp, automaton: Automaton): Product {
  const { budget } = automaton.alphabet;
  const modelStates = model.letterOf.length;
  const edgesOn = memoize((key: number) =>
    edgesReading(automaton, Math.floor(key / model.letters.length), model.letters[key % model.letters.length]),
  );
  /** For each state of the automaton that occurs: 1 + the product state that it forms with each of the model's. */
  const numbers = new Array<Int32Array | undefined>(countStates(automaton));
  const [left, right]: number[][] = [[], []];
  const stateOf = (s: number, q: number): number => {
    if (!numbers[q]) budget.reserve(BYTES_PER_INDEX * modelStates);
    const row = (numbers[q] ??= new Int32Array(modelStates));
    if (row[s] === 0) {
      left.push(s);
      row[s] = right.push(q);
    }
    return row[s] - 1;
  };
  const edgesAt = (state: number): readonly number[] =>
    edgesOn(right[state] * model.letters.length + model.letterOf[left[state]]);
  const builder = new MdpBuilder();
  const marks: Marks[] = [];
  for (const s of model.initial) stateOf(s, automaton.initial[0]);
  for (let state = 0; state < left.length; state++) {
    const s = left[state];
    budget.spend(4);
    for (const edge of edgesAt(state)) {
      for (let choice = model.firstChoice[s]; choice < model.firstChoice[s + 1]; choice++) {
        for (let branch = model.firstBranch[choice]; branch < model.firstBranch[choice + 1]; branch++) {
          builder.addBranch(stateOf(model.target[branch], automaton.target[edge]), model.probability[branch]);
        }
        builder.endChoice();
        marks.push(automaton.marks[edge]);
      }
    }
    builder.endState();
  }
  const mdp = builder.build();
  const moveOf = (state: number, choice: number): StrategyRow => {
    const s = left[state];
    const [index, choices] = [choice - mdp.firstChoice[state], model.firstChoice[s + 1] - model.firstChoice[s]];
    const edge = edgesAt(state)[Math.floor(index / choices)];
    return { state: s, memory: right[state], choice: index % choices, nextMemory: automaton.target[edge] };
  };
  return { mdp, marks, moveOf };
}
