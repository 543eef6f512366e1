import type { Automaton } from "../automata/automaton.js";
import { lazy } from "../base/collections.js";
import type { Marks } from "../symbolic/marks.js";
import { type LabelledMdp, type Mdp, MdpBuilder, ownersOf } from "./mdp.js";
import { LOST, Pairs } from "./pairs.js";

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
  /** The name of the choice, if the model names any. It is empty for one without. */
  readonly action?: string;
}

export interface MdpProduct {
  readonly mdp: Mdp;
  /** For each initial state of the model. */
  readonly starts: readonly number[];
  readonly marksOf: (choice: number) => Marks;
  /** What a choice of a product state does in the model and the automaton. */
  readonly moveOf: (state: number, choice: number) => StrategyRow;
}

/**
 * The reachable product. A choice is one of the model's together with an edge, whose marks it has. With `stopsEarly`,
 * the model is not followed beyond the point where the automaton accepts everything.
 */
export function productOf(model: LabelledMdp, automaton: Automaton, stopsEarly: boolean): MdpProduct {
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
  const mdp: Mdp = builder.build({
    weightsOf: (choice) =>
      model.weightsOf(firstChoice[pairs.left[owners()[choice]]] + rankOf(owners()[choice], choice)),
    leastProbability: model.leastProbability,
  });
  const owners = lazy(() => ownersOf(mdp));
  const choicesAt = (state: number): number => firstChoice[pairs.left[state] + 1] - firstChoice[pairs.left[state]];
  const rankOf = (state: number, choice: number): number => (choice - mdp.firstChoice[state]) % choicesAt(state);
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
      choice: rankOf(state, choice),
      nextMemory: automaton.target[edgeOf(state, choice)],
      ...(model.actionOf && { action: model.actionOf(firstChoice[pairs.left[state]] + rankOf(state, choice)) }),
    }),
  };
}
