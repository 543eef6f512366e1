import type { Automaton, Total } from "../automata/automaton.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { acceptsForEver, type Effect, effectOf, graphOf, inSequence, repeated } from "../automata/effects.js";
import { lassoIn, statesReaching, tour } from "../automata/emptiness.js";
import { countStates, edgesOf, reachableFrom, shortestPath, statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { hasSorted, memoize } from "../base/collections.js";
import { pick, seededRandom } from "../base/random.js";
import type { Formula } from "../ltl/formula.js";
import { polaritiesIn, type Polarity } from "../ltl/polarity.js";
import { TRUE } from "../symbolic/bdd.js";
import { steer } from "../symbolic/steer.js";

// A lower bound for nondeterministic automata, by a fooling set (Birget 1992) with loops (as in Michel 1988). Each of a few
// words makes any automaton for the language use some states. Two of them share none if a run could then mix the words
// into a wrong one. The words come from a candidate, and a deterministic reference judges the mixtures.

/** Some states that every automaton for the language has. */
interface Need {
  /** Each is reached by a word that leads the reference to one of these. */
  readonly reached: readonly number[];
  /** Each accepts a word that the reference rejects from all states where this fails. */
  readonly mayFollow: (state: number) => boolean;
  /** Each returns to itself on a word with this effect, which repeating does not change. */
  readonly loop?: Effect;
  readonly isLoopAccepting?: boolean;
}

const HARMFUL: Record<Polarity, boolean | undefined> = { positive: false, negative: true, mixed: undefined };

/** A 0 or 1 for each variable. */
type Letter = string;

class Needs {
  private readonly cycles: Cycles;
  /** For each variable, the value that can only harm the formula, if there is one. */
  private readonly harmful: readonly (boolean | undefined)[];
  private readonly random = seededRandom(1);
  private readonly effectOf = memoize((letter: Letter) =>
    effectOf(
      this.reference,
      Array.from(letter, (bit) => bit === "1"),
    ),
  );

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
  *all(mayCount: (component: Cycle, states: number) => boolean): Generator<Need | undefined> {
    const { cycles, buchi } = this;
    const passing = new Set(statesOf(buchi));
    for (const component of cycles.components()) {
      const states = cycles.statesOn(component);
      const isAccepting = cycles.find(component, buchi.acceptance.condition) !== undefined;
      const counter = isAccepting && mayCount(component, states.length) && this.counter(component, states);
      if (counter) yield counter;
      else for (const state of states) yield this.onLoop(state, component, isAccepting);
      for (const state of states) passing.delete(state);
    }
    for (const state of passing) {
      const mayFollow = this.continuation(state);
      yield mayFollow && { reached: [this.reach(state)], mayFollow };
    }
  }

  /** Whether a run that has come to a state of `a` would accept a wrong word if that were a state of `b` too. */
  excludes(a: Need, b: Need): boolean {
    this.buchi.alphabet.budget.spend(4 + a.reached.length);
    if (!a.reached.some(b.mayFollow)) return true;
    if (!a.loop || !b.loop || !(a.isLoopAccepting || b.isLoopAccepting)) return false;
    return !a.reached.some(acceptsForEver(this.reference, inSequence([a.loop, b.loop])));
  }

  /** On many rounds of a loop, some state comes again. A long random loop suits few other components. */
  private onLoop(state: number, component: Cycle, isLoopAccepting: boolean): Need | undefined {
    const { buchi } = this;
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
    const loop = repeated(this.along(walk));
    const rest = isLoopAccepting ? acceptsForEver(this.reference, loop) : this.continuation(state);
    const reached = [loop(this.reach(state)).target];
    return rest && { reached, mayFollow: (own) => rest(loop(own).target), loop, isLoopAccepting };
  }

  /** The states that await several letters in turn. If a word may pause between any two, each has a loop on the pause. */
  private counter({ edges }: Cycle, states: readonly number[]): Need | undefined {
    const harm = (letter: Letter): number => this.harmful.filter((own, i) => own === (letter[i] === "1")).length;
    const letters = [...new Set(edges.map((edge) => this.letterOf(edge)))].sort((a, b) => harm(a) - harm(b));
    const effects = letters.map(this.effectOf);
    const [start, loop] = [this.reach(states[0]), repeated(effects[effects.length - 1])];
    const slow = effects.map((effect) => memoize(inSequence([effect, loop])));
    const pausing = this.cycleOver(slow, loop(start).target, states.length);
    if (!pausing) return this.cycleOver(effects, start, states.length);
    return { ...pausing, mayFollow: (own) => pausing.mayFollow(loop(own).target), loop };
  }

  /**
   * If some word made of k pieces is accepted, but none in which one of them stops coming, then a Büchi automaton has a
   * simple accepting cycle that reads them all, through k states. Drops pieces, in order, to find `count` such ones.
   */
  private cycleOver(pieces: readonly Effect[], start: number, count: number): Need | undefined {
    const { reference } = this;
    const over = (kept: readonly Effect[], among: readonly number[]): Need | undefined => {
      const graph = graphOf(reference, kept);
      const isAccepting = statesReaching(new Cycles(graph, reference.alphabet.budget), reference.acceptance.condition);
      const entry = among.find((state) => isAccepting[state]);
      if (entry === undefined) return undefined;
      const isReached = reachableFrom(graph, [entry]);
      const reached = statesOf(reference).filter((state) => isReached[state]);
      return { reached, mayFollow: (state) => isAccepting[state] };
    };
    let kept = pieces;
    let need = kept.length < count ? undefined : over(kept, [start]);
    for (const piece of pieces) {
      if (!need || kept.length < count) break;
      const others = kept.filter((own) => own !== piece);
      const without = over(others, need.reached);
      if (without) [kept, need] = [others, without];
    }
    return kept.length < count ? undefined : need;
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
    const effect = inSequence(edges.map((edge) => this.effectOf(this.letterOf(edge))));
    return (state) => {
      this.buchi.alphabet.budget.spend(edges.length / 8);
      return effect(state);
    };
  }

  /** A letter that does little more for the formula than the edge asks, so that other states are likely to fail on it. */
  private letterOf(edge: number): Letter {
    const { alphabet, labels } = this.buchi;
    alphabet.budget.spend(8 + this.harmful.length);
    const letter = this.harmful.map((own) => own ?? this.random() < 0.5);
    steer(letter, labels()[edge], TRUE, new Set(), alphabet.kernel);
    return letter.map(Number).join("");
  }
}

/**
 * Whether it can be shown that no generalized Büchi automaton for the language has fewer states than `buchi`; with
 * `hasOneSet`, that no Büchi automaton has. `formula` only guides the choice of letters.
 */
export function isProvenMinimal(buchi: Automaton, reference: Total, formula: Formula, hasOneSet: boolean): boolean {
  const needs = new Needs(buchi, reference, formula);
  const areDisjoint = (all: Iterable<Need | undefined>): boolean => {
    const known: Need[] = [];
    for (const need of all) {
      if (!need || !known.every((other) => needs.excludes(need, other) || needs.excludes(other, need))) return false;
      known.push(need);
    }
    return true;
  };
  // A state that awaits a letter on its own may differ from the others by its accepting loop, or by its pause.
  const isWaiting = ({ edges, marks }: Cycle): boolean => edges.some((edge) => buchi.marks[edge] !== marks);
  return [false, true].some((pauses) =>
    areDisjoint(needs.all((component, states) => (states > 1 ? hasOneSet : pauses && isWaiting(component)))),
  );
}
