import type { Automaton } from "../../automata/automaton.js";
import { holds } from "../../automata/condition.js";
import { statesOf } from "../../automata/graph.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { filled } from "../../base/collections.js";
import { type Marks, NO_MARKS, union } from "../../symbolic/marks.js";
import { strictlyBetween } from "./bounds.js";
import type { LabelledMdp } from "./mdp.js";
import { acceptsEverything, LOST, Pairs, WON } from "./pairs.js";
import { SmallChain } from "./small-chain.js";

/** What stands for a state's value until it has one. An open state has `OPEN` minus its index among the open ones. */
const UNSEEN = -1;
const OPEN = -2;
const BYTES_PER_VALUE = 8;

const indexOf = (open: number): number => (OPEN - open) | 0;

/**
 * Backward induction, by one depth-first search through a product whose transitions are never stored. It finds the
 * strongly connected components on the way (Gabow 2000), and solves each as soon as it is whole.
 */
class Induction {
  private readonly pairs: Pairs;
  private values: Float64Array;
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
    this.values[WON] = isMinimum ? 0 : 1;
    this.values[LOST] = isMinimum ? 1 : 0;
  }

  /** Undefined if the search meets a component that it cannot solve. */
  valueFrom(initial: number): number | undefined {
    const start = this.stateOf(initial, this.automaton.initial[0]);
    this.pending.push(start);
    while (this.pending.length > 0) {
      if (this.advance()) continue;
      for (const state of this.open) this.values[state] = UNSEEN;
      this.pending.length = this.open.length = this.roots.length = 0;
      return undefined;
    }
    return this.values[start];
  }

  private advance(): boolean {
    const { pending, open, roots } = this;
    const next = pending.pop() as number;
    if (next < 0) {
      const root = indexOf(this.values[~next]);
      if (roots[roots.length - 1] !== root) return true;
      if (root < open.length - 1) return this.solveComponent(root);
    } else if (this.values[next] === UNSEEN) {
      roots.push(open.length);
      this.values[next] = OPEN - open.length;
      open.push(next);
    } else return true;
    return this.visit(next < 0 ? ~next : next);
  }

  /** Gives the last open state its value. Failing that, it schedules the unseen successors and joins the open ones' components. */
  private visit(state: number): boolean {
    const { pairs, pending, open, roots, automaton, isMinimum } = this;
    const { firstChoice, firstBranch, target, probability } = this.model;
    const s = pairs.left[state];
    const { edges } = pairs.readingOf(s, pairs.right[state]);
    automaton.alphabet.budget.spend(4);
    pending.push(~state);
    let isKnown = true;
    let best = this.values[LOST];
    for (let i = 0; i < edges.length; i++) {
      const q = automaton.target[edges[i]];
      for (let choice = firstChoice[s]; choice < firstChoice[s + 1]; choice++) {
        let sum = 0;
        let leaving = 0;
        let least = 1;
        let most = 0;
        for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
          const next = this.stateOf(target[branch], q);
          if (next === state) continue;
          const value = this.values[next];
          if (value < 0) isKnown = false;
          if (value === UNSEEN) pending.push(next);
          else if (value < 0) while (roots[roots.length - 1] > indexOf(value)) roots.pop();
          sum += probability[branch] * value;
          leaving += probability[branch];
          if (value < least) least = value;
          if (value > most) most = value;
        }
        // Loops on several edges could accept together where none does alone.
        if (leaving === 0 && edges.length > 1) return false;
        const own =
          leaving === 0
            ? this.valueOfStaying(automaton.marks[edges[i]])
            : least === most
              ? most
              : strictlyBetween(sum / leaving);
        if (isMinimum ? own < best : own > best) best = own;
      }
    }
    if (!isKnown) return open.length - roots[roots.length - 1] <= THRESHOLDS.denseStates;
    this.values[state] = best;
    pending.pop();
    open.pop();
    roots.pop();
    return true;
  }

  /** Solves the open states from `root` on, unless a controller has a choice among them. */
  private solveComponent(root: number): boolean {
    const { pairs, open, chain, automaton, values } = this;
    const { firstChoice, firstBranch, target, probability } = this.model;
    const size = open.length - root;
    automaton.alphabet.budget.spend(size * size);
    chain.reset(size);
    let seen = NO_MARKS;
    for (let i = 0; i < size; i++) {
      const s = pairs.left[open[root + i]];
      const { edges } = pairs.readingOf(s, pairs.right[open[root + i]]);
      if (edges.length > 1 || firstChoice[s + 1] - firstChoice[s] > 1) return false;
      seen = union(seen, automaton.marks[edges[0]]);
      for (let branch = firstBranch[firstChoice[s]]; branch < firstBranch[firstChoice[s] + 1]; branch++) {
        const value = values[pairs.of(target[branch], automaton.target[edges[0]])];
        if (value < 0) chain.addStep(i, indexOf(value) - root, probability[branch]);
        else chain.addExit(i, value, probability[branch]);
      }
    }
    const solution = chain.isClosed() ? filled(size, this.valueOfStaying(seen)) : chain.solve();
    if (!solution) return false;
    for (let i = size - 1; i >= 0; i--) values[open.pop() as number] = solution[i];
    this.roots.pop();
    return true;
  }

  private valueOfStaying(marks: Marks): number {
    return this.values[holds(this.automaton.acceptance.condition, marks) ? WON : LOST];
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
  }
}

/**
 * The values of `probabilities` if the product's only cycles are loops of one state, as under a deadline or a bound on
 * the steps, and small components without choices; otherwise undefined.
 */
export function solveByInduction(model: LabelledMdp, automaton: Automaton, isMinimum: boolean): number[] | undefined {
  const induction = new Induction(model, automaton, isMinimum);
  // Models are numbered breadth first. Going back through one finds most successors solved, and reads memory in order,
  // as a search from the start does not. That may solve pairs in vain, so it is for products no larger than the model.
  if (statesOf(automaton).filter((state) => !acceptsEverything(automaton, state)).length === 1)
    for (let s = model.letterOf.length - 1; s >= 0 && induction.valueFrom(s) !== undefined;) s--;
  const values: number[] = [];
  for (const initial of model.initial) {
    const value = induction.valueFrom(initial);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}
