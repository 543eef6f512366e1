import { combineFinite, complementFinite, type Dfa, exploreFinite } from "../../automata/finite/dfa.js";
import { memoize, minBy } from "../../base/collections.js";
import { type Formula, type Formulas, junctsOf } from "../../ltl/formula.js";
import { BOOLEAN, isConnective, isIn } from "../../ltl/fragments.js";
import { booleanValuation } from "../../ltl/rewrite/guards.js";
import { minimizeFinite } from "../../minimization/moore.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { finiteDerivatives } from "./derivatives.js";

// LTL on finite traces: derivatives.ts translates a temporal formula, and this file multiplies and minimises along the
// Boolean structure above those.

/** A trace has one last step, so F(last & a & b) is F(last & a) & F(last & b). On infinite words both are false. */
function spreadAtEnd(f: Formula, formulas: Formulas): Formula[] | undefined {
  const isLast = formulas.make("X", [formulas.false]);
  const conjuncts = f.operator === "F" ? junctsOf("&", f.operands[0]) : [];
  const goals = conjuncts.filter((own) => own !== isLast).flatMap((own) => junctsOf("&", own));
  return conjuncts.includes(isLast) && goals.length > 1
    ? goals.map((goal) => formulas.make("F", [formulas.make("&", [isLast, goal])]))
    : undefined;
}

/** The parts of a conjunction or disjunction, with G spread over `&` and F over `|`. These laws hold on finite traces. */
export function partsOfJunction(kind: "&" | "|", f: Formula, formulas: Formulas): Formula[] {
  const outer = kind === "&" ? "G" : "F";
  const split = (part: Formula): readonly Formula[] => {
    const [body] = part.operands;
    if (part.operator === outer && body.operator === kind && !isIn(body, BOOLEAN))
      return body.operands.map((own) => formulas.make(outer, [own]));
    return isIn(part, BOOLEAN)
      ? [part]
      : ((kind === "&" ? spreadAtEnd(part, formulas) : undefined) ?? junctsOf(kind, part));
  };
  const parts: Formula[] = [];
  for (const pending = [f]; pending.length > 0;) {
    const inner = split(pending.pop() as Formula);
    if (inner.length === 1) parts.push(inner[0]);
    else for (const own of inner.toReversed()) pending.push(own);
  }
  return parts;
}

function sizeOf({ forest, roots }: Dfa): number {
  return forest.size + roots.length;
}

/** Each next operand brings the fewest new propositions, so that constraints on the same ones cut each other early. */
function byAffinity(operands: readonly Dfa[]): Dfa[] {
  const seen = new Set<number>();
  const rest = new Map(operands.map((dfa) => [dfa, dfa.forest.variables()]));
  const novelty = ([dfa, variables]: readonly [Dfa, readonly number[]]): number => {
    dfa.alphabet.budget.spend(1);
    const fresh = variables.filter((variable) => !seen.has(variable)).length;
    return fresh + 1 / (2 + variables.length - fresh);
  };
  return operands.map(() => {
    const [next, variables] = minBy([...rest], novelty);
    rest.delete(next);
    for (const variable of variables) seen.add(variable);
    return next;
  });
}

/** Small operands are multiplied among themselves first, so that a large product is not rebuilt for each. */
function multiply(kind: "&" | "|", operands: readonly Dfa[]): Dfa {
  const times = (a: Dfa | undefined, b: Dfa): Dfa => (a ? minimizeFinite(combineFinite(kind, a, b)) : b);
  const [first, ...others] = operands.length > 2 ? byAffinity(operands) : operands;
  let product = first;
  let batch: Dfa | undefined;
  for (const [i, operand] of others.entries()) {
    batch = times(batch, operand);
    if (sizeOf(batch) ** 2 <= sizeOf(product)) continue;
    // The last product is the largest, so it is not built twice for the sake of a small remainder.
    const withRest = others.slice(i + 1).reduce((states, own) => states * own.roots.length, batch.roots.length);
    if (withRest > product.roots.length) [product, batch] = [times(product, batch), undefined];
  }
  return batch ? times(product, batch) : product;
}

/** The minimal automaton for the traces that satisfy the formula, the empty one included. */
export function translateFinite(formula: Formula, formulas: Formulas, alphabet: Alphabet): Dfa {
  const lettersOf = booleanValuation(alphabet);
  const notEmpty = formulas.make("F", [formulas.true]);
  const translate: (f: Formula) => Dfa = memoize((f) => {
    const kind = f.operator === "|" || (f.operator === "F" && f.operands[0].operator === "|") ? "|" : "&";
    const parts = partsOfJunction(kind, f, formulas);
    if (parts.length > 1) {
      // F true says only that the trace is not empty, which needs no product.
      const others = [...new Set(parts)].filter((part) => kind === "|" || part !== notEmpty);
      const dfa = multiply(kind, (others.length > 0 ? others : [notEmpty]).map(translate));
      return kind === "&" && parts.includes(notEmpty) ? { ...dfa, start: dfa.start & ~1 } : dfa;
    }
    if (isIn(f, BOOLEAN) || !isConnective(f))
      return minimizeFinite(exploreFinite(alphabet, finiteDerivatives(f, alphabet, lettersOf)));
    const [a, b] = f.operands.map(translate);
    if (f.operator === "!") return complementFinite(a);
    if (f.operator === "->") return multiply("|", [complementFinite(a), b]);
    return minimizeFinite(combineFinite("xor", a, f.operator === "xor" ? b : complementFinite(b)));
  });
  return translate(formula);
}
