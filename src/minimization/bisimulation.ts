import type { Automaton } from "../automata/automaton.js";
import { bottomUp, componentsOf, representatives } from "../automata/components.js";
import { edited, type Explored, type Like, redirect } from "../automata/explore.js";
import { countStates, edgesOf, statesOf } from "../automata/graph.js";
import { oneBlock, refine, Signatures } from "./refinement.js";

/**
 * Merges states that no sequence of letters and marks tells apart (Klein 2005, §4.2.2), the marks of a state on no
 * cycle being free. Keeps the language, determinism, completeness, state-based marks and goodness for MDPs.
 */
export function quotientByBisimulation<A extends Automaton>(automaton: A): Like<A> & Explored {
  let current: Automaton = automaton;
  let keys = statesOf(automaton);
  for (let round = 0; countStates(current) > 1; round++) {
    const replacement = round % 2 === 0 ? representatives(refine(current, oneBlock(current), true)) : twins(current);
    if (replacement.some((other, state) => other !== state)) {
      const [smaller, before] = [redirect(current, replacement), keys];
      [current, keys] = [smaller, smaller.keys.map((state) => before[state])];
    } else if (round > 0) break;
  }
  return edited(current, { keys }) as Like<A> & Explored;
}

/** Replaces each state on no cycle by one with the same successors, if there is one. */
function twins(automaton: Automaton): number[] {
  const component = componentsOf(automaton);
  const replacement = statesOf(automaton);
  const isOnCycle = replacement.map((state) =>
    edgesOf(automaton, state).some((edge) => component[automaton.target[edge]] === component[state]),
  );
  if (!isOnCycle.includes(false)) return replacement;
  const signatures = new Signatures(automaton, replacement, false);
  const known = new Map<number, number>();
  // Of two states with the same successors, one on a cycle lies in a component that those successors lead to.
  for (const state of bottomUp(component)) {
    const signature = signatures.of(state);
    const twin = known.get(signature);
    if (twin === undefined) known.set(signature, state);
    else if (!isOnCycle[state]) replacement[state] = twin;
  }
  return replacement;
}
