import { type Automaton, type Edge, fromEdges, outgoing } from "../automata/automaton.js";
import { componentsOf, representatives } from "../automata/components.js";
import { branchingOf, explore, rebuild } from "../automata/explore.js";
import { countStates, sourcesOf, statesOf } from "../automata/graph.js";
import { trim } from "../automata/trim.js";
import { THRESHOLDS } from "../base/allowances.js";
import { refine } from "../minimization/refinement.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { FALSE } from "../symbolic/bdd.js";
import { firstMarks, isSubset, NO_MARKS } from "../symbolic/marks.js";
import { directSimulation, largestSimulation, type Preorder, reversed } from "./preorder.js";

// Everything here is for generalized Büchi automata, where more marks are always better.

/** Merges states that simulate each other, and takes from each edge the letters on which a better edge exists. */
function prune(
  alphabet: Alphabet,
  edges: readonly (readonly Edge[])[],
  below: Preorder,
): { edges: Edge[][]; merged: number[] } {
  const merged = below.map((row, p) => {
    let q = row.indexOf(1);
    while (!below[q][p]) q = row.indexOf(1, q + 1);
    return q;
  });
  const isAtMost = (e: Edge, f: Edge): boolean => below[e.target][f.target] === 1 && isSubset(e.marks, f.marks);
  const pruned = edges.map((own) => {
    alphabet.budget.spend(own.length ** 2);
    return own.map((edge) => {
      let { label } = edge;
      for (let i = 0; i < own.length && label !== FALSE; i++)
        if (isAtMost(edge, own[i]) && !isAtMost(own[i], edge)) label = alphabet.kernel.andNot(label, own[i].label);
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

function incomingOf(automaton: Automaton): Edge[][] {
  return reversed(statesOf(automaton).map((state) => outgoing(automaton, state)));
}

/** The automaton whose states are those that others are `merged` into, each with the edges that lead to it. */
function fromIncoming(automaton: Automaton, incoming: readonly Edge[][], merged: readonly number[]): Automaton {
  const edges = reversed(incoming.map((own, state) => (merged[state] === state ? own : [])));
  return explore(automaton.alphabet, {
    ...branchingOf(automaton),
    initial: automaton.initial.map((s) => merged[s]),
    edges: (s) => edges[s],
  });
}

/** Reduces by the same simulation on the reversed automaton. */
function reduceBackward(automaton: Automaton): Automaton {
  const { alphabet, initial } = automaton;
  const incoming = incomingOf(automaton);
  const { edges, merged } = prune(
    alphabet,
    incoming,
    largestSimulation(alphabet, incoming, statesOf(automaton), initial),
  );
  return fromIncoming(automaton, edges, merged);
}

/** Merges states that are reached alike, so a guess waits until it matters. Unlike simulation, this is nearly linear. */
export function quotientBackward(automaton: Automaton): Automaton {
  const { alphabet, initial, acceptance } = automaton;
  const incoming = incomingOf(automaton);
  const starts = statesOf(automaton).map((state) => Number(initial.includes(state)));
  const merged = representatives(refine({ ...fromEdges(alphabet, incoming), initial, acceptance }, starts, true));
  if (merged.every((other, state) => other === state)) return automaton;
  const edges = incoming.map((own) => own.map((edge) => ({ ...edge, target: merged[edge.target] })));
  return fromIncoming(automaton, edges, merged);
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

/**
 * Alternates forward and backward simulation until neither helps, or the allowance ends. Not for automata that must
 * stay good for MDPs.
 */
export function reduceBySimulation(automaton: Automaton): Automaton {
  let current = automaton;
  const pairs = countStates(automaton) <= THRESHOLDS.simulatedStates ? countStates(automaton) ** 2 : 0;
  automaton.alphabet.budget.optional(THRESHOLDS.simulationWork + pairs, () => {
    for (let before = Infinity; countStates(current) > 1 && size(current) < before;) {
      before = size(current);
      current = reduceForward(markCrossings(current, true));
      current = reduceForward(markCrossings(current, false));
      if (countStates(current) > 1) current = trim(reduceBackward(current));
    }
  });
  return current;
}

function size(automaton: Automaton): number {
  return countStates(automaton) + automaton.target.length / 1000;
}
