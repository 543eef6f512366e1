import type { Dfa, Outcome } from "../automata/finite/dfa.js";
import type { Relabelling } from "../symbolic/forest.js";

/**
 * The minimal automaton, by Moore's refinement on the diagrams: two states stay in one block while their diagrams are
 * the same node once each leaf names a block. A round is linear in the nodes.
 */
export function minimizeFinite(dfa: Dfa): Dfa {
  const { forest, roots } = dfa;
  let [block, next] = [new Int32Array(roots.length), new Int32Array(roots.length)];
  let quotient: Relabelling | undefined;
  const blockOf = (outcome: Outcome): Outcome => 2 * block[outcome >> 1] + (outcome & 1);
  /** For each diagram of the quotient, its block plus one; leaves come first. */
  const numbers = new Int32Array(2 * roots.length + forest.size);
  for (let count = 1; ;) {
    quotient = forest.relabelled(blockOf, quotient);
    const members: number[] = [];
    numbers.fill(0);
    for (let state = 0; state < roots.length; state++)
      next[state] = (numbers[2 * roots.length + quotient.image(roots[state])] ||= members.push(state)) - 1;
    dfa.alphabet.budget.spend(roots.length);
    if (members.length === roots.length) return dfa;
    // Blocks are numbered by their first state, so a stable partition keeps its numbers, and the sinks theirs.
    if (members.length === count) {
      const { image } = quotient;
      return {
        alphabet: dfa.alphabet,
        forest: quotient.forest,
        roots: members.map((state) => image(roots[state])),
        start: blockOf(dfa.start),
      };
    }
    [block, next, count] = [next, block, members.length];
  }
}
