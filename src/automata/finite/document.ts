import { lazy, memoize, sortedSet } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Bdd, leaf, leafValue, TERMINAL } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import { BUCHI } from "../acceptance.js";
import { type Automaton, enabledEdges } from "../automaton.js";
import type { Document, FiniteDocument } from "../document.js";
import { exploreTotal, restrictedTo } from "../explore.js";
import { countOutcomes, type Dfa, exploreFinite, REJECTED } from "./dfa.js";

// Between the diagrams of a finite automaton and the listed edges that files hold.

/** The automaton with its verdicts on states. Its edges are listed when something first asks for them. */
export function documentOfDfa(
  dfa: Dfa,
  isComplete: boolean,
  header: Pick<Document, "name" | "construction" | "headers"> = {},
): FiniteDocument {
  const { alphabet, forest, roots, start } = dfa;
  const isKept = (outcome: number): boolean => isComplete || outcome !== REJECTED;
  const size = countOutcomes(dfa, (outcome) => isKept(outcome) || outcome === start);
  alphabet.budget.checkStates(size);
  const listed = lazy(() => {
    const copy: (f: number) => Bdd = memoize((f) =>
      f < 0 ? leaf(~f) : alphabet.kernel.node(forest.variableOf(f), copy(forest.low(f)), copy(forest.high(f))),
    );
    const total = exploreTotal(alphabet, {
      initial: start,
      acceptance: BUCHI,
      row: (outcome) => {
        const { partition, values } = alphabet.cut(copy(roots[outcome >> 1]));
        return {
          partition,
          targets: values.map(leafValue),
          marks: values.map(() => (outcome & 1 ? mark(0) : NO_MARKS)),
        };
      },
    });
    if (isComplete) return { automaton: total, accepting: total.keys.map((outcome) => outcome % 2 === 1) };
    const kept = restrictedTo(total, (state) => state === 0 || isKept(total.keys[state]));
    const automaton =
      start === REJECTED ? { ...kept, first: [0, 0], target: [], marks: [], labels: (): Bdd[] => [] } : kept;
    return { automaton, accepting: kept.keys.map((state) => total.keys[state] % 2 === 1) };
  });
  return {
    ...header,
    words: "finite",
    stateBased: true,
    size,
    get automaton(): Automaton {
      return listed().automaton;
    },
    get accepting(): readonly boolean[] {
      return listed().accepting;
    },
  };
}

/** The diagrams for an automaton over finite traces, by the subset construction. */
export function dfaOf(automaton: Automaton, accepting: readonly boolean[]): Dfa {
  const { alphabet, target } = automaton;
  const sets = new TupleNumbering();
  sets.of([]);
  // No set of states is known to be the accepting sink.
  sets.of([-1]);
  const outcomeOf = (states: readonly number[]): number =>
    2 * sets.of(sortedSet(states)) + (states.some((state) => accepting[state]) ? 1 : 0);
  const edgesFrom = memoize((state: number) => enabledEdges(automaton, state));
  return exploreFinite(alphabet, {
    start: outcomeOf(automaton.initial),
    outcomeOf: leafValue,
    row: (key) => {
      const { partition, values } = alphabet.zip(sets.values[key].map(edgesFrom), (edges) =>
        outcomeOf(edges.flat().map((edge) => target[edge])),
      );
      return alphabet.kernel.replaceBelow(partition.root, TERMINAL, (cell) => leaf(values[leafValue(cell)]));
    },
  });
}
