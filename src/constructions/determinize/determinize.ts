import { ACCEPT_NONE } from "../../automata/acceptance.js";
import { type Automaton, enabledEdges, type Total } from "../../automata/automaton.js";
import { componentsOf } from "../../automata/components.js";
import { all, any, type Condition, fin, inf, NEVER } from "../../automata/condition.js";
import { exploreTotal, rowOfSteps, type Step } from "../../automata/explore.js";
import { sourcesOf, statesOf } from "../../automata/graph.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { ascending, filled, groupBy, memoize, range } from "../../base/collections.js";
import { PairNumbering, TupleNumbering } from "../../base/tuples.js";
import { directSimulation } from "../../buchi/preorder.js";
import { mark, NO_MARKS, union } from "../../symbolic/marks.js";
import { advance, type RankedTrees, postorder } from "./forest.js";

/** The places of states outside any tree: a run in a weak component that has been there since the last breakpoint, or any other. */
const TRACKED = -2;
const LOOSE = -1;

/** The Büchi states that can be reached, ascending, and where each sits. */
interface Macrostate {
  readonly states: readonly number[];
  readonly places: readonly number[];
  readonly forest: RankedTrees;
}

/** For each state, whether all cycles of its component reject, all accept, or neither. */
function kindsOf(buchi: Automaton, component: readonly number[]): ("rejecting" | "weak" | "mixed")[] {
  const hasMarked = filled(component.length, false);
  const hasUnmarked = filled(component.length, false);
  sourcesOf(buchi).forEach((state, edge) => {
    if (component[state] !== component[buchi.target[edge]]) return;
    (buchi.marks[edge] === NO_MARKS ? hasUnmarked : hasMarked)[component[state]] = true;
  });
  return component.map((c) => (!hasMarked[c] ? "rejecting" : hasUnmarked[c] ? "mixed" : "weak"));
}

/**
 * Determinises a Büchi automaton component by component (Li et al., CAV 2022). Rejecting components need only the
 * subset construction, the weak ones share one breakpoint, and each other one has its own forest of compact Safra
 * trees (Piterman; Redziejowski) with a parity condition. The result accepts if any of these does.
 */
export function determinize(buchi: Automaton): Total {
  const { alphabet } = buchi;
  const component = componentsOf(buchi);
  const kind = kindsOf(buchi, component);
  const below = alphabet.budget.optional(THRESHOLDS.simulationWork, () => directSimulation(buchi));
  const above = statesOf(buchi).map((p, _, states) =>
    below ? states.filter((q) => q !== p && below[p][q] && (!below[q][p] || q < p)) : [],
  );
  const enabled = memoize((state: number) => enabledEdges(buchi, state));
  const events = new PairNumbering();
  const BREAKPOINT = events.of(-1, 0);
  const keys = new TupleNumbering();
  const macrostates: Macrostate[] = [];
  const keyOf = (macrostate: Macrostate): number => {
    const key = keys.of([
      macrostate.states.length,
      ...macrostate.states,
      ...macrostate.places,
      ...macrostate.forest.parents,
    ]);
    macrostates[key] ??= macrostate;
    return key;
  };

  /** For each state reached, the best claim on it: lower is older or deeper. See `advance`. */
  const claims = filled(component.length, Infinity);
  const settle = (reached: number[], forest: RankedTrees, order: readonly number[]): Step => {
    // A run can be left to one that simulates it, if that one is further down or has no worse a claim.
    const isCovered = (p: number): boolean =>
      above[p].some(
        (q) =>
          claims[q] < Infinity &&
          (component[q] < component[p] || (component[q] === component[p] && claims[q] <= claims[p])),
      );
    const states = reached.filter((state) => !isCovered(state)).sort(ascending);
    const inTrees = states.filter((state) => kind[state] === "mixed");
    const next = advance(
      forest,
      order,
      inTrees.map((state) => claims[state]),
      inTrees.map((state) => component[state]),
    );
    const isBreakpoint = !states.some((state) => kind[state] === "weak" && claims[state] === TRACKED);
    let inTree = 0;
    const places = states.map((state) => {
      if (kind[state] === "mixed") return next.places[inTree++];
      return kind[state] === "weak" && (isBreakpoint || claims[state] === TRACKED) ? TRACKED : LOOSE;
    });
    for (const state of reached) claims[state] = Infinity;
    let marks = isBreakpoint ? mark(BREAKPOINT) : NO_MARKS;
    for (const [c, priority] of next.priorities) marks = union(marks, mark(events.of(c, priority)));
    return { target: keyOf({ states, places, forest: next.forest }), marks };
  };

  const noTrees: RankedTrees = { parents: [], components: [] };
  for (const state of buchi.initial) claims[state] = 0;
  const automaton = exploreTotal(alphabet, {
    initial: settle([...buchi.initial], noTrees, []).target,
    acceptance: ACCEPT_NONE,
    describe: (key) => `{${macrostates[key].states.map((state) => buchi.describe?.(state) ?? state).join(", ")}}`,
    row: (key) => {
      const { states, places, forest } = macrostates[key];
      const order = postorder(forest);
      const position = filled(order.length, 0);
      order.forEach((node, i) => (position[node] = i));
      const steps = alphabet.zip(states.map(enabled), (edgeLists) => {
        const reached: number[] = [];
        edgeLists.forEach((edges, i) => {
          for (const edge of edges) {
            const next = buchi.target[edge];
            const isInner = component[next] === component[states[i]];
            let claim = 2 * order.length;
            if (kind[next] !== "mixed") claim = isInner ? places[i] : LOOSE;
            else if (isInner) claim = 2 * position[places[i]] + (buchi.marks[edge] === NO_MARKS ? 1 : 0);
            if (claims[next] === Infinity) reached.push(next);
            claims[next] = Math.min(claims[next], claim);
          }
        });
        const step = settle(reached, forest, order);
        alphabet.budget.spend(24 + 8 * reached.length);
        return step;
      });
      return rowOfSteps(steps);
    },
  });

  const sets = range(events.left.length).slice(1);
  const chains = [...groupBy(sets, (set) => events.left[set]).values()].map((own) =>
    own
      .sort((a, b) => events.right[b] - events.right[a])
      .reduce<Condition>(
        (rest, set) => (events.right[set] % 2 === 1 ? any([inf(set), rest]) : all([fin(set), rest])),
        NEVER,
      ),
  );
  return { ...automaton, acceptance: { sets: events.left.length, condition: any([fin(BREAKPOINT), ...chains]) } };
}
