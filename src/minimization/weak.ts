import { BUCHI } from "../automata/acceptance.js";
import type { Total } from "../automata/automaton.js";
import { bottomUp, componentsOf, representatives } from "../automata/components.js";
import { edited, redirect } from "../automata/explore.js";
import { sourcesOf } from "../automata/graph.js";
import { filled } from "../base/collections.js";
import { mark, NO_MARKS } from "../symbolic/marks.js";
import { refine } from "./refinement.js";

/**
 * The minimal automaton for a weak one (Löding 2001), with Büchi marks on states. `accepts` gives the verdict of the
 * cycles through a state, and is asked only about states on a cycle.
 */
export function minimizeWeak(automaton: Total, accepts: (state: number) => boolean): Total {
  const { first, target } = automaton;
  const component = componentsOf(automaton);
  // The least colouring that is odd on accepting cycles, even on rejecting ones, and never grows along an edge. It
  // depends only on a state's language, so minimising as a finite automaton with the odd states final is enough.
  const colour = filled(component.length, 0);
  const stateOnCycle = filled(component.length, -1);
  const order = bottomUp(component);
  order.forEach((state, i) => {
    const c = component[state];
    for (let edge = first[state]; edge < first[state + 1]; edge++) {
      if (component[target[edge]] === c) stateOnCycle[c] = state;
      else colour[c] = Math.max(colour[c], colour[component[target[edge]]]);
    }
    const isLast = i + 1 === order.length || component[order[i + 1]] !== c;
    if (isLast && stateOnCycle[c] >= 0 && accepts(stateOnCycle[c]) !== (colour[c] % 2 === 1)) colour[c]++;
  });
  const isFinal = component.map((c) => colour[c] % 2);
  const marks = sourcesOf(automaton).map((state) => (isFinal[state] ? mark(0) : NO_MARKS));
  return redirect(edited(automaton, { marks, acceptance: BUCHI }), representatives(refine(automaton, isFinal, false)));
}
