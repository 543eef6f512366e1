import type { Budget } from "../../base/budget.js";
import { type Formula, type Formulas, subformulas } from "../../ltl/formula.js";

// FG-predictions (Kini and Viswanathan 2017, §3).

/** G ψ holds from now on; F ψ never holds again. */
export const ALPHA = 0;
/** It will be α later, but is not yet. */
export const BETA = 1;
/** G ψ never holds; F ψ always does. */
export const GAMMA = 2;
/** Nothing depends on the formula so far. It counts as false. */
export const OPEN = 3;

/** For each formula of the closure, one of the four values above. */
export type Prediction = readonly number[];

/** 𝒞(φ): the G-subformulas, the F-subformulas under a G, and F ψ for each φ U ψ under a G. */
export class Closure {
  readonly members: readonly Formula[];
  private readonly indices: ReadonlyMap<Formula, number>;

  constructor(
    formula: Formula,
    private readonly formulas: Formulas,
    private readonly budget: Budget,
  ) {
    const outermost = subformulas(formula, (f) => f.operator !== "G").filter((f) => f.operator === "G");
    this.members = [...new Set(outermost.flatMap((g) => subformulas(g)).flatMap((f) => this.predicted(f) ?? []))];
    this.indices = new Map(this.members.map((f, i) => [f, i]));
  }

  /** The index of the member whose prediction bears on an internal formula. */
  indexOf(f: Formula): number {
    return this.indices.get(this.predicted(f) as Formula) as number;
  }

  /** The truth that a prediction gives an F or G formula, and the F of an until. */
  holds(prediction: Prediction, f: Formula): boolean {
    const value = prediction[this.indexOf(f)];
    return f.operator === "G" ? value === ALPHA : value === BETA || value === GAMMA;
  }

  /** Every way to decide the open members among `needed` and, unless that makes one false for good, those it rests on. */
  decide(prediction: Prediction, needed: readonly number[]): Prediction[] {
    const at = needed.findIndex((i) => prediction[i] === OPEN);
    if (at < 0) return [prediction];
    this.budget.spend(8 * prediction.length);
    const member = needed[at];
    const falseForGood = this.members[member].operator === "G" ? GAMMA : ALPHA;
    return [ALPHA, BETA, GAMMA].flatMap((value) =>
      this.decide(prediction.with(member, value), [
        ...needed.slice(at + 1),
        ...(value === falseForGood ? [] : this.supports(member)),
      ]),
    );
  }

  /** The members whose predictions are read when a member's operand is evaluated. */
  supports(member: number): number[] {
    const inner = subformulas(this.members[member].operands[0], (f) => f.operator !== "F" && f.operator !== "G");
    return inner.filter((f) => this.predicted(f)).map((f) => this.indexOf(f));
  }

  /** Rule (a) of Definition 10: any of the formulas in β may move to α. */
  successors(prediction: Prediction): Prediction[] {
    return prediction.reduce<Prediction[]>(
      (all, value, i) => {
        this.budget.spend(all.length);
        return value === BETA ? all.flatMap((p) => [p, p.with(i, ALPHA)]) : all;
      },
      [prediction],
    );
  }

  private predicted(f: Formula): Formula | undefined {
    if (f.operator === "U") return this.formulas.make("F", [f.operands[1]]);
    if (f.operator === "M") return this.formulas.make("F", [f.operands[0]]);
    return f.operator === "F" || f.operator === "G" ? f : undefined;
  }
}
