import { THRESHOLDS } from "../../base/allowances.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isJunction, isNext } from "../../ltl/fragments.js";
import type { Implication } from "../../ltl/rewrite/implication.js";

/** A formula's place among others that differ only in a bound. One with a lower rank implies one with a higher. */
export interface Link {
  readonly chain: Formula;
  readonly rank: number;
}

/** The subformulas that a bound has spelt out, such as the X F[0:k] a for all k below F[0:n] a. */
export function chainsIn(root: Formula, implies: Implication): Map<Formula, Link> {
  const links = new Map<Formula, Link>();
  const extended = new Set<Formula>();
  for (const f of subformulas(root)) {
    if (!isNext(f) || !isJunction(f.operands[0])) continue;
    const inner = subformulas(f.operands[0], isJunction).filter(isNext);
    if (inner.length !== 1 || !(links.has(inner[0]) || inner[0].depth <= THRESHOLDS.implicationDepth)) continue;
    const step = implies(inner[0], f) ? 1 : implies(f, inner[0]) ? -1 : 0;
    const { chain, rank } = links.get(inner[0]) ?? { chain: inner[0], rank: 0 };
    // Each link has one successor at most, so that any two of a chain are comparable.
    if (step === 0 || step * rank < 0 || extended.has(inner[0])) continue;
    extended.add(inner[0]);
    links.set(inner[0], { chain, rank }).set(f, { chain, rank: rank + step });
  }
  return links;
}
