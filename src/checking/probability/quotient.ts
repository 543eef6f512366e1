import type { Automaton } from "../../automata/automaton.js";
import { termsOf } from "../../automata/condition.js";
import type { Budget } from "../../base/budget.js";
import { range } from "../../base/collections.js";
import { intersection, isSubset, type Marks, NO_MARKS, union } from "../../symbolic/marks.js";
import { EndComponents } from "./end-components.js";
import { type LabelledMdp, type Mdp, MdpBuilder } from "./mdp.js";

import { productOf } from "./product.js";

export const GOAL = 0;

/** Makes one state of each maximal end component, and `GOAL` of all in which the automaton can accept. */
export function collapse(model: LabelledMdp, automaton: Automaton, budget: Budget): { mdp: Mdp; starts: number[] } {
  const { mdp, marks } = productOf(model, automaton);
  const finder = new EndComponents(mdp, budget);
  const terms = termsOf(automaton.acceptance.condition, budget);
  const seenIn = (choices: readonly number[]): Marks =>
    choices.reduce((seen, choice) => union(seen, marks[choice]), NO_MARKS);
  const canAccept = (component: readonly number[]): boolean => {
    const seen = seenIn(component);
    return terms.some(({ fin, inf }) => {
      if (!isSubset(inf, seen) || intersection(fin, seen) === NO_MARKS) return isSubset(inf, seen);
      const allowed = component.filter((choice) => intersection(marks[choice], fin) === NO_MARKS);
      return finder.within(allowed).some((part) => isSubset(inf, seenIn(part)));
    });
  };

  const states = mdp.firstChoice.length - 1;
  const node = new Int32Array(states).fill(-1);
  const isInside = new Uint8Array(marks.length);
  let nodes = GOAL + 1;
  for (const component of finder.within(range(marks.length))) {
    const own = canAccept(component) ? GOAL : nodes++;
    for (const choice of component) {
      node[finder.owner[choice]] = own;
      isInside[choice] = 1;
    }
  }
  for (let state = 0; state < states; state++) if (node[state] < 0) node[state] = nodes++;
  // The states of each node, as linked lists.
  const head = new Int32Array(nodes).fill(-1);
  const next = node.map((own, state) => {
    const previous = head[own];
    head[own] = state;
    return previous;
  });

  const builder = new MdpBuilder();
  for (let own = 0; own < nodes; own++) {
    for (let state = own === GOAL ? -1 : head[own]; state >= 0; state = next[state]) {
      for (let choice = mdp.firstChoice[state]; choice < mdp.firstChoice[state + 1]; choice++) {
        if (isInside[choice]) continue;
        for (let branch = mdp.firstBranch[choice]; branch < mdp.firstBranch[choice + 1]; branch++) {
          builder.addBranch(node[mdp.target[branch]], mdp.probability[branch]);
        }
        builder.endChoice();
      }
    }
    builder.endState();
  }
  return { mdp: builder.build(), starts: model.initial.map((_, state) => node[state]) };
}
