import { filled, range } from "../base/collections.js";
import { Circuit, type Wire } from "../symbolic/circuit.js";
import { members } from "../symbolic/marks.js";
import type { Acceptance } from "./acceptance.js";
import { outgoing, type Total } from "./automaton.js";
import { countStates, statesOf } from "./graph.js";

/** A deterministic, complete automaton as a circuit: one input for each proposition, one output for each set. */
export interface Sequential {
  readonly circuit: Circuit;
  readonly propositions: readonly string[];
  readonly acceptance: Acceptance;
  /** The next value of each latch. All start at 0. */
  readonly next: readonly Wire[];
  readonly outputs: readonly Wire[];
}

/** Encodes the states in binary. State 0 must be the initial one. */
export function toSequential(automaton: Total): Sequential {
  const { alphabet, acceptance } = automaton;
  const bits = range(Math.ceil(Math.log2(countStates(automaton))));
  const circuit = new Circuit(alphabet.propositions.length, bits.length, alphabet.budget);
  const wireOf = circuit.fromBdds(alphabet);
  const next = filled(bits.length, 0);
  const outputs = filled(acceptance.sets, 0);
  for (const state of statesOf(automaton)) {
    const ones = members(state);
    const isHere = bits
      .map((bit) => (ones.includes(bit) ? circuit.latch(bit) : circuit.not(circuit.latch(bit))))
      .reduce(circuit.and, 1);
    for (const { label, target, marks } of outgoing(automaton, state)) {
      const isTaken = circuit.and(isHere, wireOf(label));
      for (const bit of members(target)) next[bit] = circuit.or(next[bit], isTaken);
      for (const set of members(marks)) outputs[set] = circuit.or(outputs[set], isTaken);
    }
  }
  return { circuit, propositions: alphabet.propositions, acceptance, next, outputs };
}
