import { LimitError } from "../base/errors.js";
import { TupleNumbering } from "../base/tuples.js";
import type { Term } from "../values/term.js";
import { classify } from "./fragments.js";
import type { Bounds, Formula, Guard } from "./node.js";
import { type Operator, OPERATOR_NAMES } from "./operators.js";
import { verdictsOfAtom, verdictsOver } from "./trials.js";

export type { Formula } from "./node.js";

const OPERATOR_CODES = new Map<string, number>(OPERATOR_NAMES.map((operator, code) => [operator, code]));

export const MAX_NESTING = 25_000;
export const MAX_SUBFORMULAS = 1_000_000;

const BOUNDED_KEY = -3;
const NEXTS: readonly Bounds["next"][] = ["X", "X[!]", "finite"];

const LITERAL_BITS = 30;
export const ALL_LITERALS = (1 << LITERAL_BITS) - 1;
const POSITIVE_LITERALS = 0x15555555;

function literalsOver(operator: Operator, operands: readonly Formula[]): number {
  let bits = 0;
  for (let i = 0; i < operands.length; i++) bits |= operands[i].literals;
  if (operator === "!") return opposite(bits);
  return operator === "->" || operator === "<->" || operator === "xor" ? bits | opposite(bits) : bits;
}

/** The bits for the negations of these literals. */
export function opposite(literals: number): number {
  return ((literals & POSITIVE_LITERALS) << 1) | ((literals >> 1) & POSITIVE_LITERALS);
}

function depthOver(operands: readonly Formula[]): number {
  let deepest = 0;
  for (let i = 0; i < operands.length; i++) deepest = Math.max(deepest, operands[i].depth);
  return 1 + deepest;
}

/** A node of no table, over operands of any. It can be printed and adopted, but has no id. */
export function unsharedNode(operator: Operator, operands: readonly Formula[], name: string = ""): Formula {
  return {
    id: NaN,
    operator,
    operands,
    name,
    term: undefined,
    bounds: undefined,
    guard: undefined,
    fragments: classify(operator, operands),
    depth: depthOver(operands),
    literals: ALL_LITERALS,
    verdicts: 0,
  };
}

/** A hash-consing table. It builds exactly what it is asked for; `Rewriter` builds simplified formulas on top of it. */
export class Formulas {
  private readonly keys = new TupleNumbering();
  private readonly nodes: Formula[] = [];
  private readonly atoms = new Map<string, Formula>();
  readonly true: Formula = this.make("true");
  readonly false: Formula = this.make("false");

  ap(name: string, term?: Term): Formula {
    let atom = this.atoms.get(name);
    if (!atom) this.atoms.set(name, (atom = this.intern([-1, this.atoms.size], "ap", [], name, undefined, term)));
    return atom;
  }

  guard(guard: Guard): Formula {
    return this.intern([-2, guard.letters], "ap", [], "", guard);
  }

  make(operator: Operator, operands: readonly Formula[] = []): Formula {
    const key = new Array<number>(operands.length + 1);
    key[0] = OPERATOR_CODES.get(operator) ?? -1;
    for (let i = 0; i < operands.length; i++) key[i + 1] = operands[i].id;
    return this.intern(key, operator, operands, "");
  }

  /** The operator of a node, with its bounds if it has any, over other operands. */
  like({ operator, bounds }: Pick<Formula, "operator" | "bounds">, operands: readonly Formula[]): Formula {
    if (!bounds) return this.make(operator, operands);
    const steps = [bounds.from, bounds.to === Infinity ? -1 : bounds.to, NEXTS.indexOf(bounds.next)];
    const key = [BOUNDED_KEY, OPERATOR_CODES.get(operator) as number, ...steps, ...operands.map(({ id }) => id)];
    return this.intern(key, operator, operands, "", undefined, undefined, bounds);
  }

  /** The same formula in this table. */
  adopt(formula: Formula): Formula {
    return this.adoptAll([formula])[0];
  }

  /** What they share is only gone through once. */
  adoptAll(formulas: readonly Formula[]): Formula[] {
    const own = new Map<Formula, Formula>();
    const ownOf = (f: Formula): Formula => own.get(f) as Formula;
    for (const formula of formulas)
      for (const f of subformulas(formula, (g) => !own.has(g)))
        if (!own.has(f))
          own.set(f, f.operator === "ap" ? this.ap(f.name, f.term) : this.like(f, f.operands.map(ownOf)));
    return formulas.map(ownOf);
  }

  get size(): number {
    return this.nodes.length;
  }

  private intern(
    key: readonly number[],
    operator: Operator,
    operands: readonly Formula[],
    name: string,
    guard?: Guard,
    term?: Term,
    bounds?: Bounds,
  ): Formula {
    const id = this.keys.of(key);
    if (id < this.nodes.length) return this.nodes[id];
    const depth = depthOver(operands);
    const literals =
      guard?.literals ??
      (operator === "ap" ? 1 << ((2 * this.atoms.size) % LITERAL_BITS) : literalsOver(operator, operands));
    const verdicts =
      guard?.verdicts ?? (operator === "ap" ? verdictsOfAtom(this.atoms.size) : verdictsOver(operator, operands));
    const fragments = classify(operator, operands);
    this.nodes.push({ id, operator, operands, name, term, bounds, guard, fragments, depth, literals, verdicts });
    if (id >= MAX_SUBFORMULAS) throw new LimitError("size", `more than ${MAX_SUBFORMULAS} subformulas (a fixed limit)`);
    return this.nodes[id];
  }
}

/** The distinct subformulas, each after its operands, left to right. Goes below a node only if `enter` allows. */
export function subformulas(root: Formula, enter: (f: Formula) => boolean = () => true): Formula[] {
  const order: Formula[] = [];
  const seen = new Set<Formula>([root]);
  const path = [root];
  const done = [enter(root) ? 0 : root.operands.length];
  while (path.length > 0) {
    const top = path.length - 1;
    if (done[top] === path[top].operands.length) {
      order.push(path[top]);
      path.pop();
      done.pop();
      continue;
    }
    const operand = path[top].operands[done[top]++];
    if (seen.has(operand)) continue;
    seen.add(operand);
    path.push(operand);
    done.push(enter(operand) ? 0 : operand.operands.length);
  }
  return order;
}

/** Computes a value for each subformula from those of its operands, without recursion. */
export function fold<T>(root: Formula, combine: (f: Formula, operands: T[]) => T): T {
  const values = new Map<Formula, T>();
  const valueOf = (f: Formula): T => values.get(f) as T;
  for (const f of subformulas(root)) values.set(f, combine(f, f.operands.map(valueOf)));
  return valueOf(root);
}

export function atomsOf(formula: Formula): Formula[] {
  return subformulas(formula).filter((f) => f.operator === "ap");
}

/** The propositions in order of first appearance. */
export function propositionsOf(formula: Formula): string[] {
  return atomsOf(formula).map((f) => f.name);
}

/** The operands of `f` if its operator is `junction`, otherwise `f` alone. */
export function junctsOf(junction: Operator, f: Formula): readonly Formula[] {
  return f.operator === junction ? f.operands : [f];
}

const MAX_RECURSION_DEPTH = 200;

/** Memoises a function that recurses on operands. On a deep formula it works bottom-up, so the stack stays shallow. */
export function recursively<T>(compute: (f: Formula) => T): (f: Formula) => T {
  const known = new Map<Formula, T>();
  return (f) => known.get(f) ?? learn(f, known, compute);
}

function learn<T>(f: Formula, known: Map<Formula, T>, compute: (f: Formula) => T): T {
  if (f.depth > MAX_RECURSION_DEPTH)
    for (const g of subformulas(f, (own) => !known.has(own))) if (!known.has(g)) known.set(g, compute(g));
  if (known.has(f)) return known.get(f) as T;
  const value = compute(f);
  known.set(f, value);
  return value;
}
