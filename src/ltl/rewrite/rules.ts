import { groupBy } from "../../base/collections.js";
import { type Formula, junctsOf } from "../formula.js";
import { BOOLEAN, BOUNDED, CO_SAFETY, isIn, isJunction, PREFIX_INDEPENDENT, SAFETY, under } from "../fragments.js";
import type { Operator } from "../operators.js";

/**
 * The vocabulary in which the rules are written. Each rule is stated once, for F, U, M and `|`; read through the dual
 * vocabulary it is the rule for G, R, W and `&`. No rule turns a formula over F and G into one with other operators.
 */
export interface Vocabulary {
  readonly F: Operator;
  readonly G: Operator;
  readonly U: Operator;
  readonly R: Operator;
  readonly W: Operator;
  readonly M: Operator;
  readonly and: Operator;
  readonly or: Operator;
  readonly top: Formula;
  readonly bottom: Formula;
  readonly eventual: number;
  readonly universal: number;
  readonly make: (operator: Operator, ...operands: Formula[]) => Formula;
  readonly join: (junction: Operator, operands: readonly Formula[]) => Formula;
  readonly not: (f: Formula) => Formula;
  readonly implies: (f: Formula, g: Formula) => boolean;
  /** The converse of `implies`. */
  readonly follows: (f: Formula, g: Formula) => boolean;
}

/** Gives a simpler equivalent of an operator applied to simplified operands, or false. */
export type Rule = (v: Vocabulary, a: Formula, b: Formula) => Formula | false;

/** The two sides of a junction's operands, if neither is empty. */
function divide(v: Vocabulary, junction: Operator, f: Formula, test: (g: Formula) => boolean): Formula[] | undefined {
  if (f.operator !== junction) return undefined;
  const { operands } = f;
  const chosen = operands.filter(test);
  if (chosen.length === 0 || chosen.length === operands.length) return undefined;
  const rest = operands.filter((g) => !test(g));
  return [v.join(junction, chosen), v.join(junction, rest)];
}

function withoutNext(f: Formula): Formula {
  let rest = f;
  while (rest.operator === "X") rest = rest.operands[0];
  return rest;
}

export const EVENTUALLY_RULES: readonly Rule[] = [
  (v, a) => isIn(a, v.eventual) && a,
  (v, a) => a.operator === "X" && v.make("X", v.make(v.F, a.operands[0])),
  (v, a) => a.operator === v.U && v.make(v.F, a.operands[1]),
  (v, a) => a.operator === v.M && v.make(v.F, v.join(v.and, a.operands)),
  // F(a W b) = F G a | F b, and F(a R b) = F G b | F(a & b) where b is cheap to repeat
  (v, a) => a.operator === v.W && v.make(v.F, v.make(v.or, v.make(v.G, a.operands[0]), a.operands[1])),
  (v, a) =>
    a.operator === v.R &&
    isIn(a.operands[1], BOUNDED) &&
    v.make(v.F, v.make(v.or, v.make(v.G, a.operands[1]), v.join(v.and, a.operands))),
  // F distributes over |. Disjuncts that only look a few steps ahead stay together.
  (v, a) => {
    if (a.operator !== v.or || isIn(a, BOUNDED)) return false;
    const bounded = a.operands.filter((f) => isIn(f, BOUNDED));
    const parts = [v.join(v.or, bounded), ...a.operands.filter((f) => !isIn(f, BOUNDED))];
    return v.join(
      v.or,
      parts.map((part) => v.make(v.F, part)),
    );
  },
  // F(a & s) = F a & s for prefix-independent s
  (v, a) => {
    const parts = divide(v, v.and, a, (f) => isIn(f, PREFIX_INDEPENDENT));
    return !!parts && v.make(v.and, parts[0], v.make(v.F, parts[1]));
  },
  // F(G a & G b) = F G a & F G b
  (v, a) =>
    a.operator === v.and &&
    isIn(a, v.universal) &&
    v.join(
      v.and,
      a.operands.map((f) => v.make(v.F, f)),
    ),
  // F G(a & X b) = F G(a & b)
  (v, a) => {
    const conjuncts = a.operator === v.G ? junctsOf(v.and, a.operands[0]) : [];
    return (
      conjuncts.some((f) => f.operator === "X") && v.make(v.F, v.make(v.G, v.join(v.and, conjuncts.map(withoutNext))))
    );
  },
  // F G(a | F b) = F G a | G F b, and F G(a | G b) = F G a | F G b
  (v, a) => {
    const parts =
      a.operator === v.G && divide(v, v.or, a.operands[0], (f) => isIn(f, v.eventual) || isIn(f, v.universal));
    if (!parts) return false;
    return v.join(
      v.or,
      [...junctsOf(v.or, parts[0]), parts[1]].map((part) => v.make(v.F, v.make(v.G, part))),
    );
  },
];

export const UNTIL_RULES: readonly Rule[] = [
  (v, a, b) => (isIn(b, v.eventual) || v.implies(a, b)) && b,
  (v, a, b) => v.implies(v.not(a), b) && v.make(v.F, b),
  (v, a, b) => a.operator === "X" && b.operator === "X" && v.make("X", v.make(v.U, a.operands[0], b.operands[0])),
  // a U (b U c) = b U c if a implies b, and a U c if b implies a
  (v, a, b) => (b.operator === v.U || b.operator === v.W) && v.implies(a, b.operands[0]) && b,
  (v, a, b) => b.operator === v.U && v.implies(b.operands[0], a) && v.make(v.U, a, b.operands[1]),
  // (a U b) U b = a U b
  (v, a, b) => (a.operator === v.U || a.operator === v.W) && a.operands[1] === b && v.make(v.U, a.operands[0], b),
  // G a U b = b | (G a & F b)
  (v, a, b) => isIn(a, v.universal) && v.make(v.or, b, v.make(v.and, a, v.make(v.F, b))),
  // a U (b | F c) = (a U b) | F c
  (v, a, b) => {
    const parts = divide(v, v.or, b, (f) => isIn(f, v.eventual));
    return !!parts && v.make(v.or, parts[0], v.make(v.U, a, parts[1]));
  },
  // a U (b & s) = (a U b) & s for prefix-independent s
  (v, a, b) => {
    const parts = divide(v, v.and, b, (f) => isIn(f, PREFIX_INDEPENDENT));
    return !!parts && v.make(v.and, parts[0], v.make(v.U, a, parts[1]));
  },
];

export const STRONG_RELEASE_RULES: readonly Rule[] = [
  (v, a, b) => (isIn(a, v.eventual) || b === v.bottom) && v.make(v.and, a, b),
  (v, a, b) => v.implies(b, a) && b,
  (v, a, b) => v.implies(a, v.not(b)) && v.bottom,
  (v, a, b) => isIn(b, v.universal) && v.make(v.and, b, v.make(v.F, a)),
  (v, a, b) => v.implies(a, b) && v.make(v.U, b, a),
  (v, a, b) => a.operator === "X" && b.operator === "X" && v.make("X", v.make(v.M, a.operands[0], b.operands[0])),
  // a M (b M c) = a M c if a implies b
  (v, a, b) =>
    (b.operator === v.M || b.operator === v.R) && v.implies(a, b.operands[0]) && v.make(v.M, a, b.operands[1]),
];

/** Joins disjuncts that have the same `key` (none, if false) into one. */
export interface Merger {
  readonly key: (v: Vocabulary, f: Formula) => Formula | boolean;
  readonly merge: (v: Vocabulary, group: readonly Formula[]) => Formula;
}

function anyAt(v: Vocabulary, group: readonly Formula[], index: number): Formula {
  return v.join(
    v.or,
    group.map((f) => f.operands[index]),
  );
}

const MERGERS: readonly Merger[] = [
  { key: (_, f) => f.operator === "X", merge: (v, group) => v.make("X", anyAt(v, group, 0)) },
  {
    key: (v, f) => f.operator === v.F && isIn(f.operands[0], BOUNDED),
    merge: (v, group) => v.make(v.F, anyAt(v, group, 0)),
  },
  // G F a | G F b = G F(a | b)
  {
    key: (v, f) => isIn(under(f, v.G, v.F) ?? f, BOUNDED) && f.operator === v.G && f.operands[0].operator === v.F,
    merge: (v, group) => v.make(v.G, anyAt(v, group, 0)),
  },
  // (a U b) | (a W c) = a W (b | c)
  {
    key: (v, f) => (f.operator === v.U || f.operator === v.W) && f.operands[0],
    merge: (v, group) =>
      v.make(group.some((f) => f.operator === v.W) ? v.W : v.U, group[0].operands[0], anyAt(v, group, 1)),
  },
  // (a M c) | (b R c) = (a | b) R c
  {
    key: (v, f) => (f.operator === v.M || f.operator === v.R) && f.operands[1],
    merge: (v, group) =>
      v.make(group.some((f) => f.operator === v.R) ? v.R : v.M, anyAt(v, group, 0), group[0].operands[1]),
  },
];

/**
 * (a U b) | G a = a W b, and (a M b) | G b = a R b: tools without W spell it so. Only a result without alternation is
 * taken, since the steps towards Δ₂ split the others in just this way.
 */
function withWeakUntil(v: Vocabulary, disjuncts: readonly Formula[]): Formula[] | undefined {
  if (!disjuncts.some((f) => f.operator === v.G || f.operator === v.and)) return undefined;
  for (const f of disjuncts) {
    if (f.operator !== v.U && f.operator !== v.M) continue;
    const forever = v.make(v.G, f.operands[f.operator === v.U ? 0 : 1]);
    if (!disjuncts.includes(forever)) continue;
    const weak = v.make(f.operator === v.U ? v.W : v.R, ...f.operands);
    if (isIn(weak, SAFETY) || isIn(weak, CO_SAFETY))
      return [...disjuncts.filter((g) => g !== f && g !== forever), weak];
  }
  return undefined;
}

/** Fewer disjuncts with the same disjunction, or undefined if no merger applies. */
export function mergeDisjuncts(v: Vocabulary, disjuncts: readonly Formula[]): Formula[] | undefined {
  let temporal = 0;
  for (let i = 0; i < disjuncts.length; i++) if (!isIn(disjuncts[i], BOOLEAN) && !isJunction(disjuncts[i])) temporal++;
  if (temporal === 0) return undefined;
  return (temporal > 1 ? byMergers(v, disjuncts) : undefined) ?? withWeakUntil(v, disjuncts);
}

function byMergers(v: Vocabulary, disjuncts: readonly Formula[]): Formula[] | undefined {
  for (const { key, merge } of MERGERS) {
    const mergeable: Formula[] = [];
    for (let i = 0; i < disjuncts.length; i++) if (key(v, disjuncts[i]) !== false) mergeable.push(disjuncts[i]);
    if (mergeable.length < 2) continue;
    const groups = [...groupBy(mergeable, (f) => key(v, f)).values()];
    if (groups.length === mergeable.length) continue;
    const merged = groups.map((group) => (group.length === 1 ? group[0] : merge(v, group)));
    return [...disjuncts.filter((f) => key(v, f) === false), ...merged];
  }
  return undefined;
}
