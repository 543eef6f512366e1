import { Fit } from "../acceptance/fit.js";
import { relabel } from "../acceptance/relabel.js";
import { generalizedBuchi } from "../automata/acceptance.js";
import { areIdentical, type Automaton, type Edge, outgoing, rowOf, type Total } from "../automata/automaton.js";
import { rejection, totalize } from "../automata/complete.js";
import { componentsOf, representatives } from "../automata/components.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { edited, explore, rebuild } from "../automata/explore.js";
import { reaching, statesOf } from "../automata/graph.js";
import { zipRows } from "../automata/product.js";
import { trim } from "../automata/trim.js";
import { THRESHOLDS } from "../base/allowances.js";
import { maximum, memoize } from "../base/collections.js";
import { PairNumbering } from "../base/tuples.js";
import type { StatePair } from "../minimization/inclusion.js";
import { FALSE } from "../symbolic/bdd.js";
import { firstMarks, hasMark, NO_MARKS, union, without } from "../symbolic/marks.js";
import { edgesInPair, pairsOn, writtenPairsOn } from "./generalized.js";
import { type Seed, shareParts, TAIL } from "./parts.js";
import { widen } from "./widen.js";

export interface LimitDeterministicOptions {
  /** Residual classes as `reduce` gives them; without them the initial part keeps all states. */
  readonly classOf?: readonly number[];
  /** Makes a deterministic part smaller, and fit for a Büchi condition if that is wanted. */
  readonly minimizePart: (part: Total) => Total;
  /** The states that the initial part follows; by default as few as can be. */
  readonly isInitial?: readonly boolean[];
  /** Whether to keep the condition's own pairs and marks, whose parts can forget what the other operands track. */
  readonly keepsMarks?: boolean;
  /** The work for each search for a smaller accepting part. */
  readonly work: number;
}

const INITIAL_PART = -1;

/**
 * Which states the initial part follows: those that reach a component that it has to jump out of. With `copiesBuchi` it also
 * jumps out of those that are Büchi already, so that a small part may replace many copies of a counter.
 */
export function initialPartOf(automaton: Total, copiesBuchi: boolean): boolean[] {
  const cycles = new Cycles(automaton, automaton.alphabet.budget);
  const fit = new Fit(cycles, automaton.acceptance.condition, automaton.target.length);
  const isWeak = (component: Cycle): boolean =>
    fit.levels([component], true, 1) !== undefined || fit.levels([component], false, 1) !== undefined;
  const left = cycles
    .components()
    .filter((component) => (copiesBuchi ? !isWeak(component) : !fit.buchiSets(component)));
  return reaching(
    automaton,
    left.map((component) => cycles.source[component.edges[0]]),
  );
}

/**
 * A limit-deterministic generalized Büchi automaton that is good for MDPs. Its initial part follows the residual
 * language, deterministically; from there it may jump into one deterministic part for each generalized Rabin pair.
 * A controller that wins can wait until the product has settled in an end component and jump then, since every
 * jump stays on offer (compare Hahn et al., TACAS 2020).
 */
export function toLimitDeterministic(automaton: Total, options: LimitDeterministicOptions): Automaton {
  const { alphabet } = automaton;
  const { isInitial = initialPartOf(automaton, false) } = options;
  const cycles = new Cycles(automaton, alphabet.budget);
  const components = cycles.components();

  const finish = (part: Total): Total => relabel(options.minimizePart(part), { kind: "generalized-buchi" }) as Total;
  const rejecting = rejection(automaton.acceptance);
  const marks = automaton.marks.map((own, edge) => (isInitial[cycles.source[edge]] ? rejecting.marks : own));
  const parts = [finish(rebuild<Total>({ ...automaton, acceptance: rejecting.acceptance, marks }))];
  const seeds: Seed[] = [];
  for (const component of components.filter(({ edges }) => isInitial[cycles.source[edges[0]]])) {
    for (const pair of (options.keepsMarks ? writtenPairsOn : pairsOn)(automaton, cycles, component)) {
      const witness = cycles.source[pair.allowed[0]];
      const part = explore(alphabet, {
        initial: [witness],
        acceptance: generalizedBuchi(pair.infs.length),
        describe: automaton.describe,
        edges: (state) => edgesInPair(automaton, pair, pair.infs.length, state),
      });
      // A part may accept more than its pair does, as long as all of it is right.
      const right = edited(automaton, { initial: [witness] });
      const widened = (own: Total): Total => (own.acceptance.sets > 0 ? widen(own, right, options.work) : own);
      const total = totalize(part);
      const keepsMarks = options.keepsMarks && pair.infs.length > 0;
      const wide = widened(keepsMarks ? total : (relabel(total, { kind: "generalized-buchi" }) as Total));
      const small = finish(wide);
      seeds.push({ witness, part: parts.push(areIdentical(small, wide) ? small : widened(small)) - 1, state: 0 });
    }
  }
  alphabet.budget.optional(THRESHOLDS.stepAllowances * options.work, () => shareParts(automaton, parts, seeds));

  const leader = options.classOf ? representatives(options.classOf) : statesOf(automaton);
  const inTail = counterparts(automaton, parts[TAIL]);
  return connect(automaton, parts, seeds, (state) =>
    isInitial[state] ? [INITIAL_PART, leader[state]] : [TAIL, inTail[state]],
  );
}

/** For each state of `a`, a state that `b` is in after some word that leads there. */
function counterparts(a: Total, b: Total): number[] {
  const counterpart = new Map([[a.initial[0], b.initial[0]]]);
  for (const [p, q] of counterpart) {
    zipRows(a.alphabet, rowOf(a, p), rowOf(b, q), 0, (next, other) => {
      if (!counterpart.has(next)) counterpart.set(next, other);
      return 0;
    });
  }
  return statesOf(a).map((state) => counterpart.get(state) as number);
}

/**
 * Joins the parts; `place` says which part and state stand for a state of the source. A jump takes a marked edge of
 * its part, since every accepting run there has infinitely many.
 */
function connect(
  source: Total,
  parts: readonly Total[],
  seeds: readonly Seed[],
  place: (state: number) => StatePair,
): Automaton {
  const { alphabet, describe } = source;
  const sets = maximum(
    parts.map((part) => part.acceptance.sets),
    1,
  );
  const component = componentsOf(source);
  const isNonEmpty = parts.map(nonEmptyStates);
  const keys = new PairNumbering();
  const keyOf = (state: number): number => keys.of(...place(state));
  const edgesFrom = memoize((key: number): Edge[] => {
    const [part, state] = [keys.left[key], keys.right[key]];
    if (part === INITIAL_PART)
      return outgoing(source, state).map(({ label, target }) => ({ label, target: keyOf(target), marks: NO_MARKS }));
    const own = parts[part].acceptance.sets;
    const padding = without(firstMarks(sets), firstMarks(own));
    return outgoing(parts[part], state)
      .filter(({ target }) => isNonEmpty[part][target])
      .map(({ label, target, marks }) => ({
        label,
        target: keys.of(part, target),
        marks: marks === NO_MARKS && own > 0 ? marks : union(marks, padding),
      }));
  });

  // Follow each seed through its component of the initial part.
  const jumps = memoize<number, Edge[]>(() => []);
  const positions = new PairNumbering();
  for (const { witness, part, state } of seeds) positions.of(keyOf(witness), keys.of(part, state));
  for (let i = 0; i < positions.left.length; i++) {
    const from = positions.left[i];
    const staying = edgesFrom(from).filter(
      ({ target }) =>
        keys.left[target] === INITIAL_PART && component[keys.right[target]] === component[keys.right[from]],
    );
    for (const edge of edgesFrom(positions.right[i])) {
      alphabet.budget.spend(staying.length);
      for (const own of staying) {
        const label = alphabet.kernel.and(own.label, edge.label);
        if (label === FALSE) continue;
        positions.of(own.target, edge.target);
        if (hasMark(edge.marks, 0)) jumps(from).push({ label, target: edge.target, marks: NO_MARKS });
      }
    }
  }
  const joined = explore(alphabet, {
    initial: [keyOf(source.initial[0])],
    acceptance: generalizedBuchi(sets),
    describe:
      describe &&
      ((key) => (keys.left[key] === INITIAL_PART ? describe : parts[keys.left[key]].describe)?.(keys.right[key]) ?? ""),
    edges: (key) => [...edgesFrom(key), ...jumps(key)],
  });
  return trim(joined);
}
