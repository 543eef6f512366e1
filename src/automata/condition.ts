import type { Budget } from "../base/budget.js";
import { mapped, sameItems, undominated } from "../base/collections.js";
import { hasMark, isSubset, mark, type Marks, NO_MARKS, union } from "../symbolic/marks.js";

/** A set that must be seen infinitely often, or finitely often. */
export interface Atom {
  readonly kind: "Inf" | "Fin";
  readonly set: number;
}

export interface Junction {
  readonly kind: "&" | "|";
  readonly operands: readonly Condition[];
}

/** An Emerson-Lei condition: a positive Boolean combination of Inf and Fin. */
export type Condition = Atom | Junction;

export const ALWAYS: Condition = { kind: "&", operands: [] };
export const NEVER: Condition = { kind: "|", operands: [] };

export function inf(set: number): Atom {
  return { kind: "Inf", set };
}

export function fin(set: number): Atom {
  return { kind: "Fin", set };
}

export function isAtom(condition: Condition): condition is Atom {
  return condition.kind === "Inf" || condition.kind === "Fin";
}

/** Flattens, drops neutral and repeated atoms, and gives the constants as `ALWAYS` and `NEVER` themselves. */
export function junction(kind: Junction["kind"], conditions: readonly Condition[]): Condition {
  const absorbing = kind === "&" ? NEVER : ALWAYS;
  const operands: Condition[] = [];
  let infs = NO_MARKS;
  let fins = NO_MARKS;
  for (let i = 0; i < conditions.length; i++) {
    if (conditions[i] === absorbing) return absorbing;
    const inner = operandsOf(kind, conditions[i]);
    for (let j = 0; j < inner.length; j++) {
      const operand = inner[j];
      if (isAtom(operand)) {
        if (hasMark(operand.kind === "Inf" ? infs : fins, operand.set)) continue;
        if (hasMark(operand.kind === "Inf" ? fins : infs, operand.set)) return absorbing;
        if (operand.kind === "Inf") infs = union(infs, mark(operand.set));
        else fins = union(fins, mark(operand.set));
      }
      operands.push(operand);
    }
  }
  if (operands.length === 0) return kind === "&" ? ALWAYS : NEVER;
  return operands.length > 1 ? { kind, operands } : operands[0];
}

export function all(conditions: readonly Condition[]): Condition {
  return junction("&", conditions);
}

export function any(conditions: readonly Condition[]): Condition {
  return junction("|", conditions);
}

export function operandsOf(kind: Junction["kind"], condition: Condition): readonly Condition[] {
  return !isAtom(condition) && condition.kind === kind ? condition.operands : [condition];
}

/** Whether a run that sees exactly `marks` infinitely often is accepted. */
export function holds(condition: Condition, marks: Marks): boolean {
  if (isAtom(condition)) return hasMark(marks, condition.set) === (condition.kind === "Inf");
  const decisive = condition.kind === "|";
  const { operands } = condition;
  for (let i = 0; i < operands.length; i++) if (holds(operands[i], marks) === decisive) return decisive;
  return !decisive;
}

export function negate(condition: Condition): Condition {
  if (isAtom(condition)) return condition.kind === "Inf" ? fin(condition.set) : inf(condition.set);
  return junction(condition.kind === "&" ? "|" : "&", mapped(condition.operands, negate));
}

export function mapAtoms(condition: Condition, replace: (atom: Atom) => Condition): Condition {
  if (isAtom(condition)) return replace(condition);
  const operands = condition.operands.map((operand) => mapAtoms(operand, replace));
  return sameItems(operands, condition.operands) ? condition : junction(condition.kind, operands);
}

export function shiftCondition(condition: Condition, offset: number): Condition {
  return mapAtoms(condition, ({ kind, set }) => ({ kind, set: set + offset }));
}

/** The condition for runs that see no marks but `possible`, and certainly see `certain`. */
export function restrict(condition: Condition, possible: Marks, certain: Marks = NO_MARKS): Condition {
  if (isAtom(condition)) {
    const isSeen = hasMark(possible, condition.set);
    if (isSeen && !hasMark(certain, condition.set)) return condition;
    return isSeen === (condition.kind === "Inf") ? ALWAYS : NEVER;
  }
  const operands = new Array<Condition>(condition.operands.length);
  for (let i = 0; i < operands.length; i++) operands[i] = restrict(condition.operands[i], possible, certain);
  return sameItems(operands, condition.operands) ? condition : junction(condition.kind, operands);
}

export function setsOf(condition: Condition): Marks {
  if (isAtom(condition)) return mark(condition.set);
  let sets = NO_MARKS;
  for (const operand of condition.operands) sets = union(sets, setsOf(operand));
  return sets;
}

/** One conjunction of a disjunctive normal form: a generalized Rabin pair. */
export interface Disjunct {
  readonly fin: Marks;
  readonly inf: Marks;
}

/** An upper bound on the length of `termsOf`, without building it. */
export function countTerms(condition: Condition): number {
  if (isAtom(condition)) return 1;
  const counts = condition.operands.map(countTerms);
  return condition.kind === "&" ? counts.reduce((a, b) => a * b, 1) : counts.reduce((a, b) => a + b, 0);
}

/** The disjunctive normal form, without terms that another absorbs. */
export function termsOf(condition: Condition, budget: Budget): Disjunct[] {
  if (isAtom(condition)) {
    const set = mark(condition.set);
    return [condition.kind === "Fin" ? { fin: set, inf: NO_MARKS } : { fin: NO_MARKS, inf: set }];
  }
  const absorb = (terms: Disjunct[]): Disjunct[] => {
    budget.spend(terms.length ** 2 / 8);
    return undominated(terms, (a, b) => isSubset(a.fin, b.fin) && isSubset(a.inf, b.inf));
  };
  const parts = condition.operands.map((operand) => termsOf(operand, budget));
  if (condition.kind === "|") return absorb(parts.flat());
  const conjoin = (a: Disjunct, b: Disjunct): Disjunct => ({ fin: union(a.fin, b.fin), inf: union(a.inf, b.inf) });
  return parts.reduce(
    (terms, part) => absorb(terms.flatMap((a) => part.map((b) => conjoin(a, b)))),
    [{ fin: NO_MARKS, inf: NO_MARKS }],
  );
}

/** The condition as HOA writes it. */
export function printCondition(condition: Condition): string {
  if (isAtom(condition)) return `${condition.kind}(${condition.set})`;
  if (condition.operands.length === 0) return condition.kind === "&" ? "t" : "f";
  return condition.operands
    .map((c) => (isAtom(c) ? printCondition(c) : `(${printCondition(c)})`))
    .join(` ${condition.kind} `);
}
