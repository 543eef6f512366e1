import type { Automaton } from "../automata/automaton.js";
import { type Document, documentOf } from "../automata/document.js";
import { documentOfDfa } from "../automata/finite/document.js";
import { InputError } from "../base/errors.js";
import { separateJumps } from "../buchi/epsilon.js";
import { translateFinite } from "../constructions/finite/compose.js";
import { rabinizerParts } from "../constructions/rabinizer/rabinizer.js";
import { firstToFinish } from "../constructions/shared/race.js";
import { smallBuchi } from "../constructions/tableau/tableau.js";
import type { SolverFactory } from "../minimization/sat.js";
import { methodsFor, runAuto } from "./auto/deterministic.js";
import { runGoodForMdps } from "./auto/good-for-mdps.js";
import { runNondeterministic } from "./auto/nondeterministic.js";
import { monitorOf } from "./closure.js";
import { CONSTRUCTIONS } from "./constructions.js";
import { withFallback } from "./efforts.js";
import { finish } from "./finish.js";
import type { Job } from "./job.js";
import { runNamed } from "./named.js";
import type { AutomatonType } from "./output-types.js";
import { automatonWithPast, translateWithPast } from "./past.js";
import { type Plan, planFor } from "./plan.js";
import { withStateLabels } from "./state-labels.js";

export function translateJob(job: Job, plan: Plan, solver?: SolverFactory): Document {
  if (!plan.stateLabels) return documentFor(job, plan, solver);
  // The tableau's own description of a state is a formula too.
  const isDescribed = plan.construction !== "auto" && plan.construction !== "tableau";
  const labelled = withStateLabels(documentFor(job, { ...plan, epsilon: false }, solver), job.parsed, isDescribed);
  return plan.epsilon && labelled.words === "infinite"
    ? { ...labelled, ...separateJumps(labelled.automaton) }
    : labelled;
}

type Builder = (job: Job, plan: Plan, solver?: SolverFactory) => Document;

/** For the types that every construction can make. `auto` is what the default one runs on a formula without past. */
function omega(auto: typeof runAuto): Builder {
  return (job, plan, solver) => {
    const { name, formula, context } = job;
    if (job.past) return translateWithPast(job, job.past, plan, solver);
    if (plan.construction !== "auto") {
      const automaton = runNamed(CONSTRUCTIONS[plan.construction], formula, context, plan);
      return { name, construction: plan.construction, ...finish(automaton, plan) };
    }
    return withFallback(plan, (own) => {
      const { automaton, method } = auto(formula, context, own, own === plan ? solver : undefined);
      // Turning auto's optimisations off leaves the shared last steps on: they are not among them.
      return { name, construction: method, ...finish(automaton, { ...own, isEnabled: () => true }) };
    });
  };
}

/** Whichever of a deterministic automaton and the tableau is built first. */
export function anyAutomatonFor(job: Job): Automaton {
  const { formula, context, past, alphabet } = job;
  if (past) return automatonWithPast(job, past, true);
  const [composed] = methodsFor(formula, context, planFor({ type: "dela", effort: "fast" }));
  const ways = [(): Automaton => composed.run().automaton, (): Automaton => smallBuchi(formula, alphabet)];
  return firstToFinish(ways, alphabet.budget).result;
}

const BUILDERS: Record<AutomatonType, Builder> = {
  dra: omega(runAuto),
  dgra: omega(runAuto),
  dsa: omega(runAuto),
  dpa: omega(runAuto),
  dela: omega(runAuto),
  ldba: omega(runAuto),
  nba: omega(runNondeterministic),
  gfm: omega(runGoodForMdps),
  dba: omega(runAuto),
  monitor: (job, plan) => ({ ...monitorOf(anyAutomatonFor(job), plan), name: job.name, construction: "closure" }),
  dfa: ({ name, formula, context, alphabet }, { complete }) =>
    documentOfDfa(translateFinite(formula, context.forms.formulas, alphabet), complete, {
      name,
      construction: "derivatives",
    }),
};

function documentFor(job: Job, plan: Plan, solver?: SolverFactory): Document {
  job.alphabet.budget.phase = "building";
  return BUILDERS[plan.type](job, plan, solver);
}

/** Rabinizer's master automaton and Mojmir automata for a formula. */
export function partsOf({ formula, context, past }: Job): Document[] {
  if (past) throw new InputError("Rabinizer's master and Mojmir automata have no past operators");
  return rabinizerParts(formula, context).map(({ name, automaton }) => ({
    ...documentOf(automaton, true),
    name,
    construction: "rabinizer",
  }));
}
