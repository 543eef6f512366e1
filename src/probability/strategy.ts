import { isSubset } from "../symbolic/marks.js";
import { attract, incomingOf } from "./mdp.js";
import type { MdpProduct, StrategyRow } from "./product.js";
import { GOAL, type Quotient } from "./quotient.js";

const OPEN = -1;

/**
 * Carries the best choices of the quotient back to the product (Baier and Katoen, section 10.6.4). Within an end
 * component the controller heads for the choice that leaves it, or for a marked choice of its accepting part.
 */
function policyOf({ mdp, marksOf }: MdpProduct, quotient: Quotient, bestChoice: (node: number) => number): Int32Array {
  const incoming = incomingOf(mdp);
  const { owner } = incoming;
  const policy = new Int32Array(quotient.node.length).fill(OPEN);
  const headFor = (isAllowed: Uint8Array): void =>
    attract(
      incoming,
      Uint8Array.from(policy, (choice) => Number(choice !== OPEN)),
      (choice, state) => {
        if (isAllowed[choice]) policy[state] = choice;
        return isAllowed[choice] === 1;
      },
    );
  const isAccepting = new Uint8Array(owner.length);
  for (const { choices, inf } of quotient.accepting) {
    const marked = choices.find((choice) => isSubset(inf, marksOf(choice)));
    if (marked === undefined) throw new Error("a strategy needs a condition with one Inf set in each pair");
    policy[owner[marked]] = marked;
    for (const choice of choices) isAccepting[choice] = 1;
  }
  headFor(isAccepting);
  for (let node = GOAL + 1; node + 1 < quotient.mdp.firstChoice.length; node++) {
    const best = bestChoice(node);
    if (best >= 0) policy[owner[quotient.origin[best]]] = quotient.origin[best];
  }
  headFor(quotient.isInside);
  // What is still open lies in an end component that neither accepts nor has a way out.
  return policy.map((choice, state) => (choice === OPEN ? mdp.firstChoice[state] : choice));
}

/** The moves that an optimal controller makes from the product's starts. Every state needs a choice. */
export function strategyOf(
  product: MdpProduct,
  quotient: Quotient,
  bestChoice: (node: number) => number,
): StrategyRow[] {
  const { firstBranch, target } = product.mdp;
  const policy = policyOf(product, quotient, bestChoice);
  const isReached = new Uint8Array(policy.length);
  const reached = [...product.starts];
  for (const state of reached) isReached[state] = 1;
  for (const state of reached) {
    for (let branch = firstBranch[policy[state]]; branch < firstBranch[policy[state] + 1]; branch++) {
      if (!isReached[target[branch]]) reached.push(target[branch]);
      isReached[target[branch]] = 1;
    }
  }
  return reached
    .map((state) => product.moveOf(state, policy[state]))
    .sort((a, b) => a.state - b.state || a.memory - b.memory);
}
