import { ACCEPT_NONE } from "../../automata/acceptance.js";
import type { Total } from "../../automata/automaton.js";
import { componentsOf } from "../../automata/components.js";
import { exploreTotal, rowOfSteps } from "../../automata/explore.js";
import { statesOf } from "../../automata/graph.js";
import { filled } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isLimit } from "../../ltl/fragments.js";
import { NormalForms } from "../../ltl/rewrite/normal-form.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { NO_MARKS } from "../../symbolic/marks.js";
import type { Context } from "../construction.js";
import { Derivatives } from "../shared/derivatives.js";
import { withOnlyG } from "../shared/guesses.js";
import { Obligations } from "../shared/obligations.js";
import { exploreDerivatives, Mojmir } from "./mojmir.js";

export function isG(f: Formula): boolean {
  return f.operator === "G";
}

/** The master automaton 𝒯(φ) and a Mojmir automaton for each G-subformula. */
export interface Components {
  readonly formula: Formula;
  /** The formulas that the master leaves as they are. */
  readonly suspended: ReadonlySet<Formula>;
  readonly af: Derivatives;
  readonly afG: Derivatives;
  /** Its keys are states of `af`. */
  readonly master: Total & { readonly keys: readonly number[] };
  readonly slaves: readonly Mojmir[];
}

export function buildComponents(input: Formula, { alphabet, forms, isEnabled }: Context): Components {
  const formula = withOnlyG(input, new NormalForms(forms.formulas));
  const obligations = new Obligations(alphabet, formula);
  // Unfolding G F ψ or F G ψ tells the master nothing, and would make its BDDs exponential in the number of such formulas.
  const suspended = new Set(isEnabled("suspend") ? subformulas(formula).filter(isLimit) : []);
  const af = new Derivatives(
    obligations,
    obligations.unfolding((f) => (suspended.has(f) ? obligations.encode(f) : undefined)),
    isEnabled("unfold"),
  );
  const afG = new Derivatives(
    obligations,
    obligations.unfolding((f) => (isG(f) ? obligations.encode(f) : undefined)),
    isEnabled("unfold"),
  );
  const master = exploreDerivatives(af, af.stateOf(obligations.encode(formula)), (state) => state === TRUE);
  return {
    formula,
    suspended,
    af,
    afG,
    master,
    slaves: subformulas(formula)
      .filter(isG)
      .map((g) => new Mojmir(g, afG)),
  };
}

/** The ranking of a Mojmir automaton that is not running. */
export const IDLE = -1;

/** §7.1 (3): for each state of the master, which Mojmir automata matter; undefined where no run can settle and accept. */
function relevantSlaves({ formula, suspended, af, master, slaves }: Components): (readonly boolean[] | undefined)[] {
  const { obligations } = af;
  const component = componentsOf(master);
  const stateOf = new Map(master.keys.map((key, state) => [key, state]));
  // Tokens can only vouch for what lies under a G. A component that always waits for something else must be left.
  const underG = new Set(
    subformulas(formula, (f) => !isG(f))
      .filter(isG)
      .flatMap((g) => subformulas(g)),
  );
  const atBest = obligations.assuming((f) => (underG.has(f) || suspended.has(f) ? TRUE : FALSE));
  const canAccept = filled(component.length, false);
  master.keys.forEach((key, state) => {
    for (const remainder of af.remainders(key as Bdd).values) {
      const isInner = component[stateOf.get(af.stateOf(remainder)) as number] === component[state];
      if (isInner && atBest(remainder) === TRUE) canAccept[component[state]] = true;
    }
  });
  return master.keys.map((key, state) => {
    if (!canAccept[component[state]]) return undefined;
    const mentioned = new Set(obligations.mentions(key as Bdd));
    for (const f of mentioned) for (const operand of f.operands) mentioned.add(operand);
    master.alphabet.budget.spend(mentioned.size + slaves.length);
    return slaves.map((slave) => mentioned.has(slave.formula));
  });
}

/** The transition system of Definition 6.15. */
export interface RabinizerProduct {
  readonly system: Total;
  /** For each state: the master's state, and then each slave's ranking. */
  readonly tuples: readonly (readonly number[])[];
  /** For each state, whether it only waits for the master to move on. */
  readonly isWaiting: readonly boolean[];
}

export function buildProduct(components: Components, onlyRelevant: boolean): RabinizerProduct {
  const { master, slaves } = components;
  const { alphabet } = master;
  const relevant = onlyRelevant ? relevantSlaves(components) : statesOf(master).map(() => filled(slaves.length, true));
  const tuples = new TupleNumbering();
  const keyOf = (state: number, rankings: readonly number[]): number =>
    tuples.of([
      state,
      ...slaves.map((slave, i) =>
        !relevant[state]?.[i] ? IDLE : rankings[i] === IDLE ? slave.initialRanking : rankings[i],
      ),
    ]);
  const idle = { partition: alphabet.whole, values: [IDLE] };
  const system = exploreTotal(alphabet, {
    initial: keyOf(0, filled(slaves.length, IDLE)),
    acceptance: ACCEPT_NONE,
    describe: (key) =>
      tuples.values[key]
        .slice(1)
        .flatMap((ranking, i) => (ranking === IDLE ? [] : slaves[i].describe(ranking)))
        .join(" "),
    row: (key) => {
      const [state, ...rankings] = tuples.values[key];
      const own = {
        partition: master.partitions[state],
        values: master.target.slice(master.first[state], master.first[state + 1]),
      };
      const moves = rankings.map((ranking, i) => (ranking === IDLE ? idle : slaves[i].next(ranking)));
      return rowOfSteps(
        alphabet.zip([own, ...moves], ([next, ...moved]) => ({ target: keyOf(next, moved), marks: NO_MARKS })),
      );
    },
  });
  const own = system.keys.map((key) => tuples.values[key]);
  return { system, tuples: own, isWaiting: own.map(([state]) => !relevant[state]) };
}
