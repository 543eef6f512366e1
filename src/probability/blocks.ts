import { Tarjan } from "../automata/components.js";
import type { Mdp } from "./mdp.js";
import type { Quotient } from "./quotient.js";

/** Block i is `states` from `first[i]` up to `first[i + 1]`, and its values hang on no later block. None is empty. */
export interface Blocks {
  readonly states: Int32Array;
  readonly first: Int32Array;
}

/** The quotient's own blocks, or undefined if one has both open and decided states. */
function wholeBlocks(blocks: Int32Array, isOpen: Uint8Array): Blocks | undefined {
  const [states, first] = [new Int32Array(isOpen.length), new Int32Array(blocks.length)];
  let [size, count] = [0, 0];
  for (let block = 1; block < blocks.length; block++) {
    for (let state = blocks[block - 1]; state < blocks[block]; state++) if (isOpen[state]) states[size++] = state;
    if (size === first[count]) continue;
    if (size - first[count] < blocks[block] - blocks[block - 1]) return undefined;
    first[++count] = size;
  }
  return { states: states.subarray(0, size), first: first.subarray(0, count + 1) };
}

/** The strongly connected components of the open states that `starts` reach through open states. */
function reachedBlocks(
  { firstChoice, firstBranch, target }: Mdp,
  starts: readonly number[],
  isOpen: Uint8Array,
): Blocks {
  const tarjan = new Tarjan(isOpen.length);
  for (let state = 0; state < isOpen.length; state++) {
    if (!isOpen[state]) continue;
    tarjan.begin[state] = firstBranch[firstChoice[state]];
    tarjan.end[state] = firstBranch[firstChoice[state + 1]];
  }
  const count = tarjan.run(starts, target);
  const { component } = tarjan;
  const first = new Int32Array(count + 1);
  for (let state = 0; state < isOpen.length; state++)
    if (isOpen[state] && component[state] >= 0) first[component[state]]++;
  for (let block = 1; block <= count; block++) first[block] += first[block - 1];
  const states = new Int32Array(first[count]);
  for (let state = isOpen.length - 1; state >= 0; state--)
    if (isOpen[state] && component[state] >= 0) states[--first[component[state]]] = state;
  return { states, first: first.filter((at, block) => block === 0 || at > first[block - 1]) };
}

/**
 * The blocks in which to solve the states whose value the graph leaves open. A decided state cuts every cycle through
 * it, so a huge component of the quotient may fall into small ones, of which the starts need only a few.
 */
export function openBlocks({ mdp, blocks }: Quotient, starts: readonly number[], isOpen: Uint8Array): Blocks {
  return wholeBlocks(blocks, isOpen) ?? reachedBlocks(mdp, starts, isOpen);
}
