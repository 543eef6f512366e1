import type { Automaton } from "../automata/automaton.js";
import type { Document } from "../automata/document.js";
import { InputError } from "../base/errors.js";
import { mention } from "../base/mentions.js";
import { besideGuessedPast, besidePast } from "../constructions/past/beside.js";
import { smallBuchi } from "../constructions/tableau/tableau.js";
import type { Separation } from "../ltl/past.js";
import type { SolverFactory } from "../minimization/sat.js";
import { runAuto } from "./auto/deterministic.js";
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

/** Translates the future part, and runs the past part beside it. */
export function translateWithPast(job: Job, past: Separation, plan: Plan, solver?: SolverFactory): Document {
  const { name, formula, context, alphabet } = job;
  const { construction } = plan;
  if (construction === "auto")
    return {
      ...convertAutomaton(automatonWithPast(job, past, plan.type !== "nba"), plan, solver),
      name,
      construction: "past",
    };
  if (past.guesses.length > 0)
    throw new InputError(
      `the construction ${construction} cannot take a future operator below a past one; ${mention("construction", "auto")} can`,
    );
  const future = runNamed(CONSTRUCTIONS[construction], formula, context, plan);
  return { ...finish(besidePast(future, past.outputs, alphabet), plan), name, construction };
}
