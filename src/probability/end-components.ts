import { Tarjan } from "../automata/components.js";
import type { Budget } from "../base/budget.js";
import { ascending, lazy, range } from "../base/collections.js";
import { type Incoming, incomingOf, type Mdp, ownersOf } from "./mdp.js";

/** The strongly connected component of each state, bottom ones first, and their count. */
export function strongComponents({ firstChoice, firstBranch, target }: Mdp): {
  component: readonly number[];
  count: number;
} {
  const states = firstChoice.length - 1;
  const tarjan = new Tarjan(states);
  for (let state = 0; state < states; state++) {
    tarjan.begin[state] = firstBranch[firstChoice[state]];
    tarjan.end[state] = firstBranch[firstChoice[state + 1]];
  }
  return { component: tarjan.component, count: tarjan.run(range(states), target) };
}

/** The choices that may lie in an end component, as far as the strongly connected components tell. */
export function stayingChoices(
  { firstChoice, firstBranch, target }: Mdp,
  component: readonly number[],
  count: number,
): number[] {
  const staying: number[] = [];
  const owners: number[] = [];
  /** Where no state has a second choice, one way out is enough to rule out the whole component. */
  const [hasChoice, isLeft] = [new Uint8Array(count), new Uint8Array(count)];
  for (let state = 0; state + 1 < firstChoice.length; state++) {
    const own = component[state];
    if (firstChoice[state + 1] - firstChoice[state] > 1) hasChoice[own] = 1;
    for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
      let branch = firstBranch[choice];
      while (branch < firstBranch[choice + 1] && component[target[branch]] === own) branch++;
      if (branch < firstBranch[choice + 1]) isLeft[own] = 1;
      else owners[staying.push(choice) - 1] = own;
    }
  }
  return staying.filter((_, i) => hasChoice[owners[i]] || !isLeft[owners[i]]);
}

/** Finds maximal end components: sets of choices under which a run can stay forever and visit them all. */
export class EndComponents {
  readonly owner: Int32Array;
  private readonly incoming: () => Incoming;
  private readonly tarjan: Tarjan;
  private readonly successors: Int32Array;
  /** Which choices are still in the set being split, and how many of them each state has. */
  private readonly isLive: Uint8Array;
  private readonly liveChoices: Int32Array;
  /** The states that have lost a choice, and still have another. */
  private readonly touched: number[] = [];

  constructor(
    private readonly mdp: Mdp,
    private readonly budget: Budget,
  ) {
    this.owner = ownersOf(mdp);
    this.incoming = lazy(() => incomingOf(mdp));
    this.tarjan = new Tarjan(mdp.firstChoice.length - 1);
    this.successors = new Int32Array(mdp.target.length);
    this.isLive = new Uint8Array(this.owner.length);
    this.liveChoices = new Int32Array(mdp.firstChoice.length - 1);
  }

  /** The maximal end components made of `choices`, which must ascend. */
  within(choices: readonly number[]): number[][] {
    const found: number[][] = [];
    const pending = [choices];
    for (let set = pending.pop(); set; set = pending.pop()) {
      const parts = this.split(set);
      for (const part of parts) (part.length === set.length ? found : pending).push(part);
    }
    return found;
  }

  /** The choices of each strongly connected component, without those that may leave it or lead to such a dead end. */
  private split(given: readonly number[]): number[][] {
    const { owner, tarjan, successors, isLive, liveChoices } = this;
    const { firstBranch, target } = this.mdp;
    for (let i = 0; i < given.length; i++) {
      liveChoices[owner[given[i]]]++;
      isLive[given[i]] = 1;
    }
    // Dead ends usually take most of the set with them, and cost less to find than components.
    const choices = this.without(given, (_, next) => liveChoices[next] === 0);
    const roots: number[] = [];
    let count = 0;
    for (const choice of choices) {
      const state = owner[choice];
      if (roots.length === 0 || roots[roots.length - 1] !== state) tarjan.begin[roots[roots.push(state) - 1]] = count;
      for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++)
        successors[count++] = target[branch];
      tarjan.end[state] = count;
    }
    this.budget.spend(given.length + count);
    const parts = new Array<number[] | undefined>(tarjan.run(roots, successors));
    const { component } = tarjan;
    this.touched.length = 0;
    const staying = this.without(choices, (state, next) => component[state] !== component[next]);
    const traps = this.traps(count);
    for (const choice of staying) {
      if (!isLive[choice]) continue;
      (parts[component[owner[choice]]] ??= []).push(choice);
      isLive[choice] = liveChoices[owner[choice]] = 0;
    }
    tarjan.reset();
    return [...traps, ...parts.filter((part) => part !== undefined)];
  }

  /**
   * Splits off the small sets that a lost choice has closed. Where each closes the next, as along a random walk, finding
   * them by components would take a pass for each (Chatterjee and Henzinger 2014). Searches that fail cost one pass in all.
   */
  private traps(branches: number): number[][] {
    const { isLive, liveChoices, touched, owner } = this;
    const limit = Math.ceil(Math.sqrt(branches));
    const traps: number[][] = [];
    for (let failures = 0; failures < limit && touched.length > 0;) {
      const start = touched.pop() as number;
      if (liveChoices[start] === 0) continue;
      const trap = this.choicesReached(start, limit);
      if (!trap) failures++;
      else {
        for (const choice of trap) isLive[choice] = liveChoices[owner[choice]] = 0;
        this.spread([...new Set(trap.map((choice) => owner[choice]))]);
        traps.push(trap.sort(ascending));
      }
    }
    return traps;
  }

  /** The live choices that a run from the state can take, unless they have more than `limit` branches. */
  private choicesReached(start: number, limit: number): number[] | undefined {
    const { firstChoice, firstBranch, target } = this.mdp;
    const [states, choices] = [new Set([start]), [] as number[]];
    let branches = 0;
    for (const state of states) {
      for (let choice = firstChoice[state]; choice < firstChoice[state + 1]; choice++) {
        if (!this.isLive[choice]) continue;
        if ((branches += firstBranch[choice + 1] - firstBranch[choice]) > limit) return undefined;
        for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++) states.add(target[branch]);
        choices.push(choice);
      }
    }
    this.budget.spend(branches);
    return choices;
  }

  /** Drops the live choices with a branch that `leaves`, and those that may then lead to a state without any. */
  private without(choices: readonly number[], leaves: (state: number, next: number) => boolean): number[] {
    const { owner, isLive } = this;
    const { firstBranch, target } = this.mdp;
    const deadEnds: number[] = [];
    for (let i = 0; i < choices.length; i++) {
      const choice = choices[i];
      for (let branch = firstBranch[choice]; branch < firstBranch[choice + 1]; branch++)
        if (leaves(owner[choice], target[branch])) this.drop(choice, deadEnds);
    }
    if (deadEnds.length > 0) this.spread(deadEnds);
    return choices.filter((choice) => isLive[choice]);
  }

  private spread(deadEnds: number[]): void {
    const { first, choices } = this.incoming();
    for (let state = deadEnds.pop(); state !== undefined; state = deadEnds.pop())
      for (let i = first[state]; i < first[state + 1]; i++) this.drop(choices[i], deadEnds);
  }

  private drop(choice: number, deadEnds: number[]): void {
    if (!this.isLive[choice]) return;
    const state = this.owner[choice];
    (--this.liveChoices[state] === 0 ? deadEnds : this.touched).push(state);
    this.isLive[choice] = 0;
  }
}
