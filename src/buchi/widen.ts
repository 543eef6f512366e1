import { type Edge, outgoing, type Row, rowOf, type Total } from "../automata/automaton.js";
import { dualize, SINK } from "../automata/complete.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { type Branching, branchingOf, exploreTotal, labelsOf } from "../automata/explore.js";
import { countStates, statesOf } from "../automata/graph.js";
import { zipRows } from "../automata/product.js";
import { UnionFind } from "../base/union-find.js";
import { greedily } from "../minimization/greedy.js";
import { areIncluded } from "../minimization/inclusion.js";
import { NO_MARKS } from "../symbolic/marks.js";
import { WrongWords } from "./wrong-words.js";

/** Identifies the given states and, to stay deterministic, their successors. An edge of any member becomes an edge of all. */
function identify(buchi: Total, isLive: readonly boolean[], states: readonly number[]): Total {
  const { alphabet } = buchi;
  alphabet.budget.spend(8 * countStates(buchi) + buchi.target.length);
  const blocks = new UnionFind(countStates(buchi));
  const rows = statesOf(buchi).map((state): Row => {
    const row = rowOf(buchi, state);
    return {
      ...row,
      targets: row.targets.map((t) => (isLive[t] ? t : SINK)),
      marks: row.marks.map((m, i) => (isLive[row.targets[i]] ? m : NO_MARKS)),
    };
  });
  const pending = states.map((state) => [states[0], state]);
  for (const [p, q] of pending) {
    const [kept, joined] = [blocks.find(p), blocks.find(q)];
    if (!blocks.join(kept, joined)) continue;
    rows[kept] = zipRows(alphabet, rows[kept], rows[joined], 0, (a, b) => {
      if (a !== SINK && b !== SINK && blocks.find(a) !== blocks.find(b)) pending.push([a, b]);
      return a === SINK ? b : a;
    });
  }
  const sink = { partition: alphabet.whole, targets: [SINK], marks: [NO_MARKS] };
  const { describe } = buchi;
  return exploreTotal(alphabet, {
    initial: blocks.find(buchi.initial[0]),
    acceptance: buchi.acceptance,
    describe: describe && ((state) => (state === SINK ? "false" : describe(state))),
    row: (state) =>
      state === SINK
        ? sink
        : { ...rows[state], targets: rows[state].targets.map((t) => (t === SINK ? t : blocks.find(t))) },
  });
}

/** All the states at once, and then each pair that has a chance. */
function* groupsOf(states: readonly number[], buchi: Branching, wrong: WrongWords): Generator<readonly number[]> {
  if (states.length > 1) yield states;
  if (states.length > 2) yield* wrong.compatiblePairs(buchi, states);
}

/**
 * Greedily identifies states of a deterministic generalized Büchi automaton with at least one set. That can only add
 * words, and `allowed` must accept them all. Returns the smallest automaton found within `work`.
 */
export function widen(buchi: Total, allowed: Total, work: number): Total {
  const includes = (a: Total, b: Total): boolean => areIncluded(b, a, [[b.initial[0], a.initial[0]]])[0];
  // Where no word can be added, this would only repeat the merging that keeps the language.
  if (includes(buchi, allowed)) return buchi;
  const wrong = new WrongWords(dualize(allowed));
  const step = (best: Total): Total | undefined => {
    const isLive = nonEmptyStates(best);
    const live = statesOf(best).filter((state) => isLive[state]);
    const edges = (state: number): Edge[] => outgoing(best, state).filter(({ target }) => isLive[target]);
    for (const group of groupsOf(live, { ...branchingOf(best), edges }, wrong)) {
      const wider = identify(best, isLive, group);
      if (includes(allowed, wider)) return wider;
    }
    return undefined;
  };
  return greedily(buchi, step, work, buchi.alphabet.budget);
}

/** The automata that arise from two by identifying the start of the first with a state of the second. */
export function* overlays(a: Total, b: Total): Generator<Total> {
  if (a.acceptance.sets !== b.acceptance.sets || a.acceptance.sets === 0) return;
  const offset = countStates(a);
  const partitions = [...a.partitions, ...b.partitions];
  const both: Total = {
    ...a,
    partitions,
    first: [...a.first, ...b.first.slice(1).map((edge) => a.target.length + edge)],
    target: [...a.target, ...b.target.map((state) => offset + state)],
    marks: [...a.marks, ...b.marks],
    labels: labelsOf(a.alphabet, partitions),
    describe: a.describe && ((state) => (state < offset ? a.describe?.(state) : b.describe?.(state - offset)) ?? ""),
  };
  const isLive = nonEmptyStates(both);
  for (const state of statesOf(both).slice(offset))
    if (isLive[state]) yield identify(both, isLive, [a.initial[0], state]);
}
