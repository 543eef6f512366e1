import { THRESHOLDS } from "../base/allowances.js";
import { Budget, type Limits } from "../base/budget.js";
import { minBy } from "../base/collections.js";
import { traceWhere } from "../checking/finite.js";
import { ALL_WORDS, wordWhere } from "../checking/witness.js";
import { satisfies } from "../ltl/evaluate.js";
import { fold, type Formula, Formulas, recursively, subformulas } from "../ltl/formula.js";
import { FUTURE, isIn } from "../ltl/fragments.js";
import { Negations } from "../ltl/rewrite/negations.js";
import { Rewriter } from "../ltl/rewrite/rewriter.js";
import { lowered } from "../ltl/syntax/bounded.js";
import { alphabetFor } from "../ltl/variable-order.js";
import type { Lasso } from "../ltl/word.js";

/** Formulas that might do in place of `part`: constants, its parts, and those under a prefix. */
function standIns(part: Formula, formulas: Formulas): Formula[] {
  const { operator, operands } = part;
  const inner = subformulas(part).slice(0, -1);
  return [
    formulas.true,
    formulas.false,
    ...inner,
    ...(operands.length > 2 ? operands.map((_, i) => formulas.make(operator, operands.toSpliced(i, 1))) : []),
    ...inner.flatMap((f) => (["!", "X", "F", "G"] as const).map((prefix) => formulas.make(prefix, [f]))),
  ];
}

/**
 * An equivalent formula that is no longer, by the translators' rules and then by cutting parts out for as long as the
 * rest is proved equivalent. `forTraces` must have settled its bounds.
 */
export function simplified(written: Formula, limits: Limits, isFinite: boolean): Formula {
  const budget = new Budget(limits);
  const formulas = new Formulas();
  const given = formulas.adopt(written);
  const negations = new Negations(formulas, isFinite);
  const { lengthOf } = negations;
  const rewriter = new Rewriter(formulas, budget);
  const hasBounds: (f: Formula) => boolean = recursively((f) => f.bounds !== undefined || f.operands.some(hasBounds));
  const byRules: (f: Formula) => Formula = recursively((f) => {
    if (f.operands.length === 0) return f;
    const own = formulas.like(f, f.operands.map(byRules));
    budget.spend(lengthOf(own));
    const rewritten = isFinite || hasBounds(own) || !isIn(own, FUTURE) ? [] : [rewriter.of(own)];
    return minBy([own, ...[own, ...rewritten].map((way) => negations.shortest(way))], lengthOf);
  });

  const meaning = lowered(given, formulas);
  const alphabet = alphabetFor(meaning, budget);
  const separating: Lasso[] = [];
  const isEquivalent = (candidate: Formula): boolean => {
    const own = hasBounds(candidate) ? lowered(candidate, formulas) : candidate;
    if (!isFinite && isIn(own, FUTURE) && isIn(meaning, FUTURE) && own.verdicts !== meaning.verdicts) return false;
    const difference = formulas.make("xor", [own, meaning]);
    budget.spend(separating.length * lengthOf(difference));
    if (separating.some((word) => satisfies(word, difference))) return false;
    const search = (): Lasso | undefined =>
      isFinite ? traceWhere(difference, true, alphabet) : wordWhere(difference, true, ALL_WORDS, alphabet);
    const found = budget.attempt(THRESHOLDS.cutWork, () => search() ?? "none");
    if (found && found !== "none") separating.push(found);
    return found === "none";
  };
  const cut = (whole: Formula): Formula | undefined => {
    for (const part of subformulas(whole).toReversed())
      for (const standIn of standIns(part, formulas).sort((a, b) => lengthOf(a) - lengthOf(b))) {
        if (lengthOf(standIn) >= lengthOf(part)) break;
        budget.spend(lengthOf(whole));
        const candidate = fold<Formula>(whole, (f, operands) =>
          f === part ? standIn : f.operator === "ap" ? f : formulas.like(f, operands),
        );
        if (isEquivalent(candidate)) return candidate;
      }
    return undefined;
  };

  let best = given;
  budget.optional(THRESHOLDS.simplifyingWork, () => {
    for (let next: Formula | undefined = given; next; next = cut(best)) {
      best = next;
      while (lengthOf(byRules(best)) < lengthOf(best)) best = byRules(best);
    }
  });
  return best;
}
