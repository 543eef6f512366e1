import { memoize } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import { isConnective } from "../../ltl/fragments.js";

/** Deeper formulas are not compared, to spare the stack. */
const MAX_DEPTH = 600;

/**
 * A memoised test that one formula implies another by its form, on finite and infinite words alike. It finds that a
 * deadline implies a later one. `charge` hears of each pair that is kept.
 */
export function formalImplication(charge: () => void): (f: Formula, g: Formula) => boolean {
  const known = memoize((f: Formula) => memoize((g: Formula) => (charge(), decide(f, g))));
  const implies = (f: Formula, g: Formula): boolean =>
    f === g || (f.operands.length + g.operands.length > 0 && Math.max(f.depth, g.depth) <= MAX_DEPTH && known(f)(g));
  const decide = (f: Formula, g: Formula): boolean => {
    if (f.operator === "|") return f.operands.every((own) => implies(own, g));
    if (g.operator === "&") return g.operands.every((own) => implies(f, own));
    if (g.operator === "|" && g.operands.some((own) => implies(f, own))) return true;
    if (f.operator === "&") return f.operands.some((own) => implies(own, g));
    // Every temporal operator is monotone.
    const isAlike = f.operator === g.operator && f.operands.length > 0 && !isConnective(f);
    return isAlike && f.operands.every((own, i) => implies(own, g.operands[i]));
  };
  return implies;
}
