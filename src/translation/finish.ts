import { canonicalize, renumber, simplifyCondition } from "../acceptance/convert.js";
import { ACCEPT_NONE, recognize } from "../automata/acceptance.js";
import type { Automaton } from "../automata/automaton.js";
import { complete } from "../automata/complete.js";
import type { InfiniteDocument } from "../automata/document.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { edited, explore } from "../automata/explore.js";
import { countStates } from "../automata/graph.js";
import { dropRejectingSinks, keepStates } from "../automata/trim.js";
import { ALLOWANCES } from "../base/allowances.js";
import { separateJumps } from "../buchi/epsilon.js";
import { markGoalsOnArrival } from "../buchi/goals.js";
import { toStateBased } from "../minimization/state-based.js";
import { TRUE } from "../symbolic/bdd.js";
import { NO_MARKS } from "../symbolic/marks.js";
import type { Plan } from "./plan.js";

function emptyLanguage({ alphabet }: Automaton, isComplete: boolean): Automaton {
  const edges = isComplete ? [{ label: TRUE, target: 0, marks: NO_MARKS }] : [];
  return explore(alphabet, { initial: [0], acceptance: ACCEPT_NONE, describe: () => "false", edges: () => edges });
}

function withCondition(automaton: Automaton, { type, shape, effort, isEnabled }: Plan): Automaton {
  if (type === "dela") {
    if (isEnabled("acceptance"))
      return simplifyCondition(automaton, shape.stateBased ?? false, ALLOWANCES[effort].condition);
    return { ...automaton, acceptance: recognize(automaton.acceptance) };
  }
  return (isEnabled("acceptance") ? undefined : renumber(automaton, shape.kind)) ?? canonicalize(automaton, shape);
}

/** The last steps for an automaton whose transitions admit the plan's shape: sinks, marks on states, the condition. */
export function finish(built: Automaton, plan: Plan): InfiniteDocument {
  const { stateBased = false } = plan.shape;
  built.alphabet.budget.phase = "fitting the condition";
  let automaton = stateBased ? toStateBased(built, plan.isEnabled("bisimulation")) : built;
  const isNonEmpty = nonEmptyStates(automaton);
  if (!automaton.initial.some((state) => isNonEmpty[state])) automaton = emptyLanguage(automaton, plan.complete);
  else if (plan.complete) automaton = complete(automaton);
  else automaton = plan.isEnabled("prune") ? keepStates(automaton, isNonEmpty) : dropRejectingSinks(automaton);
  automaton.alphabet.budget.checkStates(countStates(automaton));
  automaton = withCondition(automaton, plan);
  if ((plan.type === "ldba" || plan.type === "gfm") && !stateBased && plan.isEnabled("acceptance"))
    automaton = markGoalsOnArrival(automaton);
  if (!plan.stateLabels) automaton = edited(automaton, { describe: undefined });
  return { words: "infinite", stateBased, ...(plan.epsilon ? separateJumps(automaton) : { automaton }) };
}
