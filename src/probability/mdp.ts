import type { Letter } from "../ltl/word.js";

/** A Markov decision process in flat arrays. A Markov chain has one choice in each state. */
export interface Mdp {
  /** The choices of state s are those from `firstChoice[s]` up to `firstChoice[s + 1]`. */
  readonly firstChoice: Int32Array;
  /** Likewise, the branches of each choice. */
  readonly firstBranch: Int32Array;
  readonly target: Int32Array;
  readonly probability: Float64Array;
  /** Whole numbers in the exact ratio of a choice's probabilities, one for each branch. */
  readonly weightsOf: (choice: number) => readonly bigint[];
  /** No probability is below this. */
  readonly leastProbability: number;
}

export interface LabelledMdp extends Mdp {
  readonly initial: readonly number[];
  /** The distinct sets of labels, and for each state the index of its own. */
  readonly letters: readonly Letter[];
  readonly letterOf: Int32Array;
  /** The name of a choice, if the model names any. */
  readonly actionOf?: (choice: number) => string;
}

/** Builds an `Mdp` state by state, choice by choice, in typed arrays that double as they fill. */
export class MdpBuilder {
  states = 0;
  choices = 0;
  branches = 0;
  private firstChoice: Int32Array;
  private firstBranch: Int32Array;
  private target: Int32Array;
  private probability: Float64Array;

  /** Starts with room for as much as `like` has. */
  constructor(like?: Mdp) {
    const room = (array?: ArrayLike<number>): number => 64 + (array?.length ?? 0);
    this.firstChoice = new Int32Array(room(like?.firstChoice));
    this.firstBranch = new Int32Array(room(like?.firstBranch));
    this.target = new Int32Array(room(like?.target));
    this.probability = new Float64Array(room(like?.target));
  }

  addBranch(target: number, probability: number): void {
    if (this.branches === this.target.length) {
      this.target = doubled(this.target, Int32Array);
      this.probability = doubled(this.probability, Float64Array);
    }
    this.target[this.branches] = target;
    this.probability[this.branches++] = probability;
  }

  endChoice(): void {
    if (++this.choices === this.firstBranch.length) this.firstBranch = doubled(this.firstBranch, Int32Array);
    this.firstBranch[this.choices] = this.branches;
  }

  endState(): void {
    if (++this.states === this.firstChoice.length) this.firstChoice = doubled(this.firstChoice, Int32Array);
    this.firstChoice[this.states] = this.choices;
  }

  build({ weightsOf, leastProbability }: Pick<Mdp, "weightsOf" | "leastProbability">): Mdp {
    return {
      weightsOf,
      leastProbability,
      firstChoice: this.firstChoice.subarray(0, this.states + 1),
      firstBranch: this.firstBranch.subarray(0, this.choices + 1),
      target: this.target.subarray(0, this.branches),
      probability: this.probability.subarray(0, this.branches),
    };
  }
}

export function doubled<A extends Int32Array | Float64Array>(array: A, Kind: new (length: number) => A): A {
  const larger = new Kind(2 * array.length);
  larger.set(array);
  return larger;
}

/** An `Mdp` read backwards. */
export interface Incoming {
  /** The state that each choice belongs to. */
  readonly owner: Int32Array;
  /** The choices with a branch into state s are `choices` from `first[s]` up to `first[s + 1]`. */
  readonly first: Int32Array;
  readonly choices: Int32Array;
}

export function ownersOf({ firstChoice, firstBranch }: Mdp): Int32Array {
  const owner = new Int32Array(firstBranch.length - 1);
  for (let state = 0, choice = 0; choice < owner.length; state++)
    while (choice < firstChoice[state + 1]) owner[choice++] = state;
  return owner;
}

export function incomingOf(mdp: Mdp): Incoming {
  const { firstChoice, firstBranch, target } = mdp;
  const first = new Int32Array(firstChoice.length);
  for (let branch = 0; branch < target.length; branch++) first[target[branch]]++;
  for (let state = 1; state < first.length; state++) first[state] += first[state - 1];
  const choices = new Int32Array(target.length);
  for (let choice = 0, branch = 0; branch < target.length; choice++)
    while (branch < firstBranch[choice + 1]) choices[--first[target[branch++]]] = choice;
  return { owner: ownersOf(mdp), first, choices };
}

/** Walks back from the states of `isIn`, and adds a state to it once `isEnough` holds for a choice that leads there. */
export function attract(
  { owner, first, choices }: Incoming,
  isIn: Uint8Array,
  isEnough: (choice: number, state: number) => boolean,
): void {
  const pending = new Int32Array(isIn.length);
  let count = 0;
  for (let state = 0; state < isIn.length; state++) if (isIn[state]) pending[count++] = state;
  for (let next = 0; next < count; next++) {
    for (let i = first[pending[next]], end = first[pending[next] + 1]; i < end; i++) {
      const source = owner[choices[i]];
      if (isIn[source] || !isEnough(choices[i], source)) continue;
      isIn[source] = 1;
      pending[count++] = source;
    }
  }
}
