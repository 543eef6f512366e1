import { rowOf } from "../../automata/automaton.js";
import { dualize } from "../../automata/complete.js";
import { nonEmptyStates } from "../../automata/emptiness.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { maximum, range, sortedSet } from "../../base/collections.js";
import { independentGroups } from "../../base/union-find.js";
import type { Context } from "../../constructions/construction.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { booleanValuation } from "../../ltl/rewrite/guards.js";
import { spread } from "../../ltl/rewrite/normal-form.js";
import type { Reduced } from "../../minimization/reduce.js";

/** Groups of the parts such that no two groups share a proposition. */
function independentParts(parts: readonly Formula[], { alphabet }: Context): Formula[][] {
  const lettersOf = booleanValuation(alphabet);
  const variablesOf = (part: Formula): number[] =>
    subformulas(part).flatMap((f) => (f.operator === "ap" ? alphabet.kernel.support(lettersOf(f)) : []));
  return independentGroups(parts.map(variablesOf)).map((group) => group.map((i) => parts[i]));
}

/** For each length, how many different residual languages the words of that length lead to, a decisive one aside. */
function residualsByLength({ automaton, classOf }: Reduced, decisive: boolean): number[] {
  const isOpen = nonEmptyStates(decisive ? dualize(automaton) : automaton);
  let states = automaton.initial;
  return range(THRESHOLDS.certaintyLength).map(() => {
    automaton.alphabet.budget.spend(automaton.target.length);
    states = sortedSet(states.flatMap((state) => rowOf(automaton, state).targets));
    return new Set(states.filter((state) => isOpen[state]).map((state) => classOf?.[state])).size;
  });
}

/**
 * Refuses a formula whose deterministic automata must all pass the limit on states, before any is built. Parts over
 * different propositions can be led to any combination of their residual languages, and each is a different language.
 */
export function refuseIfCertain(formula: Formula, context: Context, translate: (part: Formula) => Reduced): void {
  const { alphabet, forms } = context;
  if (2 ** (2 * alphabet.propositions.length) <= alphabet.budget.maxStates) return;
  for (const kind of ["&", "|"] as const) {
    const parts = spread(kind, formula, forms);
    const groups = parts.length < THRESHOLDS.certaintyParts ? [] : independentParts(parts, context);
    if (groups.length < THRESHOLDS.certaintyParts) continue;
    const counts = groups.map((group) =>
      alphabet.budget.optional(THRESHOLDS.lazyPartWork, () =>
        residualsByLength(translate(forms.make(kind, group)), kind === "|"),
      ),
    );
    // A group that is too large to look at could be empty, and the whole with it.
    if (!counts.every((own) => own !== undefined)) continue;
    const least = maximum(
      range(THRESHOLDS.certaintyLength).map((length) =>
        counts.reduce((product, own) => own[length] && product && product * own[length], 1),
      ),
    );
    alphabet.budget.checkStates(least - 1, true);
  }
}
