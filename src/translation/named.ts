import { addMemory, canonicalize, renumber } from "../acceptance/convert.js";
import { dropRedundantMarks } from "../acceptance/redundant-marks.js";
import type { Automaton, Total } from "../automata/automaton.js";
import { totalize } from "../automata/complete.js";
import { countStates } from "../automata/graph.js";
import { collapseEmptyStates, trim } from "../automata/trim.js";
import { minBy } from "../base/collections.js";
import { degeneralize, withOneStart, withoutExtraStart } from "../buchi/generalized.js";
import { toLimitDeterministic } from "../buchi/limit-deterministic.js";
import type { Construction, Context } from "../constructions/construction.js";
import type { Formula } from "../ltl/formula.js";
import { quotientByBisimulation } from "../minimization/bisimulation.js";
import { finalSize } from "../minimization/state-based.js";
import { isDeterministicType } from "./output-types.js";
import type { Plan } from "./plan.js";

/** The quotient, and once more after the marks are in a normal form that lets it see more. */
function quotient(automaton: Automaton, { shape, type, isEnabled }: Plan): Automaton {
  if (!isEnabled("bisimulation")) return automaton;
  const merged = quotientByBisimulation(automaton);
  if (!isEnabled("acceptance") || type === "dela" || countStates(merged) === 1) return merged;
  const normal = quotientByBisimulation(canonicalize(merged, { ...shape, stateBased: false }));
  return minBy([normal, merged], (candidate) => finalSize(candidate, shape));
}

/** From a deterministic construction's result to the plan's type, with no reduction but the shared ones. */
export function convertTotal(native: Total, plan: Plan): Automaton {
  const { shape, isEnabled } = plan;
  let total = isEnabled("prune") ? collapseEmptyStates(native) : native;
  if (isEnabled("acceptance")) total = dropRedundantMarks(total);
  if (isEnabled("bisimulation")) total = quotientByBisimulation(total);
  if (!isDeterministicType(plan.type)) {
    return quotient(
      toLimitDeterministic(total, { minimizePart: (part) => addMemory(part, shape.kind), work: 0 }),
      plan,
    );
  }
  const isOfKind = shape.kind === "generalized-rabin" || renumber(total, shape.kind) !== undefined;
  return quotient(isOfKind ? total : addMemory(total, shape.kind), plan);
}

/** Runs a published construction and converts its result. */
export function runNamed(construction: Construction, formula: Formula, context: Context, plan: Plan): Automaton {
  const native = construction.build(formula, context);
  if (construction.result === "deterministic") return convertTotal(totalize(native), plan);
  const pruned = plan.isEnabled("prune") ? trim(native) : native;
  const started = construction.hasSeveralStarts ? withoutExtraStart(pruned) : plan.raw ? pruned : withOneStart(pruned);
  const merged = plan.isEnabled("bisimulation") ? quotientByBisimulation(started) : started;
  return quotient(plan.shape.kind === "buchi" && merged.acceptance.sets > 1 ? degeneralize(merged) : merged, plan);
}
