import { type Automaton, outgoing, type Total } from "../automata/automaton.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { acceptsForEver, type Effect, effectOf, inSequence, repeated } from "../automata/effects.js";
import { lassoIn, tour } from "../automata/emptiness.js";
import { countStates, edgesOf, shortestPath, statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { hasSorted, memoize } from "../base/collections.js";
import { pick, seededRandom } from "../base/random.js";
import type { Formula } from "../ltl/formula.js";
import { polaritiesIn, type Polarity } from "../ltl/polarity.js";
import { type Bdd, FALSE, TRUE } from "../symbolic/bdd.js";
import { NO_MARKS } from "../symbolic/marks.js";
import { steer } from "../symbolic/steer.js";
import { areDisjoint, cycleOver, type Need } from "./needs.js";

// A lower bound for nondeterministic automata, by a fooling set (Birget 1992) with loops (as in Michel 1988). Each of a few
// words makes any automaton for the language use some states. Two of them share none if a run could then mix the words
// into a wrong one. The words come from a candidate, and a deterministic reference judges the mixtures.

const HARMFUL: Record<Polarity, boolean | undefined> = { positive: false, negative: true, mixed: undefined };

/** A 0 or 1 for each variable. */
type Letter = string;

const valuesOf = (letter: Letter): boolean[] => Array.from(letter, (bit) => bit === "1");

class Needs {
  private readonly cycles: Cycles;
  /** For each variable, the value that can only harm the formula, if there is one. */
  private readonly harmful: readonly (boolean | undefined)[];
  private readonly random = seededRandom(1);
  private readonly effectOf = memoize((letter: Letter) => effectOf(this.reference, valuesOf(letter)));

  constructor(
    private readonly buchi: Automaton,
    private readonly reference: Total,
    formula: Formula,
  ) {
    const polarities = polaritiesIn([formula], ({ guard }) => guard?.text);
    this.harmful = buchi.alphabet.order.map((name) => HARMFUL[polarities.get(name) ?? "mixed"]);
    this.cycles = new Cycles(buchi, buchi.alphabet.budget);
  }

  /** For as many states as the candidate has; undefined for one that accepts nothing. */
  *all(hasOneSet: boolean): Generator<Need | undefined> {
    const { cycles, buchi } = this;
    const passing = new Set(statesOf(buchi));
    for (const component of cycles.components()) {
      const states = cycles.statesOn(component);
      const isAccepting = cycles.find(component, buchi.acceptance.condition) !== undefined;
      const counter = isAccepting && hasOneSet && states.length > 1 && this.counter(component, states);
      if (counter) yield counter;
      else for (const state of states) yield this.onLoop(state, component, isAccepting);
      for (const state of states) passing.delete(state);
    }
    for (const state of passing) {
      const mayFollow = this.continuation(state);
      yield mayFollow && { reached: [this.reach(state)], mayFollow, loops: [] };
    }
  }

  /**
   * On many rounds of a loop, some state comes again; with a long pause in each round, one that also has a loop on the pause.
   * A long random loop suits few other components.
   */
  private onLoop(state: number, component: Cycle, isLoopAccepting: boolean): Need | undefined {
    const { buchi, reference } = this;
    const isInside = (edge: number): boolean => hasSorted(component.edges, edge);
    const walk: number[] = [];
    let at = state;
    while (walk.length < THRESHOLDS.foolingSteps * Math.log2(2 * countStates(buchi))) {
      const edge = pick(this.random, edgesOf(buchi, at).filter(isInside));
      walk.push(edge);
      at = buchi.target[edge];
    }
    if (isLoopAccepting) walk.push(...tour(this.cycles, component, at));
    if (at !== state) walk.push(...shortestPath(buchi, [at], (edge) => buchi.target[edge] === state, isInside));
    const idle = isLoopAccepting ? this.idleLetters([state]) : FALSE;
    const pauses = idle === FALSE ? [] : [repeated(this.effectOf(this.letterIn(idle)))];
    const loop = repeated(inSequence([...pauses, this.along(walk), ...pauses]));
    const rest = isLoopAccepting ? acceptsForEver(reference, loop) : this.continuation(state);
    if (!rest) return undefined;
    return {
      reached: [loop(this.reach(state)).target],
      mayFollow: (own) => rest(loop(own).target),
      loops: [loop, ...pauses],
      mayAlternate: isLoopAccepting ? (other) => acceptsForEver(reference, inSequence([loop, other])) : undefined,
    };
  }

  /** The states that await several letters in turn. If a word may pause between any two, each has a loop on the pause. */
  private counter({ edges }: Cycle, states: readonly number[]): Need | undefined {
    const idle = this.idleLetters(states);
    const base = this.letterIn(idle === FALSE ? TRUE : idle);
    const distance = (letter: Letter): number => Array.from(letter).filter((bit, i) => bit !== base[i]).length;
    const letters = new Set(edges.map((edge) => this.letterIn(this.buchi.labels()[edge], base)));
    const effects = [...letters].sort((a, b) => distance(b) - distance(a)).map(this.effectOf);
    const over = (pauses: readonly Effect[]): Need | undefined =>
      cycleOver(this.reference, effects, pauses, this.reach(states[0]), states.length);
    return (idle === FALSE ? undefined : over([repeated(this.effectOf(base))])) ?? over([]);
  }

  /** The letters on which all of the states that can wait do so. */
  private idleLetters(states: readonly number[]): Bdd {
    const waits = states.flatMap((state) =>
      outgoing(this.buchi, state).filter(({ target, marks }) => target === state && marks === NO_MARKS),
    );
    return waits.length > 0 ? this.buchi.alphabet.kernel.andAll(waits.map(({ label }) => label)) : FALSE;
  }

  private reach(state: number): number {
    const { buchi } = this;
    const isThere = buchi.initial.includes(state);
    const path = isThere ? [] : shortestPath(buchi, buchi.initial, (edge) => buchi.target[edge] === state);
    return this.along(path)(this.reference.initial[0]).target;
  }

  /** The states of the reference that accept one word which the candidate accepts from `state`. */
  private continuation(state: number): Need["mayFollow"] | undefined {
    const run = lassoIn(this.cycles, [state], this.buchi.acceptance.condition);
    if (!run) return undefined;
    const [prefix, accepts] = [this.along(run.prefix), acceptsForEver(this.reference, this.along(run.cycle))];
    return memoize((own) => accepts(prefix(own).target));
  }

  private along(edges: readonly number[]): Effect {
    const effect = inSequence(edges.map((edge) => this.effectOf(this.letterIn(this.buchi.labels()[edge]))));
    return (state) => {
      this.buchi.alphabet.budget.spend(edges.length / 8);
      return effect(state);
    };
  }

  /** A letter that does little more for the formula than the label asks, so that other states are likely to fail on it. */
  private letterIn(label: Bdd, near?: Letter): Letter {
    const { alphabet } = this.buchi;
    alphabet.budget.spend(8 + this.harmful.length);
    const letter = near ? valuesOf(near) : this.harmful.map((own) => own ?? this.random() < 0.5);
    steer(letter, label, TRUE, new Set(), alphabet.kernel);
    return letter.map(Number).join("");
  }
}

/**
 * Whether it can be shown that no generalized Büchi automaton for the language has fewer states than `buchi`; with
 * `hasOneSet`, that no Büchi automaton has. `formula` only guides the choice of letters.
 */
export function isProvenMinimal(buchi: Automaton, reference: Total, formula: Formula, hasOneSet: boolean): boolean {
  const needs = new Needs(buchi, reference, formula);
  const known: Need[] = [];
  for (const need of needs.all(hasOneSet)) {
    if (!need || !known.every((other) => areDisjoint(need, other, buchi.alphabet.budget))) return false;
    known.push(need);
  }
  return true;
}
