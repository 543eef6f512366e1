import { mapped, memoize } from "../../base/collections.js";
import type { LetterMap } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import type { Obligations, Unfold } from "./obligations.js";

/**
 * The transition system of the after function. Its states are unfolded obligations, which identifies all that have
 * the same successors; with `isUnfolded` off they are the obligations themselves.
 */
export class Derivatives {
  /** An obligation that each state stands for. */
  private readonly meanings = new Map<Bdd, Bdd>([
    [TRUE, TRUE],
    [FALSE, FALSE],
  ]);

  constructor(
    readonly obligations: Obligations,
    readonly unfold: Unfold = obligations.unfolding(),
    private readonly isUnfolded: boolean = true,
  ) {}

  readonly stateOf: (obligation: Bdd) => Bdd = memoize((given) => {
    const obligation = this.obligations.simplify(given);
    const state = this.isUnfolded ? this.unfold(obligation) : obligation;
    if (!this.meanings.has(state)) this.meanings.set(state, obligation);
    return state;
  });

  /** What remains to be satisfied after each letter. */
  remainders(state: Bdd): LetterMap<Bdd> {
    return this.obligations.alphabet.cut(this.isUnfolded ? state : this.unfold(state));
  }

  readonly successors: (state: Bdd) => LetterMap<Bdd> = memoize((state) => {
    const { partition, values } = this.remainders(state);
    return { partition, values: mapped(values, (obligation) => this.stateOf(obligation)) };
  });

  readonly describe = (state: number): string => this.obligations.print(this.meanings.get(state as Bdd) ?? FALSE);
}
