import { type Automaton, type Edge, fromEdges, isDeterministicState, outgoing } from "../automata/automaton.js";
import { totalize } from "../automata/complete.js";
import { componentsOf } from "../automata/components.js";
import type { Document, Jumps } from "../automata/document.js";
import { countStates, reachableFrom, reaching, statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { memoize, sortedSet } from "../base/collections.js";
import { InputError } from "../base/errors.js";
import { areIncluded } from "../minimization/inclusion.js";
import { FALSE } from "../symbolic/bdd.js";
import { NO_MARKS } from "../symbolic/marks.js";

/**
 * Turns the jumps of an automaton from `toLimitDeterministic` into ε-moves, on the same states: instead of jumping
 * while it reads a letter, the automaton reads it in the initial part and jumps afterwards. That relies on each jump
 * running beside an edge within its source's component, whose target accepts whatever the jump's does.
 */
export function separateJumps(automaton: Automaton): { automaton: Automaton; jumps: Jumps } {
  const { kernel } = automaton.alphabet;
  const component = componentsOf(automaton);
  const jumps = statesOf(automaton).map((): number[] => []);
  const kept = statesOf(automaton).map((state) => {
    const edges = outgoing(automaton, state);
    if (isDeterministicState(automaton, state)) return edges;
    const staying = edges.filter((edge) => component[edge.target] === component[state]);
    const withoutJump = (edge: Edge): Edge => {
      const beside = staying.filter((other) => other !== edge && kernel.and(edge.label, other.label) !== FALSE);
      if (staying.includes(edge)) return edge;
      for (const other of beside) jumps[other.target].push(edge.target);
      return { ...edge, label: beside.reduce((rest, other) => kernel.andNot(rest, other.label), edge.label) };
    };
    return edges.map(withoutJump).filter((edge) => edge.label !== FALSE);
  });
  const separated = { ...automaton, ...fromEdges(automaton.alphabet, kept) };
  const all = jumps.map(sortedSet);
  const needed = automaton.alphabet.budget.optional(THRESHOLDS.simulationWork, () => neededJumps(separated, all));
  return reachablePart(separated, needed ?? all);
}

/** Drops a jump whose target accepts no more than another's. Both go on deterministically, so a controller loses nothing. */
function neededJumps(automaton: Automaton, jumps: Jumps): Jumps {
  const mayJump = reaching(
    automaton,
    statesOf(automaton).filter((state) => jumps[state].length > 0),
  );
  const from = memoize((state: number) => totalize({ ...automaton, initial: [state] }));
  const isWithin = memoize((p: number) =>
    memoize((q: number) => !mayJump[p] && !mayJump[q] && areIncluded(from(p), from(q), [[0, 0]])[0]),
  );
  return jumps.map((own) =>
    own.filter((p) => !own.some((q) => q !== p && isWithin(p)(q) && (q < p || !isWithin(q)(p)))),
  );
}

function reachablePart(automaton: Automaton, jumps: Jumps): { automaton: Automaton; jumps: Jumps } {
  const { alphabet, describe } = automaton;
  const reached = new Set(automaton.initial);
  for (const state of reached)
    for (const next of [...outgoing(automaton, state).map(({ target }) => target), ...jumps[state]]) reached.add(next);
  if (reached.size === countStates(automaton)) return { automaton, jumps };
  const kept = sortedSet([...reached]);
  const numbers = new Map(kept.map((state, i) => [state, i]));
  const renumbered = (state: number): number => numbers.get(state) as number;
  const edges = kept.map((state) =>
    outgoing(automaton, state).map((edge) => ({ ...edge, target: renumbered(edge.target) })),
  );
  return {
    automaton: {
      ...automaton,
      ...fromEdges(alphabet, edges),
      initial: automaton.initial.map(renumbered),
      describe: describe && ((state): string => describe(kept[state])),
    },
    jumps: kept.map((state) => jumps[state].map(renumbered)),
  };
}

/** The ordinary automaton that one with ε-moves stands for: a state also has the edges of those it may jump to. */
export function absorbJumps({ automaton, jumps, accepting }: Document): Automaton {
  // Every use of a document as an ω-automaton comes by here.
  if (accepting) throw new InputError("this automaton reads finite traces, but one over infinite words is needed");
  if (!jumps) return automaton;
  let count = 0;
  const moves = { first: [0, ...jumps.map((own) => (count += own.length))], target: jumps.flat(), marks: [] };
  const edges = statesOf(automaton).map((state) => {
    const own = outgoing(automaton, state);
    if (jumps[state].length === 0) return own;
    const isReached = reachableFrom(moves, [state]);
    const borrowed = statesOf(automaton).flatMap((other) =>
      isReached[other] && other !== state ? outgoing(automaton, other) : [],
    );
    return [...own, ...borrowed.map((edge) => ({ ...edge, marks: NO_MARKS }))];
  });
  return { ...automaton, ...fromEdges(automaton.alphabet, edges) };
}
