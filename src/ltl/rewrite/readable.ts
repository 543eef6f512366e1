import { THRESHOLDS } from "../../base/allowances.js";
import { type Formula, type Formulas, junctsOf } from "../formula.js";
import type { Operator } from "../operators.js";

export type Junction = "&" | "|";

/** How far `entails` and the use of a sibling descend. What lies deeper, a reader would not see either. */
const REACH = 6;

const DUALS: Partial<Record<Operator, Operator>> = { F: "G", G: "F" };

/** Whether the shapes of the formulas show that `f` implies `g`, at every step of any word or trace. */
export function entails(f: Formula, g: Formula, reach: number = REACH): boolean {
  if (f === g || f.operator === "false" || g.operator === "true") return true;
  if (reach === 0 || f.operands.length * g.operands.length > THRESHOLDS.implicationWidth) return false;
  const from = (own: Formula): boolean => entails(own, g, reach - 1);
  const to = (own: Formula): boolean => entails(f, own, reach - 1);
  if (g.operator === "&") return g.operands.every(to);
  if (f.operator === "|") return f.operands.every(from);
  const [inF, inG] = [f, g].map(({ operands }) => operands[operands.length - 1]);
  const isMonotone = f.operator === g.operator && ["X", "X[!]", "F", "G"].includes(f.operator);
  return (
    (f.operator === "&" && f.operands.some(from)) ||
    (g.operator === "|" && g.operands.some(to)) ||
    (["G", "R", "M", "H", "T"].includes(f.operator) && from(inF)) ||
    (["F", "U", "W", "O", "S", "->"].includes(g.operator) && to(inG)) ||
    (isMonotone && entails(inF, inG, reach - 1))
  );
}

/**
 * Builds formulas for people to read. Unlike `Rewriter` it keeps the writer's operators and order, and each of its
 * rules holds on infinite words and on finite traces that are not empty.
 */
export class Readable {
  constructor(readonly formulas: Formulas) {}

  constant(value: boolean): Formula {
    return value ? this.formulas.true : this.formulas.false;
  }

  valueOf(f: Formula): boolean | undefined {
    return f === this.formulas.true ? true : f === this.formulas.false ? false : undefined;
  }

  not(f: Formula): Formula {
    const value = this.valueOf(f);
    if (value !== undefined) return this.constant(!value);
    if (f.operator === "!") return f.operands[0];
    const dual = f.depth <= REACH ? DUALS[f.operator] : undefined;
    return dual ? this.formulas.make(dual, [this.not(f.operands[0])]) : this.formulas.make("!", [f]);
  }

  and(...operands: Formula[]): Formula {
    return this.junction("&", operands);
  }

  or(...operands: Formula[]): Formula {
    return this.junction("|", operands);
  }

  make(operator: Operator, operands: readonly Formula[]): Formula {
    const [a, b] = operands;
    const [left, right] = operands.map((f) => this.valueOf(f));
    if (operator === "&" || operator === "|") return this.junction(operator, operands);
    if (operator === "!") return this.not(a);
    if (operator === "->" && (left !== undefined || right !== undefined)) return this.or(this.not(a), b);
    if ((operator === "<->" || operator === "xor") && (left ?? right) !== undefined) {
      const other = left === undefined ? a : b;
      return (left ?? right) === (operator === "<->") ? other : this.not(other);
    }
    const last = right ?? (b ? undefined : left);
    const keeps = last ? ["X", "Z", "W", "R"] : ["X[!]", "Y", "M"];
    const isConstant = last !== undefined && [...keeps, "F", "G", "O", "H", "U", "S", "T"].includes(operator);
    return isConstant ? this.constant(last) : this.formulas.make(operator, operands);
  }

  private junction(kind: Junction, given: readonly Formula[]): Formula {
    const isAnd = kind === "&";
    const flat = (operands: readonly Formula[]): Formula[] =>
      [...new Set(operands.flatMap((f) => junctsOf(kind, f)))].filter((f) => f !== this.constant(isAnd));
    const listed = flat(given);
    const facts = new Set(listed.filter((f) => f.operator !== "&" && f.operator !== "|"));
    const operands = flat(listed.map((f) => (facts.has(f) ? f : this.assuming(facts, isAnd, f, REACH))));
    if (operands.some((f) => f === this.constant(!isAnd) || facts.has(this.not(f)))) return this.constant(!isAnd);
    for (let i = operands.length - 1; i >= 0 && operands.length <= THRESHOLDS.implicationWidth; i--) {
      const own = operands[i];
      if (operands.some((f) => f !== own && (isAnd ? entails(f, own) : entails(own, f)))) operands.splice(i, 1);
    }
    return operands.length > 1 ? this.formulas.make(kind, operands) : (operands[0] ?? this.constant(isAnd));
  }

  /** `f` where the facts have the given value, as they do wherever it matters beside them. */
  private assuming(facts: ReadonlySet<Formula>, value: boolean, f: Formula, reach: number): Formula {
    if (facts.has(f)) return this.constant(value);
    if (reach === 0 || (f.operator !== "&" && f.operator !== "|")) return f;
    const operands = f.operands.map((own) => this.assuming(facts, value, own, reach - 1));
    return operands.every((own, i) => own === f.operands[i]) ? f : this.junction(f.operator, operands);
  }

  /** Formulas whose disjunction is `f`, with "at once" apart from "later" in each eventuality; undefined beyond `most`. */
  cases(f: Formula, most: number): Formula[] | undefined {
    const [a, b] = f.operands;
    const either = (...parts: Formula[]): Formula[] | undefined => {
      const lists = parts.map((part) => this.cases(part, most));
      return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
    };
    const split = (): Formula[] | undefined => {
      if (f.depth > THRESHOLDS.implicationDepth) return [f];
      if (f.operator === "|") return either(...f.operands);
      if (f.operator === "->") return either(this.not(a), b);
      if (f.operator === "<->" || f.operator === "xor") {
        const same = f.operator === "<->" ? b : this.not(b);
        return either(this.and(a, same), this.and(this.not(a), this.not(same)));
      }
      if (f.operator === "!" && (a.operator === "&" || a.operator === "|"))
        return either(this.junction(a.operator === "&" ? "|" : "&", a.operands.map(this.not, this)));
      if (["F", "U", "W"].includes(f.operator)) return either(b ?? a)?.concat(f);
      if (f.operator !== "&") return [f];
      return f.operands.reduce<Formula[] | undefined>(
        (sofar, operand) => {
          const own = sofar && sofar.length <= most ? either(operand) : undefined;
          return own && sofar?.flatMap((x) => own.map((y) => this.and(x, y)));
        },
        [this.formulas.true],
      );
    };
    const found = split();
    return found && found.length <= most ? [...new Set(found)] : undefined;
  }
}
