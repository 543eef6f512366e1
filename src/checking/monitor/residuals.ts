import type { Budget } from "../../base/budget.js";
import { memoize } from "../../base/collections.js";
import { type Formula, Formulas, subformulas } from "../../ltl/formula.js";
import { BOOLEAN, FUTURE, isIn, isPastOperator, isWeakPast } from "../../ltl/fragments.js";
import type { Operator } from "../../ltl/operators.js";
import { type Bdd, FALSE, Kernel, TERMINAL, TRUE } from "../../symbolic/bdd.js";

// What remains of a formula after some letters (Bacchus and Kabanza's progression), as a Boolean function of formulas
// about the rest. A past operator takes what it has seen into its value at the first step, so nothing else is kept.

/** A past operator, and the condition under which what it remembers held at the step before the first. */
interface Memory {
  readonly operator: Operator;
  readonly operands: readonly Formula[];
  readonly earlier: Bdd;
}

/** Beyond this depth, a chain of past operators is worked through from the bottom, to spare the stack. */
const MAX_RECURSION_DEPTH = 200;

export class Residuals {
  readonly formulas = new Formulas();
  readonly kernel: Kernel;
  /** By variable. */
  readonly atoms: Formula[] = [];
  private readonly variableOf = memoize((f: Formula) => this.atoms.push(f) - 1);
  private readonly memories = new Map<Formula, Memory>();
  private readonly spelt = new Map<Bdd, Formula>([
    [TRUE, this.formulas.true],
    [FALSE, this.formulas.false],
  ]);

  constructor(private readonly budget: Budget) {
    this.kernel = new Kernel(budget, 0);
  }

  /** The condition that the formula holds. */
  of(f: Formula): Bdd {
    if (f.operator === "true" || f.operator === "false") return f.operator === "true" ? TRUE : FALSE;
    return f.operator === "!" ? this.kernel.not(this.of(f.operands[0])) : this.kernel.literal(this.variableOf(f));
  }

  formulaOf(residual: Bdd): Formula {
    const { kernel, spelt } = this;
    for (const node of spelt.has(residual) ? [] : kernel.reachable([residual])) {
      const atom = this.atoms[kernel.variableOf(node)];
      const [low, high] = [kernel.low(node), kernel.high(node)].map((child) => spelt.get(child) as Formula);
      const [ifSo, ifNot] = [this.make("&", atom, high), this.make("&", this.make("!", atom), low)];
      const isMonotone = high.operator === "true" || low.operator === "true";
      spelt.set(
        node,
        !isMonotone
          ? this.make("|", ifSo, ifNot)
          : high.operator === "true"
            ? this.make("|", atom, low)
            : this.make("|", this.make("!", atom), high),
      );
    }
    return spelt.get(residual) as Formula;
  }

  /** The literals that the residual implies, and what it says beside them. */
  conjunctsOf(residual: Bdd): Bdd[] {
    const { kernel } = this;
    const nodes = kernel.reachable([residual]).sort((f, g) => kernel.variableOf(f) - kernel.variableOf(g));
    const forced = new Map<number, boolean | undefined>();
    // `beyond` is the lowest variable that an edge from above leads to; one above that is skipped, and so not forced.
    let [level, beyond] = [-1, 0];
    for (const node of nodes) {
      const [variable, low, high] = [kernel.variableOf(node), kernel.low(node), kernel.high(node)];
      const own = low === FALSE ? true : high === FALSE ? false : undefined;
      if (variable > level) {
        level = variable;
        forced.set(variable, beyond > variable ? undefined : own);
      } else if (forced.get(variable) !== own) forced.set(variable, undefined);
      for (const child of [low, high])
        if (child !== FALSE) beyond = Math.max(beyond, child === TRUE ? TERMINAL : kernel.variableOf(child));
    }
    const literals = [...forced].flatMap(([variable, value]) =>
      value === undefined ? [] : kernel.literal(variable, value),
    );
    const rest = literals.length === 0 ? residual : kernel.constraint(kernel.andAll(literals))(residual);
    return rest === TRUE ? literals : [...literals, rest];
  }

  /**
   * What the rest must satisfy after a letter; with `isLast`, whether the trace may end with it. `holds` tells the letter,
   * and is asked about Boolean formulas only as far as the result depends on them.
   */
  after(residual: Bdd, holds: (test: Formula) => boolean, isLast: boolean): Bdd {
    const { kernel } = this;
    const progress = kernel.substitution((variable) => now(this.atoms[variable]));
    const next = (f: Formula, isWeak: boolean): Bdd => (isLast ? (isWeak ? TRUE : FALSE) : this.of(moved(f)));
    const both = (f: Formula, then: () => Bdd): Bdd => (now(f) === FALSE ? FALSE : kernel.and(now(f), then()));
    const either = (f: Formula, then: () => Bdd): Bdd => (now(f) === TRUE ? TRUE : kernel.or(now(f), then()));

    const known = new Set<Formula>();
    const prepare = (f: Formula): void => {
      if (f.depth <= MAX_RECURSION_DEPTH || isIn(f, FUTURE) || known.has(f)) return;
      const pending = subformulas(f, (own) => !isIn(own, FUTURE) && !known.has(own)).filter((own) => !known.has(own));
      for (const own of pending) known.add(own);
      for (const own of pending) if (own !== f) (isLast ? now : moved)(own);
    };

    /** The formula that holds at each step of the rest just if `f` holds there in the whole. */
    const moved = memoize((f: Formula): Formula => {
      if (isIn(f, FUTURE)) return f;
      prepare(f);
      const memory = this.memoryOf(f);
      if (!memory) return this.make(f.operator, ...f.operands.map(moved));
      const { operator, operands } = memory;
      const earlier = now(operator === "Y" || operator === "Z" ? operands[0] : f);
      const isSettled = earlier === (operator === "O" ? TRUE : operator === "H" ? FALSE : undefined);
      return isSettled
        ? this.formulaOf(earlier)
        : this.remembering({ operator, operands: operands.map(moved), earlier });
    });

    const now = memoize((f: Formula): Bdd => {
      this.budget.spend(4);
      if (isIn(f, BOOLEAN))
        return f.operands.length === 0 && f.operator !== "ap" ? this.of(f) : holds(f) ? TRUE : FALSE;
      prepare(f);
      const memory = this.memoryOf(f);
      const { operator, operands } = memory ?? f;
      const [a, b] = operands;
      const earlier = (): Bdd => progress(memory?.earlier ?? FALSE);
      switch (operator) {
        case "true":
        case "false":
        case "ap":
        case "&":
          return operands.reduce((all, own) => (all === FALSE ? all : kernel.and(all, now(own))), TRUE);
        case "|":
          return operands.reduce((any, own) => (any === TRUE ? any : kernel.or(any, now(own))), FALSE);
        case "!":
          return kernel.not(now(a));
        case "->":
          return now(a) === FALSE ? TRUE : kernel.ite(now(a), now(b), TRUE);
        case "<->":
          return kernel.iff(now(a), now(b));
        case "xor":
          return kernel.not(kernel.iff(now(a), now(b)));
        case "X":
        case "X[!]":
          return next(a, operator === "X");
        case "F":
          return either(a, () => next(f, false));
        case "G":
          return both(a, () => next(f, true));
        case "U":
        case "W":
          return either(b, () => both(a, () => next(f, operator === "W")));
        case "R":
        case "M":
          return both(b, () => either(a, () => next(f, operator === "R")));
        case "Y":
        case "Z":
          return earlier();
        case "O":
          return either(a, earlier);
        case "H":
          return both(a, earlier);
        case "S":
          return either(b, () => both(a, earlier));
        case "T":
          return both(b, () => either(a, earlier));
      }
    });
    return progress(residual);
  }

  private memoryOf(f: Formula): Memory | undefined {
    const own = this.memories.get(f);
    return (
      own ??
      (isPastOperator(f)
        ? { operator: f.operator, operands: f.operands, earlier: isWeakPast(f) ? TRUE : FALSE }
        : undefined)
    );
  }

  /** An ordinary formula for a past operator with its memory. It is known again by that, so such formulas do not pile up. */
  private remembering(memory: Memory): Formula {
    const { operator, operands, earlier } = memory;
    const [a, b] = operands;
    const isYesterday = operator === "Y" || operator === "Z";
    if (isYesterday && (earlier === TRUE || earlier === FALSE))
      return a === this.formulaOf(earlier) ? a : this.make(earlier === TRUE ? "Z" : "Y", a);
    const isWeak = operator === "H" || operator === "T";
    if (earlier === (isWeak ? TRUE : FALSE)) return this.make(operator, ...operands);
    const [outer, inner] = isWeak ? (["&", "|"] as const) : (["|", "&"] as const);
    const atStart = isWeak
      ? this.formulas.make("Y", [this.formulas.true])
      : this.formulas.make("Z", [this.formulas.false]);
    const carried = this.make(inner, atStart, this.formulaOf(earlier), ...(b ? [a] : []));
    const f = isYesterday
      ? this.make("|", this.make("Y", a), carried)
      : this.make(operator, ...operands.slice(0, -1), this.make(outer, b ?? a, carried));
    // Constants may have folded it into one of its own parts, which must not be defined by itself.
    if ([...operands, this.formulaOf(earlier)].every(({ depth }) => depth < f.depth)) this.memories.set(f, memory);
    return f;
  }

  /** Leaves out the constants of a junction. */
  private make(operator: Operator, ...operands: Formula[]): Formula {
    const { formulas } = this;
    const [neutral, decisive] = operator === "&" ? [formulas.true, formulas.false] : [formulas.false, formulas.true];
    if (operator === "!" && operands[0].operands.length === 0 && operands[0].operator !== "ap")
      return operands[0] === formulas.true ? formulas.false : formulas.true;
    if (operator !== "&" && operator !== "|") return formulas.make(operator, operands);
    const rest = operands.filter((own) => own !== neutral);
    return rest.includes(decisive)
      ? decisive
      : rest.length > 1
        ? formulas.make(operator, rest)
        : (rest.at(0) ?? neutral);
  }
}
