import { type Automaton, type Edge, outgoing } from "../automata/automaton.js";
import { componentsOf } from "../automata/components.js";
import { branchingOf, explore, rebuild } from "../automata/explore.js";
import { countStates, sourcesOf, statesOf } from "../automata/graph.js";
import { trim } from "../automata/trim.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { FALSE } from "../symbolic/bdd.js";
import { firstMarks, isSubset, NO_MARKS } from "../symbolic/marks.js";

// Everything here is for generalized Büchi automata, where more marks are always better.

/** `below[p][q]`: q can match every move of p, with the same letter and at least its marks, forever. */
export type Preorder = readonly (readonly boolean[])[];

/** The largest simulation within `isPossible`, over each state's `edges`. */
function largestSimulation(
  { kernel, budget }: Alphabet,
  edges: readonly (readonly Edge[])[],
  isPossible: (p: number, q: number) => boolean,
): Preorder {
  budget.allocate(edges.length ** 2);
  const below = edges.map((_, p) => edges.map((__, q) => isPossible(p, q)));
  const isMatched = (edge: Edge, answers: readonly Edge[]): boolean => {
    budget.spend(1 + answers.length);
    let unmatched = edge.label;
    for (const answer of answers) {
      if (!below[edge.target][answer.target] || !isSubset(edge.marks, answer.marks)) continue;
      unmatched = kernel.andNot(unmatched, answer.label);
      if (unmatched === FALSE) return true;
    }
    return false;
  };
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (let p = edges.length - 1; p >= 0; p--) {
      for (let q = 0; q < edges.length; q++) {
        if (p === q || !below[p][q] || edges[p].every((edge) => isMatched(edge, edges[q]))) continue;
        below[p][q] = false;
        isChanged = true;
      }
    }
  }
  return below;
}

export function directSimulation(automaton: Automaton): Preorder {
  return largestSimulation(
    automaton.alphabet,
    statesOf(automaton).map((state) => outgoing(automaton, state)),
    () => true,
  );
}

/** Merges states that simulate each other, and takes from each edge the letters on which a better edge exists. */
function prune(
  alphabet: Alphabet,
  edges: readonly (readonly Edge[])[],
  below: Preorder,
): { edges: Edge[][]; merged: number[] } {
  const merged = below.map((row, p) => row.findIndex((isBelow, q) => isBelow && below[q][p]));
  const isAtMost = (e: Edge, f: Edge): boolean => below[e.target][f.target] && isSubset(e.marks, f.marks);
  const pruned = edges.map((own) => {
    alphabet.budget.spend(own.length ** 2);
    return own.map((edge) => {
      const better = own.filter((other) => isAtMost(edge, other) && !isAtMost(other, edge));
      const label = better.reduce((rest, other) => alphabet.kernel.andNot(rest, other.label), edge.label);
      return { label, target: merged[edge.target], marks: edge.marks };
    });
  });
  return { edges: pruned, merged };
}

/** Reduces by direct simulation (Etessami and Holzmann 2000; Somenzi and Bloem 2000). Keeps marks on states. */
export function reduceForward(automaton: Automaton): Automaton {
  const { alphabet, initial } = automaton;
  const below = directSimulation(automaton);
  const { edges, merged } = prune(
    alphabet,
    statesOf(automaton).map((state) => outgoing(automaton, state)),
    below,
  );
  const best = initial.filter((p) => !initial.some((q) => below[p][q] && !below[q][p]));
  return explore(alphabet, { ...branchingOf(automaton), initial: best.map((s) => merged[s]), edges: (s) => edges[s] });
}

function reversed(edges: readonly (readonly Edge[])[]): Edge[][] {
  const incoming = edges.map((): Edge[] => []);
  edges.forEach((own, state) => own.forEach((edge) => incoming[edge.target].push({ ...edge, target: state })));
  return incoming;
}

/** Reduces by the same simulation on the reversed automaton. */
function reduceBackward(automaton: Automaton): Automaton {
  const { alphabet, initial } = automaton;
  const incoming = reversed(statesOf(automaton).map((state) => outgoing(automaton, state)));
  const below = largestSimulation(alphabet, incoming, (p, q) => !initial.includes(p) || initial.includes(q));
  const pruned = prune(alphabet, incoming, below);
  const edges = reversed(pruned.edges.map((own, state) => (pruned.merged[state] === state ? own : [])));
  return explore(alphabet, {
    ...branchingOf(automaton),
    initial: initial.map((s) => pruned.merged[s]),
    edges: (s) => edges[s],
  });
}

/** Gives the edges between components all marks or none; no run depends on them, but simulation does. */
function markCrossings(automaton: Automaton, withAll: boolean): Automaton {
  const component = componentsOf(automaton);
  const crossing = withAll ? firstMarks(automaton.acceptance.sets) : NO_MARKS;
  const marks = sourcesOf(automaton).map((state, edge) =>
    component[state] === component[automaton.target[edge]] ? automaton.marks[edge] : crossing,
  );
  return rebuild({ ...automaton, marks });
}

/** The same, whichever way the edges between components are marked. A controller can mimic its moves in the result. */
export function reduceForwardAcrossComponents(automaton: Automaton): Automaton {
  return reduceForward(markCrossings(reduceForward(markCrossings(automaton, true)), false));
}

/** Alternates forward and backward simulation until neither helps. Not for automata that must stay good for MDPs. */
export function reduceBySimulation(automaton: Automaton): Automaton {
  let current = automaton;
  for (let before = Infinity; countStates(current) > 1 && size(current) < before;) {
    before = size(current);
    current = reduceForwardAcrossComponents(current);
    if (countStates(current) > 1) current = trim(reduceBackward(current));
  }
  return current;
}

function size(automaton: Automaton): number {
  return countStates(automaton) + automaton.target.length / 1000;
}
