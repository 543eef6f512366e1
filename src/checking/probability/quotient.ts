import { termsOf, type Condition } from "../../automata/condition.js";
import type { Budget } from "../../base/budget.js";
import { range } from "../../base/collections.js";
import { intersection, isSubset, type Marks, NO_MARKS, union } from "../../symbolic/marks.js";
import { EndComponents } from "./end-components.js";
import { type Mdp, MdpBuilder } from "./mdp.js";

import { type Product } from "./product.js";

export const GOAL = 0;

/** An end component whose choices see every mark of `inf`, and accept if they keep doing so. */
export interface AcceptingPart {
  readonly choices: readonly number[];
  readonly inf: Marks;
}

export interface Quotient {
  /** Has no end components. */
  readonly mdp: Mdp;
  /** By state of the product: the state that stands for it. */
  readonly node: Int32Array;
  /** By choice of `mdp`: the product's. */
  readonly origin: readonly number[];
  /** By choice of the product: whether it stays in a maximal end component. */
  readonly isInside: Uint8Array;
  /** One in each maximal end component that became `GOAL`. */
  readonly accepting: readonly AcceptingPart[];
}

/** Makes one state of each maximal end component, and `GOAL` of all in which the condition can be met. */
export function collapse({ mdp, marks }: Product, condition: Condition, budget: Budget): Quotient {
  const finder = new EndComponents(mdp, budget);
  const terms = termsOf(condition, budget);
  const seenIn = (choices: readonly number[]): Marks =>
    choices.reduce((seen, choice) => union(seen, marks[choice]), NO_MARKS);
  const acceptingIn = (component: readonly number[]): AcceptingPart | undefined => {
    const seen = seenIn(component);
    for (const { fin, inf } of terms) {
      if (!isSubset(inf, seen)) continue;
      if (intersection(fin, seen) === NO_MARKS) return { choices: component, inf };
      const allowed = component.filter((choice) => intersection(marks[choice], fin) === NO_MARKS);
      const choices = finder.within(allowed).find((part) => isSubset(inf, seenIn(part)));
      if (choices) return { choices, inf };
    }
    return undefined;
  };

  const states = mdp.firstChoice.length - 1;
  const node = new Int32Array(states).fill(-1);
  const isInside = new Uint8Array(marks.length);
  const accepting: AcceptingPart[] = [];
  let nodes = GOAL + 1;
  for (const component of finder.within(range(marks.length))) {
    const part = acceptingIn(component);
    if (part) accepting.push(part);
    const own = part ? GOAL : nodes++;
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
  const origin: number[] = [];
  for (let own = 0; own < nodes; own++) {
    for (let state = own === GOAL ? -1 : head[own]; state >= 0; state = next[state]) {
      for (let choice = mdp.firstChoice[state]; choice < mdp.firstChoice[state + 1]; choice++) {
        if (isInside[choice]) continue;
        for (let branch = mdp.firstBranch[choice]; branch < mdp.firstBranch[choice + 1]; branch++) {
          builder.addBranch(node[mdp.target[branch]], mdp.probability[branch]);
        }
        builder.endChoice();
        origin.push(choice);
      }
    }
    builder.endState();
  }
  return { mdp: builder.build(), node, origin, isInside, accepting };
}
