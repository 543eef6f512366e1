import { mark, type Marks, NO_MARKS } from "../symbolic/marks.js";
import type { Automaton } from "./automaton.js";
import { componentsOf } from "./components.js";
import { countStates, statesOf } from "./graph.js";

/** For each state, the states that it may move to without reading a letter. */
export type Jumps = readonly (readonly number[])[];

/** An item of HOA's header that we do not interpret, such as `controllable-AP: 1`. */
export interface ForeignHeader {
  readonly name: string;
  readonly value: string;
}

interface Common {
  /** Its `describe`, if any, gives the names of the states. */
  readonly automaton: Automaton;
  readonly name?: string;
  /** Whether to write the marks on the states. Then all edges of a state have the same. */
  readonly stateBased: boolean;
  readonly headers?: readonly ForeignHeader[];
  /** The construction that made it. */
  readonly construction?: string;
}

export interface InfiniteDocument extends Common {
  readonly words: "infinite";
  readonly jumps?: Jumps;
  readonly accepting?: undefined;
}

/** The automaton's condition says nothing here. */
export interface FiniteDocument extends Common {
  readonly words: "finite";
  readonly jumps?: undefined;
  /** Whether a trace that ends in each state is accepted. */
  readonly accepting: readonly boolean[];
  /** The number of states, where that is known before `automaton` has been listed. */
  readonly size?: number;
}

/** An automaton as it is written to a file or read from one. */
export type Document = InfiniteDocument | FiniteDocument;

/** The document of an automaton over infinite words. */
export function documentOf(automaton: Automaton, stateBased: boolean = false): InfiniteDocument {
  return { words: "infinite", automaton, stateBased };
}

export function sizeOf(document: Document): number {
  return (document.words === "finite" ? document.size : undefined) ?? countStates(document.automaton);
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

/** The strongly connected components, where a jump counts as an edge. */
export function countComponents({ automaton, jumps }: Document): number {
  const successors = statesOf(automaton).map((state) => [
    ...automaton.target.slice(automaton.first[state], automaton.first[state + 1]),
    ...(jumps?.[state] ?? []),
  ]);
  let count = 0;
  const first = [0, ...successors.map((own) => (count += own.length))];
  return new Set(componentsOf({ first, target: successors.flat() })).size;
}
