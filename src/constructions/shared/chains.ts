import { THRESHOLDS } from "../../base/allowances.js";
import { groupBy } from "../../base/collections.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isJunction, isNext } from "../../ltl/fragments.js";
import type { Implication } from "../../ltl/rewrite/implication.js";
import { type Bdd, FALSE, Kernel, TRUE } from "../../symbolic/bdd.js";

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

/** An equivalent diagram without the variables for links that another of their chain makes needless. */
export function withoutNeedlessLinks(
  kernel: Kernel,
  diagram: Bdd,
  linkOf: (variable: number) => Link | undefined,
): Bdd {
  const linked = kernel.support(diagram).filter((variable) => linkOf(variable));
  const rankOf = (variable: number): number => (linkOf(variable) as Link).rank;
  let result = diagram;
  for (const members of groupBy(linked, (variable) => linkOf(variable)?.chain).values()) {
    const [strongest, ...others] = members.sort((a, b) => rankOf(a) - rankOf(b));
    let strong = strongest;
    for (const weak of others) {
      const given = (ifStrong?: Bdd, ifWeak?: Bdd): Bdd =>
        kernel.substitution(
          (own) => (own === strong ? ifStrong : own === weak ? ifWeak : undefined) ?? kernel.literal(own),
        )(result);
      // The stronger cannot hold alone, so three cases remain; if two neighbouring ones agree, one formula is enough.
      const onlyWeak = given(FALSE, TRUE);
      if (onlyWeak === given(FALSE, FALSE)) result = given(undefined, TRUE);
      else [result, strong] = [onlyWeak === given(TRUE, TRUE) ? given(FALSE) : result, weak];
    }
  }
  return result;
}
