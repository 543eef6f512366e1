import { combineFinite, complementFinite, type Dfa, exploreFinite } from "../../automata/dfa.js";
import { memoize } from "../../base/collections.js";
import { type Formula, type Formulas, junctsOf } from "../../ltl/formula.js";
import { BOOLEAN, isConnective, isIn } from "../../ltl/fragments.js";
import { booleanValuation } from "../../ltl/rewrite/guards.js";
import { minimizeFinite } from "../../minimization/moore.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { finiteDerivatives } from "./derivatives.js";

// LTL on finite traces: derivatives.ts translates a temporal formula, and this file multiplies and minimises along the
// Boolean structure above those.

/** The parts of a conjunction or disjunction, with G spread over `&` and F over `|`. These laws hold on finite traces. */
export function partsOfJunction(kind: "&" | "|", f: Formula, formulas: Formulas): Formula[] {
  const parts: Formula[] = [];
  const outer = kind === "&" ? "G" : "F";
  for (const pending = [f]; pending.length > 0;) {
    const part = pending.pop() as Formula;
    const [body] = part.operands;
    const isSpread = part.operator === outer && body.operator === kind && !isIn(body, BOOLEAN);
    const inner = isSpread
      ? body.operands.map((own) => formulas.make(outer, [own]))
      : isIn(part, BOOLEAN)
        ? [part]
        : junctsOf(kind, part);
    if (inner.length === 1) parts.push(part);
    else for (const own of inner.toReversed()) pending.push(own);
  }
  return parts;
}

function sizeOf({ forest, roots }: Dfa): number {
  return forest.size + roots.length;
}

/** Multiplies the two smallest operands, again and again. */
function multiply(kind: "&" | "|", operands: readonly Dfa[]): Dfa {
  const queue = operands.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  while (queue.length > 1) {
    const [a, b] = queue.splice(-2);
    const product = minimizeFinite(combineFinite(kind, a, b));
    queue.splice(queue.findLastIndex((other) => sizeOf(other) > sizeOf(product)) + 1, 0, product);
  }
  return queue[0];
}

/** The minimal automaton for the traces that satisfy the formula, the empty one included. `inOnePiece` names its states. */
export function translateFinite(formula: Formula, formulas: Formulas, alphabet: Alphabet, inOnePiece: boolean): Dfa {
  const lettersOf = booleanValuation(alphabet);
  const translate: (f: Formula) => Dfa = memoize((f) => {
    const kind = f.operator === "|" || f.operator === "F" ? "|" : "&";
    const parts = inOnePiece ? [f] : partsOfJunction(kind, f, formulas);
    if (parts.length > 1) return multiply(kind, [...new Set(parts)].map(translate));
    if (inOnePiece || isIn(f, BOOLEAN) || !isConnective(f))
      return minimizeFinite(exploreFinite(alphabet, finiteDerivatives(f, alphabet, lettersOf)));
    const [a, b] = f.operands.map(translate);
    if (f.operator === "!") return complementFinite(a);
    if (f.operator === "->") return multiply("|", [complementFinite(a), b]);
    return minimizeFinite(combineFinite("xor", a, f.operator === "xor" ? b : complementFinite(b)));
  });
  return translate(formula);
}
