import type { Letter } from "../../ltl/word.js";

/** A Markov decision process in flat arrays. A Markov chain has one choice in each state. */
export interface Mdp {
  /** The choices of state s are those from `firstChoice[s]` up to `firstChoice[s + 1]`. */
  readonly firstChoice: Int32Array;
  /** Likewise, the branches of each choice. */
  readonly firstBranch: Int32Array;
  readonly target: Int32Array;
  readonly probability: Float64Array;
}

export interface LabelledMdp extends Mdp {
  readonly initial: readonly number[];
  /** The distinct sets of labels, and for each state the index of its own. */
  readonly letters: readonly Letter[];
  readonly letterOf: Int32Array;
}

/** Builds an `Mdp` state by state, choice by choice, in typed arrays that double as they fill. */
export class MdpBuilder {
  states = 0;
  choices = 0;
  branches = 0;
  private firstChoice = new Int32Array(64);
  private firstBranch = new Int32Array(64);
  private target = new Int32Array(64);
  private probability = new Float64Array(64);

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

  build(): Mdp {
    return {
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

/** The state that each choice belongs to. */
export function ownersOf({ firstChoice, firstBranch }: Mdp): Int32Array {
  const owner = new Int32Array(firstBranch.length - 1);
  for (let state = 0; state + 1 < firstChoice.length; state++)
    owner.fill(state, firstChoice[state], firstChoice[state + 1]);
  return owner;
}

/** For each state, the choices with a branch into it: `choices` from `first[s]` up to `first[s + 1]`. */
export function incomingChoices({ firstChoice, firstBranch, target }: Mdp): { first: Int32Array; choices: Int32Array } {
  const first = new Int32Array(firstChoice.length);
  for (const state of target) first[state]++;
  for (let state = 1; state < first.length; state++) first[state] += first[state - 1];
  const choices = new Int32Array(target.length);
  for (let choice = 0; choice + 1 < firstBranch.length; choice++) {
    for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++)
      choices[--first[target[branch]]] = choice;
  }
  return { first, choices };
}

/** Walks back from `seeds`, adding a state once `isEnough` holds for a choice that leads into the set. */
export function attractor(
  mdp: Mdp,
  seeds: readonly number[],
  isEnough: (choice: number, state: number) => boolean,
): Uint8Array {
  const { first, choices } = incomingChoices(mdp);
  const owner = ownersOf(mdp);
  const isIn = new Uint8Array(mdp.firstChoice.length - 1);
  const pending = [...seeds];
  for (const state of seeds) isIn[state] = 1;
  for (const state of pending) {
    for (let i = first[state]; i < first[state + 1]; i++) {
      const source = owner[choices[i]];
      if (isIn[source] || !isEnough(choices[i], source)) continue;
      isIn[source] = 1;
      pending.push(source);
    }
  }
  return isIn;
}
