import { isAcceptingPriority, parity, type ParityStyle } from "../../automata/acceptance.js";
import { outgoing } from "../../automata/automaton.js";
import { edgesOf, statesOf } from "../../automata/graph.js";
import type { Sequential } from "../../automata/sequential.js";
import { trim } from "../../automata/trim.js";
import { filled, range } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { Circuit, type Wire } from "../../symbolic/circuit.js";
import { NO_MARKS } from "../../symbolic/marks.js";
import { StandardAutomaton } from "./standard.js";
import { successor } from "./successor.js";

/**
 * §4: the parity automaton as a circuit, without listing its states. For a Büchi automaton with n states, the latch
 * q_i of each state q and each i < n says whether q is in S_i.
 */
export function morgensternCircuit(formula: Formula, alphabet: Alphabet, style: ParityStyle): Sequential {
  const buchi = trim(new StandardAutomaton(formula, alphabet).list().automaton);
  const states = statesOf(buchi);
  const circuit = new Circuit(alphabet.propositions.length, states.length ** 2, alphabet.budget);
  const wireOf = circuit.fromBdds(alphabet);
  // Latches start at 0, so those of the initial states in S₀ hold the inverse.
  const stored = (wire: Wire, i: number, q: number): Wire =>
    i === 0 && buchi.initial.includes(q) ? circuit.not(wire) : wire;
  const moved = range(states.length + 1).map((i) => {
    const set = filled(states.length, 0);
    for (const q of i < states.length ? states : []) {
      const isIn = stored(circuit.latch(i * states.length + q), i, q);
      for (const { label, target } of outgoing(buchi, q))
        set[target] = circuit.or(set[target], circuit.and(isIn, wireOf(label)));
    }
    return set;
  });
  const isAccepting = states.map((q) => edgesOf(buchi, q).some((edge) => buchi.marks[edge] !== NO_MARKS));
  const { and, or, not } = circuit;
  const { sets, colours } = successor<Wire>(
    { false: 0, true: 1, and, or, not, any: (wire) => wire },
    moved,
    isAccepting,
  );

  const ordered = style.startsWith("min") ? colours : colours.toReversed();
  // There is an odd number of colours, so the first is an even one in either order.
  const outputs = isAcceptingPriority(style, 0) ? ordered : [0, ...ordered];
  const next = sets.slice(0, states.length).flatMap((set, i) => set.map((wire, q) => stored(wire, i, q)));
  return { circuit, propositions: alphabet.propositions, acceptance: parity(style, outputs.length), next, outputs };
}
