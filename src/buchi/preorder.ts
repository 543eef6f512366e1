import { type Automaton, type Edge, outgoing } from "../automata/automaton.js";
import { statesOf } from "../automata/graph.js";
import { filled, mapped, memoize, minBy, range } from "../base/collections.js";
import type { Alphabet } from "../symbolic/alphabet.js";
import { type Bdd, FALSE, type Kernel, TRUE } from "../symbolic/bdd.js";
import { isSubset } from "../symbolic/marks.js";

// Simulation between the states of a generalized Büchi automaton, where more marks are always better.

/** `below[p][q]`: q can match every move of p, with the same letter and at least its marks, forever. */
export type Preorder = readonly Uint8Array[];

/** An edge with the literals that its label forces, one bit for each of the first variables. */
interface Move extends Edge {
  readonly positive: number;
  readonly negative: number;
  /** Whether those literals are all that the label says. */
  readonly isCube: boolean;
}

const MASKED_VARIABLES = 30;
/** Going back from a row is worth it if that is so many times shorter than the row to be tested. */
const SPARSE = 4;

/** The variables that are true in all models of a diagram, and those that are false in all. */
function forcedLiterals(kernel: Kernel): (label: Bdd) => readonly [number, number] {
  const forced: (label: Bdd) => readonly [number, number] = memoize((label) => {
    if (label === FALSE) return [-1, -1];
    const variable = kernel.variableOf(label);
    if (variable >= MASKED_VARIABLES) return [0, 0];
    const [low, high, bit] = [forced(kernel.low(label)), forced(kernel.high(label)), 1 << variable];
    return [low[0] & (high[0] | bit), (low[1] | bit) & high[1]];
  });
  return forced;
}

export function reversed(edges: readonly (readonly Edge[])[]): Edge[][] {
  const incoming = edges.map((): Edge[] => []);
  edges.forEach((own, state) => own.forEach((edge) => incoming[edge.target].push({ ...edge, target: state })));
  return incoming;
}

function movesOf(kernel: Kernel, edges: readonly (readonly Edge[])[]): Move[][] {
  const forced = forcedLiterals(kernel);
  const isCube = (f: Bdd): boolean => {
    if (kernel.variableOf(f) >= MASKED_VARIABLES) return f === TRUE;
    return kernel.low(f) === FALSE ? isCube(kernel.high(f)) : kernel.high(f) === FALSE && isCube(kernel.low(f));
  };
  return mapped(edges, (own) =>
    mapped(own, ({ label, target, marks }): Move => {
      const [positive, negative] = forced(label);
      return { label, target, marks, positive, negative, isCube: isCube(label) };
    }),
  );
}

/** A relation over each state's edges that begins with all pairs, and only ever loses some. */
class Simulation {
  readonly below: Preorder;
  readonly incoming: readonly (readonly Edge[])[];
  private readonly moves: readonly (readonly Move[])[];
  /** The states that are left in each row. */
  private readonly lists: (readonly number[])[];
  private readonly seen: Int32Array;
  private visit = 0;

  constructor(
    private readonly alphabet: Alphabet,
    edges: readonly (readonly Edge[])[],
  ) {
    const states = range(edges.length);
    // A byte for each pair, charged as words.
    alphabet.budget.allocate(edges.length ** 2 / 8);
    const table = new Uint8Array(edges.length ** 2).fill(1);
    this.below = mapped(states, (p) => table.subarray(p * edges.length, (p + 1) * edges.length));
    this.moves = movesOf(alphabet.kernel, edges);
    this.incoming = reversed(edges);
    this.lists = filled(edges.length, states);
    this.seen = new Int32Array(edges.length);
  }

  keep(p: number, kept: readonly number[]): void {
    const row = this.below[p].fill(0);
    for (let i = 0; i < kept.length; i++) row[kept[i]] = 1;
    this.lists[p] = kept;
  }

  /** Drops the states above `p` that cannot match one of its moves, and tells whether there were any. */
  narrow(p: number): boolean {
    const { moves, lists } = this;
    const own = moves[p];
    if (own.length === 0) return false;
    // The move that one state could not match is likely to defeat the next too.
    let hardest = minBy(own, ({ target }) => lists[target].length);
    const others = this.answering(p, hardest);
    const kept: number[] = [];
    for (let i = 0; i < others.length; i++) {
      const failed = others[i] === p ? undefined : this.unmatched(own, hardest, moves[others[i]]);
      if (failed) hardest = failed;
      else kept.push(others[i]);
    }
    if (kept.length === lists[p].length) return false;
    this.keep(p, kept);
    return true;
  }

  /** Only a predecessor of a state above its target can answer a move. */
  private answering(p: number, { target }: Move): readonly number[] {
    const { lists, incoming, seen } = this;
    const [above, row] = [lists[target], this.below[p]];
    if (SPARSE * above.length > lists[p].length) return lists[p];
    const found: number[] = [];
    const visit = ++this.visit;
    for (let i = 0; i < above.length; i++) {
      const edges = incoming[above[i]];
      this.alphabet.budget.spend(1 + (edges.length >> 2));
      for (let j = 0; j < edges.length; j++) {
        const q = edges[j].target;
        if (seen[q] !== visit && row[q] === 1) seen[found[found.push(q) - 1]] = visit;
      }
    }
    return found;
  }

  private unmatched(moves: readonly Move[], first: Move, answers: readonly Move[]): Move | undefined {
    if (!this.isMatched(first, answers)) return first;
    for (let i = 0; i < moves.length; i++)
      if (moves[i] !== first && !this.isMatched(moves[i], answers)) return moves[i];
    return undefined;
  }

  private isMatched(move: Move, answers: readonly Move[]): boolean {
    const { kernel, budget } = this.alphabet;
    budget.spend(1 + (answers.length >> 1));
    const above = this.below[move.target];
    let unmatched = move.label;
    for (let i = 0; i < answers.length; i++) {
      const answer = answers[i];
      if ((move.positive & answer.negative) !== 0 || (move.negative & answer.positive) !== 0) continue;
      if (above[answer.target] === 0 || !isSubset(move.marks, answer.marks)) continue;
      const isImplied =
        answer.isCube && ((answer.positive & ~move.positive) | (answer.negative & ~move.negative)) === 0;
      if (isImplied || answer.label === move.label) return true;
      unmatched = kernel.andNot(unmatched, answer.label);
      if (unmatched === FALSE) return true;
    }
    return false;
  }
}

/**
 * The largest simulation over each state's `edges` in which only `special` states lie above one of them. States are
 * looked at in `order`, best with successors first, and again only if a successor has changed.
 */
export function largestSimulation(
  alphabet: Alphabet,
  edges: readonly (readonly Edge[])[],
  order: readonly number[],
  special: readonly number[] = [],
): Preorder {
  const simulation = new Simulation(alphabet, edges);
  for (const p of special) simulation.keep(p, special);
  const pending = new Set(order);
  for (const p of pending) {
    pending.delete(p);
    if (simulation.narrow(p)) for (const { target } of simulation.incoming[p]) pending.add(target);
  }
  return simulation.below;
}

export function directSimulation(automaton: Automaton): Preorder {
  return largestSimulation(
    automaton.alphabet,
    statesOf(automaton).map((state) => outgoing(automaton, state)),
    statesOf(automaton).reverse(),
  );
}
