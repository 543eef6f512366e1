import { ACCEPT_ALL } from "../automata/acceptance.js";
import type { Automaton } from "../automata/automaton.js";
import { complete } from "../automata/complete.js";
import { type Document, documentOf } from "../automata/document.js";
import { edited, rebuild } from "../automata/explore.js";
import { trim } from "../automata/trim.js";
import { filled } from "../base/collections.js";
import { asTotal } from "../checking/languages.js";
import { reduceByResiduals } from "../minimization/reduce.js";
import { NO_MARKS } from "../symbolic/marks.js";
import type { Plan } from "./plan.js";

/** An automaton for the safety closure: the words of which every prefix can be continued to an accepted word. */
export function closureOf(automaton: Automaton): Automaton {
  const live = trim(automaton);
  return rebuild(edited(live, { acceptance: ACCEPT_ALL, marks: filled(live.target.length, NO_MARKS) }));
}

/** The minimal deterministic automaton for the safety closure (Tabakov and Vardi, RV 2010). */
export function monitorOf(automaton: Automaton, plan: Plan): Document {
  const minimal = closureOf(reduceByResiduals(asTotal(closureOf(automaton)), Infinity).automaton);
  const named = plan.stateLabels ? minimal : edited(minimal, { describe: undefined });
  return documentOf(plan.complete ? complete(named) : named, plan.shape.stateBased && !plan.complete);
}
