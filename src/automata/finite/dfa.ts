import { Numbering } from "../../base/collections.js";
import { PairCache } from "../../base/pair-cache.js";
import { PairNumbering } from "../../base/tuples.js";
import type { Lasso, Letter } from "../../ltl/word.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, TERMINAL } from "../../symbolic/bdd.js";
import { Forest } from "../../symbolic/forest.js";

// Finite automata after Duret-Lutz, Zhu, Piterman, De Giacomo and Vardi (2025): each state is a multi-terminal diagram
// over the letters, and all states share their nodes. Edges are never listed; n goals have 2^n nodes, but 3^n edges.

/** Where a letter leads, and whether a word that ends with that letter is accepted: 2 · state + (1 if accepted). */
export type Outcome = number;

/** The states 0 and 1 are the rejecting and the accepting sink. These are their outcomes. */
export const REJECTED: Outcome = 0;
export const ACCEPTED: Outcome = 3;

export interface Dfa {
  readonly alphabet: Alphabet;
  /** Its leaves are outcomes. */
  readonly forest: Forest;
  readonly roots: readonly number[];
  /** The outcome of the empty word. */
  readonly start: Outcome;
}

/** A finite automaton given by its successor function. Its keys 0 and 1 are the two sinks. */
export interface FiniteMachine {
  readonly start: Outcome;
  /** A diagram of the alphabet's kernel. */
  readonly row: (key: number) => Bdd;
  /** The outcome, by key, that a subdiagram below the propositions stands for. */
  readonly outcomeOf: (rest: Bdd) => Outcome;
}

/** The reachable part of a machine. */
export function exploreFinite(alphabet: Alphabet, machine: FiniteMachine): Dfa {
  const { kernel, budget, propositions } = alphabet;
  const forest = new Forest(budget);
  const keys = new Numbering<number>();
  for (const sink of [0, 1]) keys.of(sink);
  const numbered = (outcome: Outcome): Outcome => 2 * keys.of(outcome >> 1) + (outcome & 1);
  const copies = new Map<Bdd, number>();
  const copy = (f: Bdd): number => {
    let known = copies.get(f);
    if (known === undefined) {
      const variable = kernel.variableOf(f);
      known =
        variable >= propositions.length
          ? ~numbered(machine.outcomeOf(f))
          : forest.node(variable, copy(kernel.low(f)), copy(kernel.high(f)));
      copies.set(f, known);
    }
    return known;
  };
  const start = numbered(machine.start);
  const roots = [~REJECTED, ~ACCEPTED];
  while (roots.length < keys.values.length) {
    roots.push(copy(machine.row(keys.values[roots.length])));
    budget.reachStates(roots.length - 2);
  }
  return { alphabet, forest, roots, start };
}

export function complementFinite({ alphabet, forest, roots, start }: Dfa): Dfa {
  // The sinks change places.
  const opposite = (outcome: Outcome): Outcome => (outcome < 4 ? outcome ^ 3 : outcome ^ 1);
  const flipped = forest.relabelled(opposite);
  return {
    alphabet,
    forest: flipped.forest,
    roots: roots.map((root, state) => (state < 2 ? root : flipped.image(root))),
    start: opposite(start),
  };
}

export type Connective = "&" | "|" | "xor";

/** A Boolean combination of two automata of one workspace. Where one side decides it, the other is not looked at. */
export function combineFinite(kind: Connective, a: Dfa, b: Dfa): Dfa {
  const { budget } = a.alphabet;
  const forest = new Forest(budget, a.forest.size + b.forest.size);
  const states = new PairNumbering();
  states.of(-1, 0);
  states.of(-1, 1);
  const apply = (x: number, y: number): number => (kind === "&" ? x & y : kind === "|" ? x | y : x ^ y);
  const decisive = kind === "&" ? 0 : kind === "|" ? 1 : -1;
  const decisiveLeaf = kind === "xor" ? undefined : ~(3 * decisive);
  const outcomeOf = (x: Outcome, y: Outcome): Outcome => {
    const [p, q] = [x >> 1, y >> 1];
    const state = p === decisive || q === decisive ? decisive : p < 2 && q < 2 ? apply(p, q) : states.of(p, q);
    return 2 * state + (apply(x, y) & 1);
  };
  const visited = new PairCache(budget, a.forest.size + b.forest.size);
  const [left, right] = [a.forest, b.forest];
  const visit = (f: number, g: number): number => {
    if (f === decisiveLeaf || g === decisiveLeaf) return decisiveLeaf;
    if (f < 0 && g < 0) return ~outcomeOf(~f, ~g);
    const known = visited.get(f, g);
    if (known !== undefined) return known;
    const vf = f < 0 ? TERMINAL : left.variableOf(f);
    const vg = g < 0 ? TERMINAL : right.variableOf(g);
    const low = visit(vf <= vg ? left.low(f) : f, vg <= vf ? right.low(g) : g);
    const high = visit(vf <= vg ? left.high(f) : f, vg <= vf ? right.high(g) : g);
    return visited.set(f, g, forest.node(Math.min(vf, vg), low, high));
  };
  const start = outcomeOf(a.start, b.start);
  const roots = [~REJECTED, ~ACCEPTED];
  while (roots.length < states.left.length) {
    roots.push(visit(a.roots[states.left[roots.length]], b.roots[states.right[roots.length]]));
    budget.reachStates(roots.length - 2);
  }
  return { alphabet: a.alphabet, forest, roots, start };
}

/** The outcomes that words have. They are the states of the automaton with verdicts on states, which is minimal if this one is. */
export function countOutcomes({ forest, roots, start }: Dfa, isCounted: (outcome: Outcome) => boolean): number {
  const isSeen = new Uint8Array(forest.size + 2 * roots.length);
  let count = 0;
  for (const pending = [~start]; pending.length > 0;) {
    const f = pending.pop() as number;
    if (isSeen[2 * roots.length + f]) continue;
    isSeen[2 * roots.length + f] = 1;
    if (f >= 0) pending.push(forest.low(f), forest.high(f));
    else if (pending.push(roots[~f >> 1]) && isCounted(~f)) count++;
  }
  return count;
}

/** A shortest accepted word, if there is one. */
export function shortestWord({ alphabet, forest, roots, start }: Dfa): Lasso | undefined {
  /** For each outcome found, the one before it and the true variables of the letter between them. */
  const steps = new Map<Outcome, { before: Outcome; variables: number[] } | undefined>([[start, undefined]]);
  const isSeen = new Uint8Array(forest.size);
  const visit = (f: number, before: Outcome, variables: number[]): void => {
    if (f < 0 && !steps.has(~f)) steps.set(~f, { before, variables });
    if (f < 0 || isSeen[f]) return;
    isSeen[f] = 1;
    alphabet.budget.spend(4);
    visit(forest.low(f), before, variables);
    visit(forest.high(f), before, [...variables, forest.variableOf(f)]);
  };
  for (const outcome of steps.keys()) {
    if (outcome % 2 === 0) {
      visit(roots[outcome >> 1], outcome, []);
      continue;
    }
    const letters: Letter[] = [];
    for (let step = steps.get(outcome); step; step = steps.get(step.before))
      letters.push(new Set(step.variables.map((variable) => alphabet.order[variable])));
    return { prefix: letters.reverse(), cycle: [] };
  }
  return undefined;
}
