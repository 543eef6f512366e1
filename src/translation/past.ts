import type { Automaton } from "../automata/automaton.js";
import { type Document, sizeOf } from "../automata/document.js";
import { trim } from "../automata/trim.js";
import { THRESHOLDS } from "../base/allowances.js";
import { minBy } from "../base/collections.js";
import { InputError } from "../base/errors.js";
import { mention } from "../base/mentions.js";
import { besideGuessedPast, besidePast } from "../constructions/past/beside.js";
import { smallBuchi } from "../constructions/tableau/tableau.js";
import type { Separation } from "../ltl/past.js";
import type { SolverFactory } from "../minimization/sat.js";
import { runAuto } from "./auto/deterministic.js";
import { fitted, retrying } from "./auto/retrying.js";
import { CONSTRUCTIONS } from "./constructions.js";
import { convertAutomaton } from "./conversion.js";
import { finish } from "./finish.js";
import type { Job } from "./job.js";
import { runNamed } from "./named.js";
import { type Plan, planFor } from "./plan.js";

/** Some automaton for a formula with past operators: deterministic if `isDeterministic` and nothing has to be guessed. */
export function automatonWithPast(
  { formula, context, alphabet }: Job,
  { outputs, guesses }: Separation,
  isDeterministic: boolean,
): Automaton {
  if (guesses.length > 0 || !isDeterministic)
    return besideGuessedPast(smallBuchi(formula, context.alphabet), outputs, guesses, alphabet);
  // What is merged now may have to be told apart again beside the past, so the search waits until then.
  const { automaton } = runAuto(formula, context, planFor({ type: "dela", effort: "fast" }));
  return besidePast(automaton, outputs, alphabet);
}

/** The past adds no choice, so an automaton that retries its goals stays good for MDPs beside it. */
function retryingBesidePast(
  { formula, context, alphabet }: Job,
  { outputs }: Separation,
  plan: Plan,
): Document | undefined {
  const future = retrying(formula, context, { ...plan, type: "gfm" });
  return (
    future && finish(fitted(trim(besidePast(future, outputs, alphabet)), plan), { ...plan, isEnabled: () => true })
  );
}

/** Translates the future part, and runs the past part beside it. */
export function translateWithPast(job: Job, past: Separation, plan: Plan, solver?: SolverFactory): Document {
  const { name, formula, context, alphabet } = job;
  const { construction } = plan;
  if (construction === "auto") {
    const { budget } = alphabet;
    const converted = (): Document => convertAutomaton(automatonWithPast(job, past, plan.type !== "nba"), plan, solver);
    const mayRetry = (plan.type === "gfm" || plan.type === "nba") && past.guesses.length === 0;
    const retried = mayRetry
      ? budget.optional(THRESHOLDS.retryingWork, () => retryingBesidePast(job, past, plan))
      : undefined;
    const rival = retried ? budget.optional(THRESHOLDS.retryingWork, converted) : converted();
    return {
      ...minBy(
        [rival, retried].filter((own) => own !== undefined),
        sizeOf,
      ),
      name,
      construction: "past",
    };
  }
  if (past.guesses.length > 0)
    throw new InputError(
      `the construction ${construction} cannot take a future operator below a past one; ${mention("construction", "auto")} can`,
    );
  const future = runNamed(CONSTRUCTIONS[construction], formula, context, plan);
  return { ...finish(besidePast(future, past.outputs, alphabet), plan), name, construction };
}
