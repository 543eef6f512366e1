import { memoize, Numbering } from "../base/collections.js";
import { type Marks, NO_MARKS, union } from "../symbolic/marks.js";
import type { Total } from "./automaton.js";
import { holds } from "./condition.js";
import type { Step } from "./explore.js";
import { countStates, type Graph } from "./graph.js";

/** What a finite word does in a deterministic automaton: where it leads from each state, and the marks on the way. */
export type Effect = (state: number) => Step;

/** A letter is given by the value of each variable. */
export function effectOf({ alphabet, partitions, first, target, marks }: Total, letter: readonly boolean[]): Effect {
  return memoize((state) => {
    alphabet.budget.spend(4);
    const edge = first[state] + alphabet.cellOf(partitions[state], (variable) => letter[variable]);
    return { target: target[edge], marks: marks[edge] };
  });
}

export function inSequence(effects: readonly Effect[]): Effect {
  return (state) => {
    let [target, marks]: [number, Marks] = [state, NO_MARKS];
    for (const effect of effects) {
      const step = effect(target);
      target = step.target;
      marks = union(marks, step.marks);
    }
    return { target, marks };
  };
}

/** The effect of n! repetitions, for any large n. Repeating that changes nothing. */
export function repeated(effect: Effect): Effect {
  return memoize((state) => {
    const visited = new Numbering<number>();
    let [next, marks]: [number, Marks] = [state, NO_MARKS];
    let count = 0;
    for (; visited.of(next) === count; count++) {
      const step = effect(next);
      next = step.target;
      marks = union(marks, step.marks);
    }
    const entry = visited.of(next);
    const period = count - entry;
    return { target: visited.values[period * Math.ceil(entry / period)], marks };
  });
}

/** Whether a state accepts the word of an effect, repeated for ever. */
export function acceptsForEver({ acceptance }: Total, effect: Effect): (state: number) => boolean {
  const many = repeated(effect);
  return (state) => holds(acceptance.condition, many(many(state).target).marks);
}

/** The automaton's states, each with an edge for each of the effects. */
export function graphOf(automaton: Total, effects: readonly Effect[]): Graph {
  const graph = { first: [0], target: [] as number[], marks: [] as Marks[] };
  for (let state = 0; state < countStates(automaton); state++) {
    for (const effect of effects) {
      const { target, marks } = effect(state);
      graph.target.push(target);
      graph.marks.push(marks);
    }
    graph.first.push(graph.target.length);
  }
  return graph;
}
