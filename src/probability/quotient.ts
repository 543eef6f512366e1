import { type Condition, type Disjunct, termsOf } from "../automata/condition.js";
import type { Budget } from "../base/budget.js";
import { intersection, isSubset, type Marks, NO_MARKS, union } from "../symbolic/marks.js";
import { EndComponents, stayingChoices, strongComponents } from "./end-components.js";
import { type Mdp, MdpBuilder } from "./mdp.js";
import { WON } from "./pairs.js";
import type { MdpProduct } from "./product.js";

export const GOAL = WON;

/** An end component whose choices see every mark of `inf`, and accept if they keep doing so. */
export interface AcceptingPart {
  readonly choices: readonly number[];
  readonly inf: Marks;
}

export interface Quotient {
  /** Has no end components. */
  readonly mdp: Mdp;
  /** Block i has the states from `blocks[i]` up to `blocks[i + 1]`, and no branch leads to a later block. */
  readonly blocks: Int32Array;
  /** By state of the product: the state that stands for it. */
  readonly node: Int32Array;
  /** By choice of `mdp`: the product's. */
  readonly origin: Int32Array;
  /** By choice of the product: whether it stays in a maximal end component. */
  readonly isInside: Uint8Array;
  /** One in each maximal end component that became `GOAL`. */
  readonly accepting: readonly AcceptingPart[];
}

function acceptingPartOf(
  component: readonly number[],
  { marksOf }: MdpProduct,
  terms: readonly Disjunct[],
  finder: EndComponents,
): AcceptingPart | undefined {
  const seenIn = (choices: readonly number[]): Marks =>
    choices.reduce<Marks>((seen, choice) => union(seen, marksOf(choice)), NO_MARKS);
  const seen = seenIn(component);
  for (const { fin, inf } of terms) {
    if (!isSubset(inf, seen)) continue;
    if (intersection(fin, seen) === NO_MARKS) return { choices: component, inf };
    const allowed = component.filter((choice) => intersection(marksOf(choice), fin) === NO_MARKS);
    const choices = finder.within(allowed).find((part) => isSubset(inf, seenIn(part)));
    if (choices) return { choices, inf };
  }
  return undefined;
}

/** Numbers the states that are their own leader, component by component; within one, those found last come first. */
function numberLeaders(
  leader: Int32Array,
  component: readonly number[],
  count: number,
): Pick<Quotient, "node" | "blocks"> {
  const blocks = new Int32Array(count + 1);
  for (let state = 0; state < leader.length; state++) if (leader[state] === state) blocks[component[state]]++;
  for (let block = 1; block <= count; block++) blocks[block] += blocks[block - 1];
  const node = new Int32Array(leader.length);
  for (let state = 0; state < leader.length; state++)
    if (leader[state] === state) node[state] = --blocks[component[state]];
  for (let state = 0; state < leader.length; state++) node[state] = node[leader[state]];
  return { node, blocks };
}

/** The choices that leave each node. */
function exitsOf(mdp: Mdp, node: Int32Array, nodes: number, isInside: Uint8Array): Pick<Quotient, "mdp" | "origin"> {
  const { firstChoice, firstBranch, target, probability } = mdp;
  // The states of each node, as linked lists.
  const [head, next] = [new Int32Array(nodes).fill(-1), new Int32Array(node.length)];
  for (let state = 0; state < node.length; state++) {
    next[state] = head[node[state]];
    head[node[state]] = state;
  }
  head[GOAL] = -1;
  const builder = new MdpBuilder(mdp);
  const origin = new Int32Array(isInside.length);
  for (let own = 0; own < nodes; own++) {
    for (let state = head[own]; state >= 0; state = next[state]) {
      for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
        if (isInside[choice]) continue;
        for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++)
          builder.addBranch(node[target[branch]], probability[branch]);
        origin[builder.choices] = choice;
        builder.endChoice();
      }
    }
    builder.endState();
  }
  return { mdp: builder.build({ ...mdp, weightsOf: (choice) => mdp.weightsOf(origin[choice]) }), origin };
}

/** Makes one state of each maximal end component, and `GOAL` of all in which the condition can be met. */
export function collapse(product: MdpProduct, condition: Condition, budget: Budget): Quotient {
  const { mdp } = product;
  const { component, count } = strongComponents(mdp);
  const terms = termsOf(condition, budget);
  const leader = new Int32Array(component.length);
  for (let state = 0; state < leader.length; state++) leader[state] = state;
  const isInside = new Uint8Array(mdp.firstBranch.length - 1);
  const accepting: AcceptingPart[] = [];
  const staying = stayingChoices(mdp, component, count);
  if (staying.length > 0) {
    const finder = new EndComponents(mdp, budget);
    for (const choices of finder.within(staying)) {
      const part = acceptingPartOf(choices, product, terms, finder);
      if (part) accepting.push(part);
      for (const choice of choices) {
        leader[finder.owner[choice]] = part ? WON : finder.owner[choices[0]];
        isInside[choice] = 1;
      }
    }
  }
  const { node, blocks } = numberLeaders(leader, component, count);
  return { ...exitsOf(mdp, node, blocks[count], isInside), blocks, node, isInside, accepting };
}
