import { BUCHI } from "../../automata/acceptance.js";
import type { Total } from "../../automata/automaton.js";
import { exploreTotal } from "../../automata/explore.js";
import { filled, memoize } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import type { Formula } from "../../ltl/formula.js";
import type { LetterMap } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import type { Derivatives } from "../shared/derivatives.js";
import type { Guess } from "../shared/guesses.js";

// Esparza, Křetínský and Sickert 2016, §4 and §5.

/** A state-ranking (Definition 4.6): the states that hold a senior token, oldest first. Ranks count from 0 here. */
export type Ranking = readonly Bdd[];

/** The letters on which a ranking's transition belongs to each set of Definition 4.19. */
export interface TokenEvents {
  /** fail ∪ merge(i), for each rank i up to and including the ranking's length, which stands for all later ranks. */
  readonly bad: readonly Bdd[];
  readonly succeed: readonly Bdd[];
}

/** Which states of a transition system of af or af_G accept when exactly the G-formulas of `guess` hold: 𝒢 ⊨ q. */
export function acceptingUnder({ obligations }: Derivatives, guess: Guess): (state: Bdd) => boolean {
  const assume = obligations.assuming((f) => (guess.has(f) ? TRUE : FALSE));
  return (state) => assume(state) === TRUE;
}

/** The reachable transition system of `derivatives`, with a Büchi mark on the accepting states. */
export function exploreDerivatives(
  derivatives: Derivatives,
  initial: Bdd,
  isAccepting: (state: Bdd) => boolean,
): Total & { keys: readonly number[] } {
  return exploreTotal(derivatives.obligations.alphabet, {
    initial,
    acceptance: BUCHI,
    describe: derivatives.describe,
    row: (state) => {
      const { partition, values } = derivatives.successors(state as Bdd);
      return {
        partition,
        targets: values,
        marks: filled(values.length, isAccepting(state as Bdd) ? mark(0) : NO_MARKS),
      };
    },
  });
}

/** The Mojmir automaton ℳ(ψ, ·) for a subformula G ψ (Definition 5.7), and its rankings, which are numbered. */
export class Mojmir {
  readonly initial: Bdd;
  readonly initialRanking: number;
  private readonly rankings = new TupleNumbering();

  /** `derivatives` must follow af_G, which leaves G-formulas as they are. */
  constructor(
    readonly formula: Formula,
    private readonly derivatives: Derivatives,
  ) {
    this.initial = derivatives.stateOf(derivatives.obligations.encode(formula.operands[0]));
    this.initialRanking = this.rankings.of([this.initial]);
  }

  ranking(number: number): Ranking {
    return this.rankings.values[number] as Ranking;
  }

  /** nxt of Definition 4.10: move the tokens, drop those in sinks, keep the oldest in each state, add a youngest. */
  readonly next: (ranking: number) => LetterMap<number> = memoize((ranking) => {
    const { partition, values } = this.moveTokens(ranking);
    const nextRanking = (moved: Ranking): number =>
      this.rankings.of([...new Set([...moved.filter((q) => !this.isSink(q)), this.initial])]);
    return this.derivatives.obligations.alphabet.joinEqual({ partition, values: values.map(nextRanking) });
  });

  events(number: number, isAccepting: (state: Bdd) => boolean): TokenEvents {
    const { alphabet } = this.derivatives.obligations;
    const { kernel } = alphabet;
    const ranking = this.ranking(number);
    const bad = filled(ranking.length + 1, FALSE);
    const succeed = filled(ranking.length, FALSE);
    const { partition, values } = this.moveTokens(number);
    alphabet.labels(partition).forEach((letters, cell) => {
      const moved = values[cell];
      alphabet.budget.spend(4 * moved.length);
      let isBad = moved.some((q) => this.isSink(q) && !isAccepting(q));
      for (let rank = 0; rank <= moved.length; rank++) {
        if (isBad) bad[rank] = kernel.or(bad[rank], letters);
        if (rank === moved.length) break;
        const q = moved[rank];
        if (!isAccepting(q)) isBad ||= q === this.initial || moved.includes(q, rank + 1);
        else if (!isAccepting(ranking[rank]) || ranking[rank] === this.initial)
          succeed[rank] = kernel.or(succeed[rank], letters);
      }
    });
    return { bad, succeed };
  }

  describe(ranking: number): string {
    return `[${this.ranking(ranking).map(this.derivatives.describe).join(", ")}]`;
  }

  private readonly moveTokens: (ranking: number) => LetterMap<Ranking> = memoize((ranking) =>
    this.derivatives.obligations.alphabet.zip(this.ranking(ranking).map(this.derivatives.successors), (moved) => moved),
  );

  /** Definition 4.7. */
  private isSink(state: Bdd): boolean {
    return state !== this.initial && this.derivatives.successors(state).values.every((next) => next === state);
  }
}
