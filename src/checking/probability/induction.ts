import type { Automaton } from "../../automata/automaton.js";
import { holds } from "../../automata/condition.js";
import { strictlyBetween } from "./bounds.js";
import type { LabelledMdp } from "./mdp.js";
import { LOST, Pairs, WON } from "./pairs.js";

/** What stands for a state's value until it has one. */
const [UNSEEN, ON_PATH] = [-1, -2];
const BYTES_PER_VALUE = 8;

/** Backward induction, by one depth-first search through a product whose transitions are never stored. */
class Induction {
  private readonly pairs: Pairs;
  private values: Float64Array;
  private readonly pending: number[] = [];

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

  /** Undefined if the search meets a cycle. */
  valueFrom(initial: number): number | undefined {
    const { pending } = this;
    const start = this.stateOf(initial, this.automaton.initial[0]);
    pending.push(start);
    while (pending.length > 0) {
      const state = pending[pending.length - 1];
      if (this.values[state] >= 0) pending.pop();
      else if (!this.visit(state)) return undefined;
    }
    return this.values[start];
  }

  /** Gives a state its value, or else puts the successors that lack theirs above it. False if it lies on a cycle. */
  private visit(state: number): boolean {
    const { pairs, pending, automaton, isMinimum } = this;
    const { firstChoice, firstBranch, target, probability } = this.model;
    const s = pairs.left[state];
    const { edges } = pairs.readingOf(s, pairs.right[state]);
    const height = pending.length;
    automaton.alphabet.budget.spend(4);
    let best = this.values[LOST];
    for (let i = 0; i < edges.length; i++) {
      for (let choice = firstChoice[s]; choice < firstChoice[s + 1]; choice++) {
        let sum = 0;
        let leaving = 0;
        let least = 1;
        let most = 0;
        for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) {
          const next = this.stateOf(target[branch], automaton.target[edges[i]]);
          if (next === state) continue;
          const value = this.values[next];
          if (value === ON_PATH) return false;
          if (value === UNSEEN) pending.push(next);
          sum += probability[branch] * value;
          leaving += probability[branch];
          if (value < least) least = value;
          if (value > most) most = value;
        }
        // Loops on several edges could accept together where none does alone.
        if (leaving === 0 && edges.length > 1) return false;
        const own =
          leaving === 0 ? this.valueOfStaying(edges[i]) : least === most ? most : strictlyBetween(sum / leaving);
        if (isMinimum ? own < best : own > best) best = own;
      }
    }
    this.values[state] = pending.length > height ? ON_PATH : best;
    return true;
  }

  private valueOfStaying(edge: number): number {
    const { acceptance, marks } = this.automaton;
    return this.values[holds(acceptance.condition, marks[edge]) ? WON : LOST];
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
 * The values of `probabilities` if the product has no cycle but loops of one state, as under a deadline or a bound on
 * the steps; otherwise undefined.
 */
export function solveIfAcyclic(model: LabelledMdp, automaton: Automaton, isMinimum: boolean): number[] | undefined {
  const induction = new Induction(model, automaton, isMinimum);
  const values: number[] = [];
  for (const initial of model.initial) {
    const value = induction.valueFrom(initial);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}
