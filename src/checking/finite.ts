import { BUCHI } from "../automata/acceptance.js";
import { type Automaton, domainOf, fromEdges, outgoing } from "../automata/automaton.js";
import { edgesReading } from "../automata/emptiness.js";
import type { Branching } from "../automata/explore.js";
import { statesOf } from "../automata/graph.js";
import { transfer } from "../automata/transfer.js";
import { satisfies } from "../ltl/evaluate.js";
import type { Formula } from "../ltl/formula.js";
import type { Lasso, Letter } from "../ltl/word.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { TRUE } from "../symbolic/bdd.js";
import { mark, NO_MARKS } from "../symbolic/marks.js";
import type { Difference } from "./languages.js";
import { freshName, onInfiniteWords } from "./reductions.js";
import { wordWhere } from "./witness.js";

/** The state of the ω-automaton after the trace has ended. */
const OVER = -1;

/** A finite trace on which the formula has the value, and which the automaton, or without one any, accepts. */
export function traceWhere(
  formula: Formula,
  value: boolean,
  given: Alphabet,
  finite?: { readonly automaton: Automaton; readonly accepts: (state: number) => boolean },
): Lasso | undefined {
  const alive = freshName("alive", new Set(given.propositions));
  const alphabet = new Alphabet([alive, ...given.propositions], given.budget, [alive, ...given.order]);
  const { kernel } = alphabet;
  const automaton = finite && transfer(finite.automaton, alphabet);
  const end = { label: kernel.not(alphabet.proposition(alive)), target: OVER, marks: mark(0) };
  const padded: Branching = {
    initial: automaton?.initial ?? [0],
    acceptance: BUCHI,
    edges: (state) => {
      if (state === OVER) return [end];
      const edges = automaton ? outgoing(automaton, state) : [{ label: TRUE, target: 0 }];
      return [
        ...((finite?.accepts(state) ?? true) ? [end] : []),
        ...edges.map(({ label, target }) => ({ label: kernel.andNot(label, end.label), target, marks: NO_MARKS })),
      ];
    },
  };
  const word = wordWhere(onInfiniteWords(formula, alive), value, padded, alphabet);
  const trace = word && { prefix: word.prefix.filter((letter) => letter.has(alive)), cycle: [] };
  if (trace && satisfies(trace, formula) !== value) throw new Error("a witness does not satisfy its formula");
  return trace;
}

/** A trace on which a deterministic automaton (first) differs from the formula (second); undefined proves them equivalent. */
export function verifyFinite(
  automaton: Automaton,
  accepting: readonly boolean[],
  formula: Formula,
): Difference | undefined {
  const { alphabet } = automaton;
  const wronglyAccepted = traceWhere(formula, false, alphabet, { automaton, accepts: (state) => accepting[state] });
  if (wronglyAccepted) return { word: wronglyAccepted, isInFirst: true };
  // The letters without an edge lead to a sink, which takes the next free number.
  const sink = accepting.length;
  const edges = [...statesOf(automaton), sink].map((state) => {
    const missing = state === sink ? TRUE : alphabet.kernel.not(domainOf(automaton, state));
    return [...(state === sink ? [] : outgoing(automaton, state)), { label: missing, target: sink, marks: NO_MARKS }];
  });
  const completed = {
    ...automaton,
    ...fromEdges(alphabet, edges),
    describe: undefined,
    initial: [automaton.initial.at(0) ?? sink],
  };
  const word = traceWhere(formula, true, alphabet, { automaton: completed, accepts: (state) => !accepting[state] });
  return word && { word, isInFirst: false };
}

export function acceptsTrace(automaton: Automaton, accepting: readonly boolean[], trace: readonly Letter[]): boolean {
  let states = automaton.initial;
  for (const letter of trace)
    states = [
      ...new Set(
        states.flatMap((state) => edgesReading(automaton, state, letter)).map((edge) => automaton.target[edge]),
      ),
    ];
  return states.some((state) => accepting[state]);
}
