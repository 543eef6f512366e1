import { canonicalize } from "../../acceptance/convert.js";
import type { Automaton, Total } from "../../automata/automaton.js";
import { dualize } from "../../automata/complete.js";
import { exploreTotal, type Machine, machineOf } from "../../automata/explore.js";
import { product } from "../../automata/product.js";
import { collapseEmptyStates } from "../../automata/trim.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { lazy, memoize } from "../../base/collections.js";
import { reduceForward } from "../../buchi/simulation.js";
import type { Formula } from "../../ltl/formula.js";
import { CO_SAFETY, isIn, NEXT_FREE, SAFETY } from "../../ltl/fragments.js";
import { quotientByBisimulation } from "../../minimization/bisimulation.js";
import { finalSize, toStateBased } from "../../minimization/state-based.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import type { Construction, Context } from "../construction.js";
import { derivativeMachine } from "../shared/co-safety.js";
import { firstToFinish, smallest } from "../shared/race.js";
import { smallBuchi } from "../tableau/tableau.js";
import { determinizeBySafra } from "./determinize.js";
import { insensitiveLetters, stutter } from "./stutter.js";

/** Safra's construction needs the marks on states. */
export function prepareForSafra(buchi: Automaton): Automaton {
  const stateBased = toStateBased(buchi, true);
  return buchi.alphabet.budget.optional(THRESHOLDS.simulationWork, () => reduceForward(stateBased)) ?? stateBased;
}

/** The tree of building blocks of Klein 2005, §5.1: the smallest Rabin automaton that any of them gives. */
function rabinFor(root: Formula, { alphabet, forms, shape, isEnabled }: Context): Total {
  const { budget } = alphabet;
  /** §4.2, on the finished automaton. */
  const clean = (automaton: Total): Total => {
    const pruned = isEnabled("prune") ? collapseEmptyStates(automaton) : automaton;
    const merge = (a: Total): Total => (isEnabled("bisimulation") ? quotientByBisimulation(a) : a);
    return isEnabled("acceptance") ? merge(canonicalize(merge(pruned), { kind: "rabin" }) as Total) : merge(pruned);
  };
  const size = (automaton: Total): number => finalSize(automaton, shape);
  const explore = (machine: Machine): Total => clean(exploreTotal(alphabet, machine));
  const buchiFor = memoize((f: Formula) => smallBuchi(f, alphabet));
  const stutteredIn = (f: Formula): Bdd => {
    if (!isEnabled("stutter")) return FALSE;
    if (isIn(f, NEXT_FREE)) return TRUE;
    const negative =
      isEnabled("partial-stutter") && budget.optional(THRESHOLDS.stutterCheckWork, () => buchiFor(forms.not(f)));
    return negative ? insensitiveLetters(buchiFor(f), negative, THRESHOLDS.stutterCheckWork) : FALSE;
  };

  const best: (f: Formula) => Total = memoize((f) => {
    const letters = lazy(() => stutteredIn(f));
    const buchi = lazy(() => prepareForSafra(buchiFor(f)));
    const variants: (() => Total)[] = [];
    if (isEnabled("safety") && (isIn(f, SAFETY) || isIn(f, CO_SAFETY)))
      variants.push(() => explore(derivativeMachine(f, alphabet)));
    if (isEnabled("union") && f.operator === "|") {
      const rest = forms.formulas.make("|", f.operands.slice(1));
      const united = (): Machine =>
        product(
          alphabet,
          "|",
          [f.operands[0], f.operands.length > 2 ? rest : f.operands[1]].map((part) => machineOf(best(part))),
        );
      variants.push(() => explore(united()));
      if (isEnabled("stutter")) variants.push(() => explore(stutter(alphabet, united(), letters())));
    }
    variants.push(() => clean(determinizeBySafra(buchi(), letters(), isEnabled)));
    if (isEnabled("stutter")) variants.push(() => clean(determinizeBySafra(buchi(), FALSE, isEnabled)));
    if (!isEnabled("variants")) return variants[0]();
    const before = budget.spent;
    const first = firstToFinish(variants, budget);
    return smallest(first, variants, {
      budget,
      size,
      work: THRESHOLDS.safraVariantWork + THRESHOLDS.stepAllowances * (budget.spent - before),
    }).result;
  });
  return best(root);
}

export const safra: Construction = {
  summary: "Büchi automaton, then Safra trees with the ltl2dstar optimisations and stuttering",
  result: "deterministic",
  optimisations: {
    "true-loops": "stop at an accepting state that loops on every letter (Klein §4.1.1)",
    "accepting-successors": "mark nodes whose runs can only accept (§4.1.2)",
    reorder: "put independent siblings in a fixed order (§4.1.3)",
    rename: "name new nodes so that the tree matches a known one (§4.1.4)",
    union: "translate the disjuncts of a disjunction one by one (§4.3)",
    negation: "get a Streett automaton as the Rabin automaton of the negation (§4.4)",
    safety: "translate safety and co-safety formulas directly (§4.5)",
    variants: "build every variant that applies, under a limit, and keep the smallest (§5.1)",
    stutter: "skip states while a letter is repeated (Klein and Baier §3.3)",
    "partial-stutter": "find the letters that may be repeated in a formula with X (Klein and Baier §3.2)",
  },
  build: (formula, context) =>
    context.shape.kind === "streett" && context.isEnabled("negation")
      ? dualize(rabinFor(context.forms.not(formula), context))
      : rabinFor(formula, context),
};
