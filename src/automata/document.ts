import type { Automaton } from "./automaton.js";

/** For each state, the states that it may move to without reading a letter. */
export type Jumps = readonly (readonly number[])[];

/** An item of HOA's header that we do not interpret, such as `controllable-AP: 1`. */
export interface ForeignHeader {
  readonly name: string;
  readonly value: string;
}

/** An automaton as it is written to a file or read from one. */
export interface Document {
  /** Its `describe`, if any, gives the names of the states. */
  readonly automaton: Automaton;
  readonly name?: string;
  /** Whether to write the marks on the states. Then all edges of a state have the same. */
  readonly stateBased: boolean;
  readonly jumps?: Jumps;
  readonly headers?: readonly ForeignHeader[];
  /** The construction that made it. */
  readonly construction?: string;
}

/** Universal branching on top of a document, whose `initial` and `target` then hold the first state of each conjunction. */
export interface Alternation {
  readonly starts: readonly (readonly number[])[];
  /** For each edge, all its targets. */
  readonly targets: readonly (readonly number[])[];
}
