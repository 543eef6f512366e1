import type { Automaton } from "../automata/automaton.js";
import { holds } from "../automata/condition.js";
import { statesOf } from "../automata/graph.js";
import { THRESHOLDS } from "../base/allowances.js";
import { Rational } from "../base/rational.js";
import { type Marks, NO_MARKS, union } from "../symbolic/marks.js";
import { backup, backUpFrom, UNSEEN } from "./backup.js";
import { type Estimate, exactly, roundedDown, roundedUp } from "./estimate.js";
import { doubled, type LabelledMdp } from "./mdp.js";
import { acceptsEverything, LOST, Pairs, WON } from "./pairs.js";
import { SmallChain } from "./small-chain.js";

/** Until it has a value, an open state has `OPEN` minus its index among the open ones. */
const OPEN = -2;
const BYTES_PER_VALUE = 16;

const indexOf = (open: number): number => (OPEN - open) | 0;

/**
 * Backward induction, by one depth-first search through a product whose transitions are never stored. It finds the
 * strongly connected components on the way (Gabow 2000), and solves each as soon as it is whole.
 */
class Induction {
  private readonly pairs: Pairs;
  private values: Float64Array;
  private roundings: Float64Array;
  /** The states to enter, and the complements of those to leave. */
  private readonly pending: number[] = [];
  /** The states whose component is not yet whole, and the index at which each such component begins. */
  private readonly open: number[] = [];
  private readonly roots: number[] = [];
  private readonly chain = new SmallChain(THRESHOLDS.denseStates);

  constructor(
    private readonly model: LabelledMdp,
    private readonly automaton: Automaton,
    private readonly isMinimum: boolean,
  ) {
    this.pairs = new Pairs(model, automaton, true);
    this.values = new Float64Array(this.pairs.left.length).fill(UNSEEN);
    this.roundings = new Float64Array(this.values.length);
    this.values[WON] = isMinimum ? 0 : 1;
    this.values[LOST] = isMinimum ? 1 : 0;
  }

  /** Undefined if the search meets a component that it cannot solve. */
  estimateFrom(initial: number): Estimate | undefined {
    const start = this.stateOf(initial, this.automaton.initial[0]);
    if (!this.search(start)) return undefined;
    const [value, roundings] = [this.values[start], this.roundings[start]];
    if (value === 0 || value === 1) return exactly(Rational.of(BigInt(value)));
    const underflow = (roundings * Number.MIN_VALUE) / this.model.leastProbability;
    return { lower: roundedDown(value - underflow, roundings), upper: roundedUp(value + underflow, roundings) };
  }

  /**
   * Solves the pairs with `q` from the model's last state to its first, until one cannot be solved. Models are numbered
   * breadth first, so that finds most successors solved, and reads memory in order, as a search from the start does not.
   */
  goBackwards(q: number): void {
    const { pairs, isMinimum } = this;
    const { firstChoice, firstBranch, target, probability, letterOf, letters } = this.model;
    const row = pairs.fullRowOf(q);
    const stayingOn = Int8Array.from(letters, (_, letter) => this.valueOfLoop(pairs.readingOn(letter, q).edges));
    for (let s = letterOf.length - 1; s >= 0; s--) {
      s = backUpFrom(
        firstChoice,
        firstBranch,
        target,
        probability,
        row,
        this.values,
        this.roundings,
        isMinimum,
        s,
        letterOf,
        stayingOn,
      );
      if (s >= 0 && !this.search(row[s] - 1)) return;
    }
  }

  private search(start: number): boolean {
    this.pending.push(start);
    while (this.pending.length > 0) {
      if (this.advance()) continue;
      for (const state of this.open) this.values[state] = UNSEEN;
      this.pending.length = this.open.length = this.roots.length = 0;
      return false;
    }
    return true;
  }

  private advance(): boolean {
    const { pending, open, roots } = this;
    const next = pending.pop() as number;
    if (next >= 0) return this.values[next] !== UNSEEN || this.settle(next) || this.enter(next);
    const root = indexOf(this.values[~next]);
    if (roots[roots.length - 1] !== root) return true;
    if (root < open.length - 1) return this.solveComponent(root);
    if (!this.settle(~next)) return false;
    open.pop();
    roots.pop();
    return true;
  }

  /** Gives a state its value, if all its other successors have theirs. */
  private settle(state: number): boolean {
    const { pairs, values, automaton, isMinimum } = this;
    const { firstChoice, firstBranch, target, probability } = this.model;
    const s = pairs.left[state];
    const { edges } = pairs.readingOf(s, pairs.right[state]);
    let best = values[LOST];
    for (let i = 0; i < edges.length; i++) {
      const q = automaton.target[edges[i]];
      const row = pairs.rowOf(q);
      const staying = q === pairs.right[state] ? this.valueOfLoop(edges) : UNSEEN;
      const own = backup(
        firstChoice,
        firstBranch,
        target,
        probability,
        row,
        values,
        this.roundings,
        isMinimum,
        s,
        state,
        staying,
      );
      if (own < 0) return false;
      if (isMinimum ? own < best : own > best) best = own;
    }
    values[state] = best;
    return true;
  }

  /** Opens a state, schedules its unseen successors and joins the open ones' components, unless that gets too large. */
  private enter(state: number): boolean {
    const { pairs, pending, open, roots, automaton } = this;
    const { firstChoice, firstBranch, target } = this.model;
    const s = pairs.left[state];
    const { edges } = pairs.readingOf(s, pairs.right[state]);
    automaton.alphabet.budget.spend(4);
    roots.push(open.length);
    this.values[state] = OPEN - open.length;
    open.push(state);
    pending.push(~state);
    for (let i = 0; i < edges.length; i++) {
      const q = automaton.target[edges[i]];
      for (let branch = firstBranch[firstChoice[s]]; branch < firstBranch[firstChoice[s + 1]]; branch++) {
        const next = this.stateOf(target[branch], q);
        const value = this.values[next];
        if (value === UNSEEN) pending.push(next);
        else if (value < 0) while (roots[roots.length - 1] > indexOf(value)) roots.pop();
      }
    }
    return open.length - roots[roots.length - 1] <= THRESHOLDS.denseStates;
  }

  /** Solves the open states from `root` on, unless a controller has a choice among them. */
  private solveComponent(root: number): boolean {
    const { pairs, open, chain, automaton, values } = this;
    const { firstChoice, firstBranch, target, probability } = this.model;
    const size = open.length - root;
    automaton.alphabet.budget.spend(size * size);
    chain.reset(size);
    let seen = NO_MARKS;
    let inherited = 0;
    for (let i = 0; i < size; i++) {
      const s = pairs.left[open[root + i]];
      const { edges } = pairs.readingOf(s, pairs.right[open[root + i]]);
      if (edges.length > 1 || firstChoice[s + 1] - firstChoice[s] > 1) return false;
      seen = union(seen, automaton.marks[edges[0]]);
      for (let branch = firstBranch[firstChoice[s]]; branch < firstBranch[firstChoice[s] + 1]; branch++) {
        const next = pairs.of(target[branch], automaton.target[edges[0]]);
        const value = values[next];
        inherited = Math.max(inherited, this.roundings[next]);
        if (value < 0) chain.addStep(i, indexOf(value) - root, probability[branch]);
        else chain.addExit(i, value, probability[branch]);
      }
    }
    if (chain.isClosed()) chain.values.fill(this.valueOfStaying(seen), 0, size);
    else if (!chain.solve()) return false;
    for (let i = 0; i < size; i++) this.roundings[open[root + i]] = inherited + chain.roundings;
    for (let i = size - 1; i >= 0; i--) values[open.pop() as number] = chain.values[i];
    this.roots.pop();
    return true;
  }

  /** Unknown for loops on several edges, which could accept together where none does alone. */
  private valueOfLoop(edges: readonly number[]): number {
    return edges.length === 1 ? this.valueOfStaying(this.automaton.marks[edges[0]]) : UNSEEN;
  }

  private valueOfStaying(marks: Marks): number {
    return holds(this.automaton.acceptance.condition, marks) === this.isMinimum ? 0 : 1;
  }

  private stateOf(s: number, q: number): number {
    const state = this.pairs.of(s, q);
    if (state === this.values.length) this.grow();
    return state;
  }

  private grow(): void {
    const { length } = this.values;
    this.automaton.alphabet.budget.reserve(2 * BYTES_PER_VALUE * length);
    const larger = new Float64Array(2 * length).fill(UNSEEN, length);
    larger.set(this.values);
    this.values = larger;
    this.roundings = doubled(this.roundings, Float64Array);
  }
}

/**
 * The estimates of `probabilities` if the product's only cycles are loops of one state, as under a deadline or a bound on
 * the steps, and small components without choices; otherwise undefined.
 */
export function solveByInduction(model: LabelledMdp, automaton: Automaton, isMinimum: boolean): Estimate[] | undefined {
  const induction = new Induction(model, automaton, isMinimum);
  // Going backwards may solve pairs in vain, so it is for products no larger than the model.
  const undecided = statesOf(automaton).filter((state) => !acceptsEverything(automaton, state));
  if (undecided.length === 1) induction.goBackwards(undecided[0]);
  const estimates: Estimate[] = [];
  for (const initial of model.initial) {
    const estimate = induction.estimateFrom(initial);
    if (!estimate) return undefined;
    estimates.push(estimate);
  }
  return estimates;
}
