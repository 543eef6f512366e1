import { BUCHI } from "../../automata/acceptance.js";
import { type Automaton, type Edge, outgoing } from "../../automata/automaton.js";
import { complete } from "../../automata/complete.js";
import { branchingOf, explore } from "../../automata/explore.js";
import { intersection } from "../../automata/product.js";
import { trim } from "../../automata/trim.js";
import { ALLOWANCES, THRESHOLDS } from "../../base/allowances.js";
import { PairNumbering } from "../../base/tuples.js";
import { degeneralize } from "../../buchi/generalized.js";
import { reduceForward } from "../../buchi/simulation.js";
import type { Context } from "../../constructions/construction.js";
import { withoutNeedlessGuesses } from "../../constructions/retrying/needless-guesses.js";
import { retryingAutomaton } from "../../constructions/retrying/retrying.js";
import type { Formula } from "../../ltl/formula.js";
import { BOOLEAN, CO_SAFETY, isIn, PREFIX_INDEPENDENT, under } from "../../ltl/fragments.js";
import { type NormalForms, spread } from "../../ltl/rewrite/normal-form.js";
import { TRUE } from "../../symbolic/bdd.js";
import { NO_MARKS } from "../../symbolic/marks.js";
import type { Plan } from "../plan.js";
import { runAuto } from "./deterministic.js";

function goalOf(f: Formula): Formula | undefined {
  const goal = under(f, "G", "F");
  return goal && isIn(goal, CO_SAFETY) ? goal : undefined;
}

/**
 * Memory for the condition is deterministic, and a controller can mimic its moves in a state that simulates forward,
 * so neither step takes a strategy away. Backward simulation would.
 */
export function fitted(generalized: Automaton, { shape }: Plan): Automaton {
  const reduced = (own: Automaton): Automaton =>
    own.alphabet.budget.optional(THRESHOLDS.simulationWork, () => reduceForward(own)) ?? own;
  return reduced(shape.kind === "buchi" ? degeneralize(reduced(generalized)) : generalized);
}

/** Whether a formula is a conjunction with a goal that looks ahead, or with an alternative that has one. */
function hasGoal(f: Formula, forms: NormalForms): boolean {
  return spread("&", f, forms).some((part) => {
    const goal = goalOf(part);
    return goal ? !isIn(goal, BOOLEAN) : alternativesOf(part, forms).length > 0;
  });
}

/** The disjuncts with such a goal in which no prefix matters, so that a run can turn to them at any time. */
function alternativesOf(f: Formula, forms: NormalForms): Formula[] {
  return f.operator === "|" ? f.operands.filter((own) => isIn(own, PREFIX_INDEPENDENT) && hasGoal(own, forms)) : [];
}

/**
 * The union of a Büchi automaton with `alternatives` for languages in which no prefix matters. The jumps to them stay on
 * offer for ever, so a controller follows `first` until its end component shows which language holds.
 */
function withJumps(first: Automaton, alternatives: readonly Automaton[]): Automaton {
  const parts = [complete(first), ...alternatives];
  const keys = new PairNumbering();
  const jumps = alternatives.map(({ initial }, i): Edge => ({
    label: TRUE,
    target: keys.of(i + 1, initial[0]),
    marks: NO_MARKS,
  }));
  return explore(first.alphabet, {
    initial: [keys.of(0, parts[0].initial[0])],
    acceptance: BUCHI,
    edges: (key) => {
      const part = keys.left[key];
      const own = outgoing(parts[part], keys.right[key]).map((edge) => ({
        ...edge,
        target: keys.of(part, edge.target),
      }));
      return part === 0 ? [...own, ...jumps] : own;
    },
  });
}

function either(disjunction: Formula, context: Context, plan: Plan): Automaton {
  const { forms } = context;
  const alternatives = alternativesOf(disjunction, forms);
  const others = forms.make(
    "|",
    disjunction.operands.filter((own) => !alternatives.includes(own)),
  );
  return withJumps(
    degeneralize(runAuto(others, context, plan).automaton),
    alternatives.map((own) => degeneralize(all(own, context, plan))),
  );
}

/** A product of automata that are good for MDPs is so too: a controller resolves the choices of each on its own. */
function all(conjunction: Formula, context: Context, plan: Plan): Automaton {
  const { alphabet, forms } = context;
  const parts = spread("&", conjunction, forms);
  const goals = parts.flatMap((part) => goalOf(part) ?? []);
  const disjunctions = parts.filter((part) => alternativesOf(part, forms).length > 0);
  const others = parts.filter((part) => !goalOf(part) && !disjunctions.includes(part));
  const work = ALLOWANCES[plan.effort].merging;
  const factors = [
    ...(others.length > 0 ? [runAuto(forms.make("&", others), context, plan).automaton] : []),
    ...disjunctions.map((own) => either(own, context, plan)),
    ...(goals.length > 0 ? [withoutNeedlessGuesses(retryingAutomaton(goals, alphabet), work)] : []),
  ];
  return fitted(trim(factors.reduce((a, b) => intersection(alphabet, branchingOf(a), branchingOf(b)))), plan);
}

/** An automaton that retries the recurring goals beside one for the rest, if some goal looks ahead. */
export function retrying(formula: Formula, context: Context, plan: Plan): Automaton | undefined {
  return hasGoal(formula, context.forms) ? all(formula, context, plan) : undefined;
}
