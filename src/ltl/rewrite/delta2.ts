import { type Formula, subformulas } from "../formula.js";
import { isGreatestFixpoint, isIn, isLeastFixpoint, isLimit, SAFETY, under } from "../fragments.js";
import type { Operator } from "../operators.js";
import type { NormalForms } from "./normal-form.js";

// Rewriting towards Δ₂, the Boolean combinations of formulas with one alternation between least and greatest
// fixpoints (Sickert and Esparza, LICS 2020), by the rules of Esparza, Rubio and Sickert's rewrite system (2022).

const WEAKER: Partial<Record<Operator, Operator>> = { U: "W", M: "R" };

/** An equivalent formula with the first nested G F or F G pulled out, or undefined if it has none. */
export function pullOutLimit(f: Formula, forms: NormalForms): Formula | undefined {
  const limit = subformulas(isLimit(f) ? f.operands[0].operands[0] : f).find(isLimit);
  if (!limit) return undefined;
  const { true: top, false: bottom } = forms.formulas;
  return forms.or(forms.and(limit, replace(f, limit, top, forms)), replace(f, limit, bottom, forms));
}

/** An equivalent formula one step closer to Δ₂. `f` must be temporal, outside Δ₂ and without nested limits. */
export function stepTowardsDelta2(f: Formula, forms: NormalForms): Formula {
  const negation = forms.not(f);
  const isDual = isLimit(f) ? f.operator === "G" : offenders(negation) < offenders(f);
  return isDual ? forms.not(stepTowardsSigma2(negation, forms)) : stepTowardsSigma2(f, forms);
}

/** The number of least fixpoints below a greatest one. */
function offenders(f: Formula): number {
  const outermost = subformulas(f, (g) => !isGreatestFixpoint(g)).filter(isGreatestFixpoint);
  return new Set(outermost.flatMap((g) => subformulas(g)).filter(isLeastFixpoint)).size;
}

function stepTowardsSigma2(f: Formula, forms: NormalForms): Formula {
  const always = (g: Formula): Formula => forms.make("G", [g]);
  const persistent = under(f, "F", "G");
  if (persistent) {
    const { recurs, weakened, dropped } = splitOnLeastFixpoint(persistent, forms);
    return forms.or(forms.and(recurs, forms.make("F", [always(weakened)])), forms.make("F", [always(dropped)]));
  }

  const isOffending = (g: Formula): boolean => isGreatestFixpoint(g) && !isIn(g, SAFETY);
  const outer = subformulas(f, (g) => !isGreatestFixpoint(g)).find(isOffending) as Formula;
  // `outer` says: `held` holds until `release`, or forever.
  const [a, b = forms.formulas.false] = outer.operands;
  const [held, release] = outer.operator === "R" ? [b, a] : [a, b];
  const until = (isStrong: boolean, h: Formula, r: Formula): Formula =>
    outer.operator === "R" ? forms.make(isStrong ? "M" : "R", [r, h]) : forms.make(isStrong ? "U" : "W", [h, r]);
  if (!isIn(release, SAFETY)) return replace(f, outer, forms.or(until(true, held, release), always(held)), forms);
  const { recurs, weakened, dropped } = splitOnLeastFixpoint(held, forms);
  const ifRecurring = forms.and(recurs, until(false, weakened, release));
  return replace(f, outer, forms.or(ifRecurring, until(true, held, forms.or(release, always(dropped)))), forms);
}

/**
 * Picks a least fixpoint in `f`. If what it waits for `recurs`, `f` equals `weakened` everywhere; if not, `f` equals
 * `dropped` from some point on.
 */
function splitOnLeastFixpoint(
  f: Formula,
  forms: NormalForms,
): { recurs: Formula; weakened: Formula; dropped: Formula } {
  const least = subformulas(f, (g) => !isLeastFixpoint(g)).find(isLeastFixpoint) as Formula;
  const weaker = WEAKER[least.operator];
  const awaited = least.operands[least.operator === "U" ? 1 : 0];
  return {
    recurs: forms.make("G", [forms.make("F", [awaited])]),
    weakened: replace(f, least, weaker ? forms.make(weaker, least.operands) : forms.formulas.true, forms),
    dropped: replace(f, least, forms.formulas.false, forms),
  };
}

function replace(f: Formula, part: Formula, by: Formula, forms: NormalForms): Formula {
  return forms.substitute(f, (g) => (g === part ? by : undefined));
}
