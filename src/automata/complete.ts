import { TRUE } from "../symbolic/bdd.js";
import { mark, type Marks, NO_MARKS } from "../symbolic/marks.js";
import type { Acceptance } from "./acceptance.js";
import { type Automaton, domainOf, isTotal, outgoing, type Total } from "./automaton.js";
import { all, fin, holds, negate, setsOf } from "./condition.js";
import { explore, exploreTotal, rowOfSteps } from "./explore.js";

/** The key of the rejecting state that completion adds. */
export const SINK = -1;

/** Marks that reject when seen forever, under `acceptance` or, where it offers none, with one more set. */
export function rejection(acceptance: Acceptance): { acceptance: Acceptance; marks: Marks } {
  const { sets, condition } = acceptance;
  const marks = [NO_MARKS, setsOf(condition), mark(0), mark(sets - 1)].find((m) => sets > 0 && !holds(condition, m));
  if (marks !== undefined || !holds(condition, NO_MARKS)) return { acceptance, marks: marks ?? NO_MARKS };
  return { acceptance: { sets: sets + 1, condition: all([condition, fin(sets)]) }, marks: mark(sets) };
}

function describeWithSink({ describe }: Automaton): Automaton["describe"] {
  return describe && ((state) => (state === SINK ? "false" : describe(state)));
}

/** The marks of a state's first edge. An edge to the sink takes them, so that marks on states stay so. */
function firstMarksOf({ first, marks }: Automaton, state: number): Marks {
  return first[state] < first[state + 1] ? marks[first[state]] : NO_MARKS;
}

/** Gives a deterministic automaton a successor for every letter, adding a rejecting sink if needed. */
export function totalize(automaton: Automaton): Total {
  if (isTotal(automaton)) return automaton;
  const { alphabet } = automaton;
  const sink = rejection(automaton.acceptance);
  const total = exploreTotal(alphabet, {
    initial: automaton.initial.at(0) ?? SINK,
    acceptance: sink.acceptance,
    describe: describeWithSink(automaton),
    row: (state) => {
      const edges = state === SINK ? [] : outgoing(automaton, state);
      const missing = { target: SINK, marks: state === SINK ? sink.marks : firstMarksOf(automaton, state) };
      const { partition, values } = alphabet.locate(edges.map((edge) => edge.label));
      return rowOfSteps({ partition, values: values.map((i) => (i < 0 ? missing : edges[i])) });
    },
  });
  return total.keys.includes(SINK) ? total : { ...total, acceptance: automaton.acceptance };
}

/** Gives any automaton a successor for every letter, adding a rejecting sink if needed. */
export function complete(automaton: Automaton): Automaton {
  if (isTotal(automaton)) return automaton;
  const { alphabet } = automaton;
  const sink = rejection(automaton.acceptance);
  const completed = explore(alphabet, {
    initial: automaton.initial.length > 0 ? automaton.initial : [SINK],
    acceptance: sink.acceptance,
    describe: describeWithSink(automaton),
    edges: (state) => {
      if (state === SINK) return [{ label: TRUE, target: SINK, marks: sink.marks }];
      const label = alphabet.kernel.not(domainOf(automaton, state));
      return [...outgoing(automaton, state), { label, target: SINK, marks: firstMarksOf(automaton, state) }];
    },
  });
  return completed.keys.includes(SINK) ? completed : { ...completed, acceptance: automaton.acceptance };
}

/** The same runs with the opposite verdict: for a total automaton or a machine, the complement. */
export function dualize<A extends { readonly acceptance: Acceptance }>(automaton: A): A {
  const { sets, condition } = automaton.acceptance;
  return { ...automaton, acceptance: { sets, condition: negate(condition) } };
}
