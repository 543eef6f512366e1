import { hasSorted } from "../base/collections.js";
import type { Lasso, Letter } from "../ltl/word.js";
import { FALSE, TRUE } from "../symbolic/bdd.js";
import { isSubset, NO_MARKS, union } from "../symbolic/marks.js";
import type { Automaton } from "./automaton.js";
import type { Condition } from "./condition.js";
import { type Cycle, Cycles } from "./cycles.js";
import { explore, type Explored } from "./explore.js";
import { edgesOf, reachableFrom, reaching, shortestPath } from "./graph.js";

/** Which states can reach a cycle that satisfies the condition, or one of the `goals`. */
export function statesReaching(cycles: Cycles, condition: Condition, goals: readonly number[] = []): boolean[] {
  const good = cycles.components().filter((component) => cycles.find(component, condition));
  return reaching(cycles.graph, [...good.map((component) => cycles.source[component.edges[0]]), ...goals]);
}

/** Which states accept some word. */
export function nonEmptyStates(automaton: Automaton): boolean[] {
  return statesReaching(new Cycles(automaton, automaton.alphabet.budget), automaton.acceptance.condition);
}

/** A short closed walk from `start` within `cycle` that sees all its marks. */
export function tour({ graph }: Cycles, cycle: Cycle, start: number): number[] {
  const inside = (edge: number): boolean => hasSorted(cycle.edges, edge);
  const walk: number[] = [];
  let seen = NO_MARKS;
  let state = start;
  while (walk.length === 0 || seen !== cycle.marks || state !== start) {
    const isGoal = (edge: number): boolean =>
      seen === cycle.marks ? graph.target[edge] === start : !isSubset(graph.marks[edge], seen);
    for (const edge of shortestPath(graph, [state], isGoal, inside)) {
      walk.push(edge);
      seen = union(seen, graph.marks[edge]);
      state = graph.target[edge];
    }
  }
  return walk;
}

/** The edges of some accepting run, or undefined if the language is empty. */
export function acceptingRun(automaton: Automaton): { prefix: number[]; cycle: number[] } | undefined {
  return lassoIn(new Cycles(automaton, automaton.alphabet.budget), automaton.initial, automaton.acceptance.condition);
}

/** A path from an initial state to a cycle that satisfies the condition, and that cycle. */
export function lassoIn(
  cycles: Cycles,
  initial: readonly number[],
  condition: Condition,
): { prefix: number[]; cycle: number[] } | undefined {
  const isReachable = reachableFrom(cycles.graph, initial);
  for (const component of cycles.components().toReversed()) {
    const cycle = isReachable[cycles.source[component.edges[0]]] && cycles.find(component, condition);
    if (!cycle) continue;
    const prefix = shortestPath(cycles.graph, initial, (edge) => hasSorted(cycle.edges, edge));
    const start = cycles.source[prefix.pop() as number];
    return { prefix, cycle: tour(cycles, cycle, start) };
  }
  return undefined;
}

/** One word that the edges of a run read. */
function wordAlong(automaton: Automaton, run: { prefix: readonly number[]; cycle: readonly number[] }): Lasso {
  const { kernel, order } = automaton.alphabet;
  const letterOf = (edge: number): Letter => new Set(kernel.model(automaton.labels()[edge]).map((v) => order[v]));
  return { prefix: run.prefix.map(letterOf), cycle: run.cycle.map(letterOf) };
}

/** Some accepted word, or undefined if the language is empty. */
export function acceptedWord(automaton: Automaton): Lasso | undefined {
  const run = acceptingRun(automaton);
  return run && wordAlong(automaton, run);
}

/** The edges of `state` that read `letter`. */
export function edgesReading(automaton: Automaton, state: number, letter: Letter): number[] {
  const { alphabet, partitions, first } = automaton;
  const isTrue = (variable: number): boolean => letter.has(alphabet.order[variable]);
  if (partitions) return [first[state] + alphabet.cellOf(partitions[state], isTrue)];
  return edgesOf(automaton, state).filter(
    (edge) => alphabet.kernel.evaluate(automaton.labels()[edge], isTrue) !== FALSE,
  );
}

/** All runs on a word. The key of a state is the automaton's state times the word's length, plus the position. */
export function runsOn(automaton: Automaton, word: Lasso): Automaton & Explored {
  const letters = [...word.prefix, ...word.cycle];
  return explore(automaton.alphabet, {
    initial: automaton.initial.map((state) => state * letters.length),
    acceptance: automaton.acceptance,
    edges: (key) => {
      const position = key % letters.length;
      const next = position + 1 < letters.length ? position + 1 : word.prefix.length;
      return edgesReading(automaton, Math.floor(key / letters.length), letters[position]).map((edge) => ({
        label: TRUE,
        target: automaton.target[edge] * letters.length + next,
        marks: automaton.marks[edge],
      }));
    },
  });
}

export function acceptsWord(automaton: Automaton, word: Lasso): boolean {
  return nonEmptyStates(runsOn(automaton, word)).includes(true);
}
