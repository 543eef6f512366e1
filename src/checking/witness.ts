import { ACCEPT_ALL } from "../automata/acceptance.js";
import { all, inf } from "../automata/condition.js";
import type { Branching, Step } from "../automata/explore.js";
import { searchLasso } from "../automata/search.js";
import { memoize, range } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import { satisfies } from "../ltl/evaluate.js";
import type { Formula } from "../ltl/formula.js";
import { FUTURE, isIn } from "../ltl/fragments.js";
import type { Lasso, Letter } from "../ltl/word.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { type Bdd, TRUE } from "../symbolic/bdd.js";
import { marksOf, NO_MARKS, union, without } from "../symbolic/marks.js";
import { type Move, PlainTableau } from "./plain-tableau.js";
import { withoutPast } from "./reductions.js";

export const ALL_WORDS: Branching = {
  initial: [0],
  acceptance: ACCEPT_ALL,
  edges: () => [{ label: TRUE, target: 0, marks: NO_MARKS }],
};

/** An edge of the product. It stands for parallel ones, and has the mark of each eventuality that one of them meets. */
interface ProductEdge extends Step {
  readonly state: Bdd;
  readonly label: Bdd;
  readonly move: Move;
}

/** A word of the automaton on which the formula has the given value, searched on the fly. The evaluator confirms it. */
export function wordWhere(
  formula: Formula,
  value: boolean,
  automaton: Branching,
  alphabet: Alphabet,
): Lasso | undefined {
  const reduced = isIn(formula, FUTURE) ? undefined : withoutPast(formula, value);
  const tableau = reduced
    ? new PlainTableau(reduced.formula, true, alphabet, reduced.histories)
    : new PlainTableau(formula, value, alphabet);
  const { sets, condition } = automaton.acceptance;
  const eventualities = range(tableau.eventualities).map((i) => sets + i);
  const allMet = marksOf(eventualities);
  const edgesOf = memoize(automaton.edges);
  const pairs = new PairNumbering();
  function* initial(): Generator<number> {
    for (const state of tableau.initial()) for (const own of automaton.initial) yield pairs.of(own, state);
  }
  function* edges(key: number): Generator<ProductEdge> {
    const state = pairs.right[key] as Bdd;
    for (const { label, target, marks } of edgesOf(pairs.left[key])) {
      alphabet.budget.spend(2);
      for (const move of tableau.moves(state, label)) {
        const met = without(allMet, marksOf(move.postponed.map((i) => sets + i)));
        yield { target: pairs.of(target, move.target), marks: union(marks, met), state, label, move };
      }
    }
  }
  const run = searchLasso(
    { initial: initial(), edges, condition: all([condition, ...eventualities.map(inf)]) },
    alphabet.budget,
  );
  if (!run) return undefined;

  const lettersOn = (path: readonly ProductEdge[], awaited: Set<number>): Letter[] =>
    path.map(({ state, label, move }) => tableau.letterFor(state, label, move, awaited));
  // One letter need not meet all that its edge is marked for, so go round until each eventuality has been met.
  const awaited = new Set(range(tableau.eventualities));
  const rounds = [lettersOn(run.cycle, awaited)];
  while (awaited.size > 0) rounds.push(lettersOn(run.cycle, awaited));
  const word = { prefix: lettersOn(run.prefix, awaited), cycle: rounds.flat() };
  if (satisfies(word, formula) !== value) throw new Error("a witness does not satisfy its formula");
  return word;
}
