import type { Total } from "../../automata/automaton.js";
import { enterLastComponents } from "../../automata/components.js";
import { rebuild } from "../../automata/explore.js";
import { maximum, memoize, range } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { printFormula } from "../../ltl/syntax/print.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import type { Construction, Context } from "../construction.js";
import { type Guess, guessesFor } from "../shared/guesses.js";
import { type SymbolicPair, type Transitions, withPairs } from "../shared/symbolic-pairs.js";
import { acceptingUnder, exploreDerivatives } from "./mojmir.js";
import { buildComponents, buildProduct, type Components, IDLE, isG, type RabinizerProduct } from "./product.js";

// Esparza, Křetínský and Sickert 2016, §6.4.

/** The Rabin pair of one Mojmir automaton at one rank, over the states of the product. */
interface RankPair {
  readonly slave: number;
  readonly rank: number;
  readonly fin: Transitions;
  readonly inf: Transitions;
}

/** Acc^𝒢(ψ) for each rank at which some token succeeds. An idle automaton demands nothing. */
function rankPairs({ afG, slaves }: Components, { tuples }: RabinizerProduct, slave: number, guess: Guess): RankPair[] {
  const isAccepting = acceptingUnder(afG, guess);
  const eventsOf = memoize((ranking: number) => slaves[slave].events(ranking, isAccepting));
  const events = tuples.map((tuple) => (tuple[1 + slave] === IDLE ? undefined : eventsOf(tuple[1 + slave])));
  return range(maximum(events.map((own) => own?.succeed.length ?? 1)))
    .map((rank) => ({
      slave,
      rank,
      fin: events.map((own) => (own ? own.bad[Math.min(rank, own.bad.length - 1)] : FALSE)),
      inf: events.map((own) => (own ? (own.succeed.at(rank) ?? FALSE) : rank === 0 ? TRUE : FALSE)),
    }))
    .filter(({ inf }) => inf.some((letters) => letters !== FALSE));
}

/** The disjuncts Acc^𝒢_r of Definition 6.15, one for each guess 𝒢 and vector r of ranks. */
function acceptingPairs(
  components: Components,
  product: RabinizerProduct,
  guesses: readonly Guess[],
  isUnfolded: boolean,
): SymbolicPair[] {
  const { af, master, slaves, suspended } = components;
  const { obligations } = af;
  const { kernel, budget } = obligations.alphabet;
  const nested = slaves.map((slave) => subformulas(slave.formula.operands[0]).filter(isG));
  /** G ψ, and F G ψ if the master does not unfold that. */
  const granted = slaves.map(({ formula }) =>
    kernel.andAll([formula, ...[...suspended].filter((f) => f.operands[0] === formula)].map(obligations.encode)),
  );
  const keys = new TupleNumbering();
  const known: RankPair[][] = [];
  const pairsOf = (slave: number, guess: Guess): RankPair[] =>
    (known[keys.of([slave, ...nested[slave].map((g) => (guess.has(g) ? 1 : 0))])] ??= rankPairs(
      components,
      product,
      slave,
      guess,
    ));

  return guesses.flatMap((guess) => {
    // Definition 6.15 as printed omits this substitution, which Definition 6.6 has and G(X a | G X b) needs.
    const assumeRest = obligations.assuming((f) => (isG(f) && !guess.has(f) ? FALSE : undefined));
    /** G ψ ∧ 𝒮(sr, r). In unfolded form the master's G ψ also speaks of ψ at the current position. */
    const vouchedFor = ({ slave, rank }: RankPair, ranking: number): Bdd => {
      if (ranking === IDLE) return TRUE;
      const mojmir = slaves[slave];
      const tokens = [...mojmir.ranking(ranking).slice(rank), isUnfolded ? mojmir.initial : TRUE];
      return kernel.andAll([granted[slave], ...tokens.map(assumeRest)]);
    };
    const vectors = range(slaves.length)
      .filter((slave) => guess.has(slaves[slave].formula))
      .reduce<RankPair[][]>(
        (all, slave) => {
          const options = pairsOf(slave, guess);
          budget.spend(8 * all.length * options.length);
          return all.flatMap((vector) => options.map((pair) => [...vector, pair]));
        },
        [[]],
      );
    return vectors.map((vector) => {
      budget.spend(product.tuples.length * (1 + 4 * vector.length));
      const outsideM = product.tuples.map((tuple, state) => {
        if (product.isWaiting[state]) return TRUE;
        const premise = kernel.andAll(vector.map((pair) => vouchedFor(pair, tuple[1 + pair.slave])));
        return kernel.implies(premise, master.keys[tuple[0]] as Bdd) ? FALSE : TRUE;
      });
      return { fins: [outsideM, ...vector.map(({ fin }) => fin)], infs: vector.map(({ inf }) => inf) };
    });
  });
}

function buildRabinizer(formula: Formula, context: Context): Total {
  const { alphabet, isEnabled } = context;
  const components = buildComponents(formula, context);
  const product = buildProduct(components, isEnabled("relevant"));
  const guesses = guessesFor(components.formula, isG, isEnabled("guesses"), alphabet.budget);
  const automaton = withPairs(
    product.system,
    acceptingPairs(components, product, guesses, isEnabled("unfold")),
    isEnabled("pairs"),
  );
  if (!isEnabled("initial-states")) return automaton;
  // §7.1 (2): the language depends on the master's state alone, so the rankings may start anywhere they recur.
  const { target, entry } = enterLastComponents(
    automaton,
    automaton.keys.map((state) => product.tuples[state][0]),
  );
  return entry.every((other, state) => other === state)
    ? automaton
    : rebuild<Total>({ ...automaton, target, initial: [entry[0]] });
}

/**
 * The master automaton, marked where it has reached true, and then the Mojmir automaton of each G-subformula, marked
 * where a token has succeeded if all G-subformulas hold.
 */
export function rabinizerParts(formula: Formula, context: Context): { name: string; automaton: Total }[] {
  const { afG, master, slaves } = buildComponents(formula, context);
  const isAccepting = acceptingUnder(afG, new Set(slaves.map((slave) => slave.formula)));
  return [
    { name: `master automaton of ${printFormula(formula)}`, automaton: master },
    ...slaves.map((slave) => ({
      name: `Mojmir automaton of ${printFormula(slave.formula)}`,
      automaton: exploreDerivatives(afG, slave.initial, isAccepting),
    })),
  ];
}

export const rabinizer: Construction = {
  summary: "master automaton, Mojmir automata and state rankings",
  result: "deterministic",
  optimisations: {
    unfold: "use unfolded formulas as states (§7.1, item 1)",
    "initial-states": "start the rankings in states that recur (§7.1, item 2)",
    relevant: "run a Mojmir automaton only where the master needs it (§7.1, item 3)",
    suspend: "leave G F and F G formulas folded in the master",
    guesses: "consider only the sets of G-subformulas that the formula's shape can use",
    pairs: "remove redundant pairs and sets (§7.2)",
  },
  build: buildRabinizer,
};
