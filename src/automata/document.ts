import { mark, type Marks, NO_MARKS } from "../symbolic/marks.js";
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
  /** Only for an automaton over finite traces: whether each state accepts. Its condition then says nothing. */
  readonly accepting?: readonly boolean[];
  /** The number of states, where that is known before `automaton` has been listed. */
  readonly size?: number;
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

/** The marks to show on a state. One that accepts finite traces has its mark even if it has no edge. */
export function marksOfState({ automaton: { first, marks }, stateBased, accepting }: Document, state: number): Marks {
  if (accepting) return accepting[state] ? mark(0) : NO_MARKS;
  return stateBased && first[state] < first[state + 1] ? marks[first[state]] : NO_MARKS;
}
