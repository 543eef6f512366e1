import { type Automaton, type Total, verdictOfSink } from "./automaton.js";
import { rejection } from "./complete.js";
import { nonEmptyStates } from "./emptiness.js";
import { explore, exploreTotal, machineOf, restrictedTo } from "./explore.js";
import { statesOf } from "./graph.js";

/** The part of an automaton in the states to keep; one state without edges if no initial state is among them. */
export function keepStates(automaton: Automaton, isKept: readonly boolean[]): Automaton {
  if (automaton.initial.length > 0 && !isKept.includes(false)) return automaton;
  const initial = automaton.initial.filter((state) => isKept[state]);
  if (initial.length === 0) {
    const describe = automaton.describe && ((): string => "false");
    return explore(automaton.alphabet, { initial: [0], acceptance: automaton.acceptance, describe, edges: () => [] });
  }
  return restrictedTo(automaton, (state) => isKept[state]);
}

/** Removes the states that accept nothing. */
export function trim(automaton: Automaton): Automaton {
  return keepStates(automaton, nonEmptyStates(automaton));
}

/** Removes only the states that do nothing but loop and reject. */
export function dropRejectingSinks(automaton: Automaton): Automaton {
  const { first } = automaton;
  const isSink = (state: number): boolean =>
    first[state + 1] > first[state] && verdictOfSink(automaton, state) === false;
  return keepStates(
    automaton,
    statesOf(automaton).map((state) => !isSink(state)),
  );
}

/** Replaces the states that accept nothing by one sink, so the automaton stays total. */
export function collapseEmptyStates(automaton: Total): Total {
  const { alphabet } = automaton;
  const isNonEmpty = nonEmptyStates(automaton);
  const sink = isNonEmpty.indexOf(false);
  if (sink < 0) return automaton;
  const { acceptance, marks } = rejection(automaton.acceptance);
  const replace = (state: number): number => (isNonEmpty[state] ? state : sink);
  const { initial, describe, row } = machineOf({ ...automaton, target: automaton.target.map(replace) });
  return exploreTotal(alphabet, {
    initial: replace(initial),
    acceptance,
    describe,
    row: (state) => (state === sink ? { partition: alphabet.whole, targets: [sink], marks: [marks] } : row(state)),
  });
}
