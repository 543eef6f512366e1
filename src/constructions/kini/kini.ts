import { BUCHI } from "../../automata/acceptance.js";
import type { Automaton, Edge } from "../../automata/automaton.js";
import { explore } from "../../automata/explore.js";
import { filled, memoize, range } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isJunction, isLimit } from "../../ltl/fragments.js";
import { NormalForms } from "../../ltl/rewrite/normal-form.js";
import { printFormula } from "../../ltl/syntax/print.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { mark, NO_MARKS } from "../../symbolic/marks.js";
import type { Construction, Context } from "../construction.js";
import { withOnlyG } from "../shared/guesses.js";
import { Obligations } from "../shared/obligations.js";
import { ALPHA, BETA, Closure, GAMMA, OPEN, type Prediction } from "./predictions.js";

// Kini and Viswanathan 2017, Definition 10.

/** (μ, ν, π, m), with the obligation μ in two parts. */
interface State {
  /** The conjunction of the external formulas of μ; true once μ is ex-free. */
  readonly external: Bdd;
  readonly internal: Bdd;
  /** ν: what would show that the F-formula under the counter has been met. */
  readonly carry: Bdd;
  readonly counter: number;
  readonly prediction: Prediction;
}

/** The effect of one ex-choice λ: the letters it allows, the G-formulas it needs now, and what it leaves for later. */
interface Choice {
  readonly label: Bdd;
  readonly asserted: readonly Formula[];
  readonly rest: Bdd;
}

/** The ex-choices for a conjunction of external formulas; those that only ask for more than another are left out. */
function exChoices(obligations: Obligations, postpone: boolean): (external: Bdd) => Choice[] {
  const { alphabet } = obligations;
  const { kernel } = alphabet;
  const assertedBy = new Map<number, Formula>();
  const unfold = obligations.unfolding((f) => {
    if (f.operator !== "G") return undefined;
    const variable = kernel.newVariable();
    assertedBy.set(variable, f);
    return kernel.literal(variable);
  });
  const isFairness = (f: Formula): boolean => subformulas(f, isJunction).every((g) => isJunction(g) || isLimit(g));
  return memoize((external) => {
    const { partition, values } = alphabet.cut(unfold(external));
    const choices = values.flatMap((remainder, cell) =>
      alphabet
        .covers()
        .cubes(remainder)
        .map((cube) => ({
          label: alphabet.labels(partition)[cell],
          asserted: cube.flatMap((variable) => assertedBy.get(variable) ?? []),
          rest: kernel.andAll(
            cube.filter((variable) => !assertedBy.has(variable)).map((variable) => kernel.literal(variable)),
          ),
        })),
    );
    const mustWait = choices.some(({ rest }) => rest !== TRUE);
    if (!postpone || !mustWait || !obligations.mentions(external).every(isFairness)) return choices;
    // No prefix matters to these formulas, so all choices can be made at one later moment.
    return [{ label: TRUE, asserted: [], rest: external }, ...choices.filter(({ rest }) => rest === TRUE)];
  });
}

function buildKini(input: Formula, { alphabet, forms, isEnabled }: Context): Automaton {
  const { kernel } = alphabet;
  const formula = withOnlyG(input, new NormalForms(forms.formulas));
  const closure = new Closure(formula, forms.formulas, alphabet.budget);
  const { members } = closure;
  const obligations = new Obligations(alphabet, formula);
  const choicesOf = exChoices(obligations, isEnabled("postpone"));
  const bodyOf = (member: number): Bdd => obligations.encode(members[member].operands[0]);
  const predictions = new TupleNumbering();
  /** ∇(·, (σ, π)) for internal formulas, with σ symbolic. */
  const derivativeUnder = memoize((number: number) => {
    const holds = (f: Formula): boolean => closure.holds(predictions.values[number], f);
    return obligations.unfolding((f) => {
      if (f.operator === "F" || f.operator === "G") return holds(f) ? TRUE : FALSE;
      return f.operator === "X" || holds(f) ? undefined : FALSE;
    });
  });

  const keys = new TupleNumbering();
  const keyOf = (s: State): number =>
    keys.of([s.external, s.internal, s.carry, s.counter, predictions.of(s.prediction)]);
  const stateOf = (key: number): State => {
    const [external, internal, carry, counter, prediction] = keys.values[key];
    return {
      external: external as Bdd,
      internal: internal as Bdd,
      carry: carry as Bdd,
      counter,
      prediction: predictions.values[prediction],
    };
  };

  /** Rules (c) and (d): the counter's moves under `now`, and whether each completes a round. */
  const count = (state: State, now: Prediction): { label: Bdd; carry: Bdd; counter: number; isRound: boolean }[] => {
    const derivative = derivativeUnder(predictions.of(now));
    const recurring = range(members.length).filter((i) => members[i].operator === "F" && now[i] === GAMMA);
    const isSettled = state.external === TRUE && !now.includes(BETA);
    const outcomes = (obligation: Bdd): { label: Bdd; rest: Bdd }[] => {
      const { partition, values } = alphabet.cut(derivative(obligation));
      return values.map((rest, cell) => ({ label: alphabet.labels(partition)[cell], rest }));
    };
    if (!isEnabled("counter")) {
      const counter = state.carry === TRUE ? (state.counter + 1) % (recurring.length + 1) : state.counter;
      const body = counter === 0 ? TRUE : bodyOf(recurring[counter - 1]);
      if (state.carry === TRUE)
        return [{ label: TRUE, carry: body, counter, isRound: isSettled && state.counter === 0 }];
      return outcomes(state.carry).map(({ label, rest }) => ({
        label,
        carry: kernel.or(rest, body),
        counter,
        isRound: false,
      }));
    }
    const from = (counter: number, carry: Bdd, letters: Bdd): ReturnType<typeof count> => {
      if (counter === recurring.length || !isSettled)
        return [{ label: letters, carry: FALSE, counter: 0, isRound: isSettled }];
      return outcomes(kernel.or(carry, bodyOf(recurring[counter]))).flatMap(({ label, rest }) => {
        const both = kernel.and(letters, label);
        if (both === FALSE) return [];
        return rest === TRUE ? from(counter + 1, FALSE, both) : [{ label: both, carry: rest, counter, isRound: false }];
      });
    };
    return from(state.counter, state.carry, TRUE);
  };

  /** The predictions for this position under which the G-formulas that a choice needs are true. */
  const asserting = (prediction: Prediction, asserted: readonly Formula[]): Prediction[] => {
    const indices = asserted.map((g) => closure.indexOf(g));
    if (indices.some((i) => prediction[i] === BETA || prediction[i] === GAMMA)) return [];
    const raised = prediction.map((value, i) => (indices.includes(i) ? ALPHA : value));
    return closure.decide(
      raised,
      indices.flatMap((i) => closure.supports(i)),
    );
  };

  const step = (state: State, choice: Choice, now: Prediction): Edge[] => {
    const counted = count(state, now);
    return closure.successors(now).flatMap((next) => {
      // Rule (b), with Ψ of equation (1).
      const due = range(members.length).filter((i) =>
        members[i].operator === "G" ? now[i] === ALPHA : now[i] === BETA && next[i] === ALPHA,
      );
      const unfolded = derivativeUnder(predictions.of(now))(kernel.andAll([state.internal, ...due.map(bodyOf)]));
      const { partition, values } = alphabet.cut(kernel.and(unfolded, choice.label));
      return values.flatMap((internal, cell) =>
        counted.flatMap(({ label, carry, counter, isRound }) => {
          const letters = internal === FALSE ? FALSE : kernel.and(label, alphabet.labels(partition)[cell]);
          if (letters === FALSE) return [];
          const target = keyOf({ external: choice.rest, internal, carry, counter, prediction: next });
          return [{ label: letters, target, marks: isRound ? mark(0) : NO_MARKS }];
        }),
      );
    });
  };

  const undecided = filled(members.length, OPEN);
  const start = {
    external: obligations.encode(formula),
    internal: TRUE,
    carry: isEnabled("counter") ? FALSE : TRUE,
    counter: 0,
  };
  const initial = isEnabled("late-predictions") ? [undecided] : closure.decide(undecided, range(members.length));
  return explore(alphabet, {
    initial: initial.map((prediction) => keyOf({ ...start, prediction })),
    acceptance: BUCHI,
    describe: (key) => {
      const { external, internal, carry, counter, prediction } = stateOf(key);
      const predicted = members.flatMap((f, i) =>
        prediction[i] === OPEN ? [] : `${"αβγ"[prediction[i]]}: ${printFormula(f)}`,
      );
      return [
        obligations.print(kernel.and(external, internal)),
        obligations.print(carry),
        `{${predicted.join(", ")}}`,
        counter,
      ].join("; ");
    },
    edges: (key) => {
      const state = stateOf(key);
      return choicesOf(state.external).flatMap((choice) =>
        asserting(state.prediction, choice.asserted).flatMap((now) => step(state, choice, now)),
      );
    },
  });
}

export const kini: Construction = {
  summary: "Kini and Viswanathan; sound for qualitative MDP questions only",
  result: "limit-deterministic",
  hasSeveralStarts: true,
  optimisations: {
    "late-predictions": "predict a formula only when an obligation first depends on it",
    postpone: "make the choices of a fairness formula all at once",
    counter: "start the counter only in the deterministic part, and let it advance several places on one letter",
  },
  build: buildKini,
};
