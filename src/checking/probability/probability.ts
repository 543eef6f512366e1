import type { Automaton } from "../../automata/automaton.js";
import { termsOf } from "../../automata/condition.js";
import { edgesReading } from "../../automata/emptiness.js";
import { countStates } from "../../automata/graph.js";
import type { Budget } from "../../base/budget.js";
import { memoize, range } from "../../base/collections.js";
import { intersection, isSubset, type Marks, NO_MARKS, union } from "../../symbolic/marks.js";
import { EndComponents } from "./end-components.js";
import { type LabelledMdp, type Mdp, MdpBuilder } from "./mdp.js";
import { reachability } from "./reachability.js";

const BYTES_PER_INDEX = 4;

/** The reachable product, whose first states are the initial ones. A choice is one of the model's together with an edge, whose marks it has. */
function productOf(model: LabelledMdp, automaton: Automaton): { mdp: Mdp; marks: Marks[] } {
  const { budget } = automaton.alphabet;
  const modelStates = model.letterOf.length;
  const edgesOn = memoize((key: number) =>
    edgesReading(automaton, Math.floor(key / model.letters.length), model.letters[key % model.letters.length]),
  );
  /** For each state of the automaton that occurs: 1 + the product state that it forms with each of the model's. */
  const numbers = new Array<Int32Array | undefined>(countStates(automaton));
  const [left, right]: number[][] = [[], []];
  const stateOf = (s: number, q: number): number => {
    if (!numbers[q]) budget.reserve(BYTES_PER_INDEX * modelStates);
    const row = (numbers[q] ??= new Int32Array(modelStates));
    if (row[s] === 0) {
      left.push(s);
      row[s] = right.push(q);
    }
    return row[s] - 1;
  };
  const builder = new MdpBuilder();
  const marks: Marks[] = [];
  for (const s of model.initial) stateOf(s, automaton.initial[0]);
  for (let state = 0; state < left.length; state++) {
    const s = left[state];
    budget.spend(4);
    for (const edge of edgesOn(right[state] * model.letters.length + model.letterOf[s])) {
      for (let choice = model.firstChoice[s]; choice < model.firstChoice[s + 1]; choice++) {
        for (let branch = model.firstBranch[choice]; branch < model.firstBranch[choice + 1]; branch++) {
          builder.addBranch(stateOf(model.target[branch], automaton.target[edge]), model.probability[branch]);
        }
        builder.endChoice();
        marks.push(automaton.marks[edge]);
      }
    }
    builder.endState();
  }
  return { mdp: builder.build(), marks };
}

const GOAL = 0;

/** Makes one state of each maximal end component, and `GOAL` of all in which the automaton can accept. */
function collapse(model: LabelledMdp, automaton: Automaton, budget: Budget): { mdp: Mdp; starts: number[] } {
  const { mdp, marks } = productOf(model, automaton);
  const finder = new EndComponents(mdp, budget);
  const terms = termsOf(automaton.acceptance.condition, budget);
  const seenIn = (choices: readonly number[]): Marks =>
    choices.reduce((seen, choice) => union(seen, marks[choice]), NO_MARKS);
  const canAccept = (component: readonly number[]): boolean => {
    const seen = seenIn(component);
    return terms.some(({ fin, inf }) => {
      if (!isSubset(inf, seen) || intersection(fin, seen) === NO_MARKS) return isSubset(inf, seen);
      const allowed = component.filter((choice) => intersection(marks[choice], fin) === NO_MARKS);
      return finder.within(allowed).some((part) => isSubset(inf, seenIn(part)));
    });
  };

  const states = mdp.firstChoice.length - 1;
  const node = new Int32Array(states).fill(-1);
  const isInside = new Uint8Array(marks.length);
  let nodes = GOAL + 1;
  for (const component of finder.within(range(marks.length))) {
    const own = canAccept(component) ? GOAL : nodes++;
    for (const choice of component) {
      node[finder.owner[choice]] = own;
      isInside[choice] = 1;
    }
  }
  for (let state = 0; state < states; state++) if (node[state] < 0) node[state] = nodes++;
  // The states of each node, as linked lists.
  const head = new Int32Array(nodes).fill(-1);
  const next = node.map((own, state) => {
    const previous = head[own];
    head[own] = state;
    return previous;
  });

  const builder = new MdpBuilder();
  for (let own = 0; own < nodes; own++) {
    for (let state = own === GOAL ? -1 : head[own]; state >= 0; state = next[state]) {
      for (let choice = mdp.firstChoice[state]; choice < mdp.firstChoice[state + 1]; choice++) {
        if (isInside[choice]) continue;
        for (let branch = mdp.firstBranch[choice]; branch < mdp.firstBranch[choice + 1]; branch++) {
          builder.addBranch(node[mdp.target[branch]], mdp.probability[branch]);
        }
        builder.endChoice();
      }
    }
    builder.endState();
  }
  return { mdp: builder.build(), starts: model.initial.map((_, state) => node[state]) };
}

/**
 * For each initial state, the maximal probability that the model's word is accepted, or with `isMinimum` the minimal
 * one that it is rejected, when one controller resolves the choices of both. That is the probability of the language
 * if the automaton is good for MDPs, as deterministic ones are.
 */
export function probabilities(model: LabelledMdp, automaton: Automaton, isMinimum: boolean = false): number[] {
  const { budget } = automaton.alphabet;
  const { mdp, starts } = collapse(model, automaton, budget);
  return reachability(mdp, starts, GOAL, isMinimum, budget);
}
