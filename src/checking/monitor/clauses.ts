import type { Budget } from "../../base/budget.js";
import { memoize } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import { type Bdd, TRUE } from "../../symbolic/bdd.js";
import type { Gap, Truth } from "../../values/cells.js";
import { circuitOf, type Values } from "./circuit.js";
import { Residuals } from "./residuals.js";
import { formalImplication } from "./subsumption.js";

// The state of a monitor is a list of clauses that must all hold. G(a -> X[30] b) has 2³⁰ such lists, but 31 clauses, so
// each clause learns its own successors.

/** A Boolean formula, with its value in the row that it was last asked about. */
export interface Test {
  readonly formula: Formula;
  /** Its place in a row, if it is a proposition; else −1. */
  readonly index: number;
  readonly evaluate: (row: Values) => Truth;
  step: number;
  value: Truth;
}

export interface Successor {
  readonly residual: Bdd;
  readonly clauses: readonly Clause[];
  /** On finite traces: whether the clause holds if the row is the last. */
  readonly mayEnd: boolean;
}

/** A node of a decision tree, which grows along the rows that come. It has a test or a result. */
interface Decision<T> {
  readonly test: Test | undefined;
  readonly result: T | undefined;
  yes: Decision<T> | undefined;
  no: Decision<T> | undefined;
}

/** Something that learns what follows it on each row. */
export interface Learner<T> {
  decision: Decision<T> | undefined;
}

export class Clause {
  decision: Decision<Successor> | undefined;
  /** For the list that it was last put in: which, and where. */
  stamp = 0;
  position = 0;
  /** The word that it was last found to hold on. */
  witness: object | undefined;
  canFail: boolean | undefined;

  constructor(
    readonly id: number,
    /** The top-level conjunct that it comes from. */
    readonly origin: number,
    readonly residual: Bdd,
  ) {}
}

/** What a formula and a node of a diagram weigh, in nodes of a decision tree. */
const FORMULA_WEIGHT = 4;
const NODE_WEIGHT = 0.25;

export class Clauses {
  readonly residuals: Residuals;
  private count = 0;
  private kept = 0;
  private step = 0;
  private row: Values = [];
  private readonly implies = formalImplication(() => this.noteKept(1));
  private readonly tables = memoize((origin: number) =>
    memoize((residual: Bdd) => new Clause(this.count++, origin, residual)),
  );
  private readonly testOf = memoize((formula: Formula): Test => ({
    formula,
    index: formula.operator === "ap" ? this.indexOf(formula.name) : -1,
    evaluate: circuitOf(formula, this.indexOf),
    step: -1,
    value: false,
  }));

  constructor(
    private readonly indexOf: (name: string) => number,
    private readonly isFinite: boolean,
    private readonly budget: Budget,
  ) {
    this.residuals = new Residuals(budget);
  }

  /** A measure of the memory that all that has been learnt takes. */
  get size(): number {
    const { formulas, kernel } = this.residuals;
    return this.count + this.kept + FORMULA_WEIGHT * formulas.size + NODE_WEIGHT * kernel.size;
  }

  noteKept(weight: number): void {
    this.kept += weight;
  }

  of(origin: number, residual: Bdd): Clause[] {
    return this.residuals.conjunctsOf(residual).map(this.tables(origin));
  }

  /** Takes the row that `resultOf` is about. */
  read(row: Values): void {
    this.row = row;
    this.step++;
  }

  /** Undefined if it has not been learnt, or depends on a value that the row lacks. The tests on the way go into `path`. */
  resultOf<T>(learner: Learner<T>, path?: Set<Test>): T | undefined {
    let { decision } = learner;
    while (decision?.test) {
      path?.add(decision.test);
      const value = this.valueOf(decision.test);
      decision = value === true ? decision.yes : value === false ? decision.no : undefined;
    }
    return decision?.result;
  }

  /** The outcome for each way to fill the gaps that it depends on, which are added to `gaps`. */
  outcomesOf(clause: Clause, gaps: Gap[], assumed: ReadonlyMap<Test, boolean> = new Map()): Successor[] {
    const valueOf = (test: Test): Truth => assumed.get(test) ?? this.valueOf(test);
    let decision = clause.decision;
    while (decision?.test) {
      const { test } = decision;
      const value = valueOf(test);
      this.budget.spend(1);
      if (typeof value !== "boolean") {
        gaps.push(value);
        return [true, false].flatMap((own) => this.outcomesOf(clause, gaps, new Map(assumed).set(test, own)));
      }
      decision = value ? decision.yes : decision.no;
    }
    if (decision?.result) return [decision.result];
    this.learn(clause, (test) => valueOf(test) === true);
    return this.outcomesOf(clause, gaps, assumed);
  }

  private valueOf(test: Test): Truth {
    if (test.index >= 0) return this.row[test.index];
    if (test.step !== this.step) [test.step, test.value] = [this.step, test.evaluate(this.row)];
    return test.value;
  }

  /** Whether the first clause makes the second needless. */
  subsumes(first: Clause, second: Clause): boolean {
    const { residuals } = this;
    return (
      first.origin === second.origin &&
      this.implies(residuals.formulaOf(first.residual), residuals.formulaOf(second.residual))
    );
  }

  /** Notes a result that depends on just these tests, where the tree has none for their values. */
  record<T>(
    learner: Learner<T>,
    tests: ReadonlySet<Test>,
    result: T,
    valueOf = (test: Test): boolean => this.valueOf(test) === true,
  ): void {
    const pending = new Set(tests);
    let parent: Decision<T> | undefined;
    do {
      const side = parent?.test && valueOf(parent.test) ? "yes" : "no";
      let next = parent ? parent[side] : learner.decision;
      if (!next) {
        const [test] = pending;
        next = { test, result: test ? undefined : result, yes: undefined, no: undefined };
        if (parent) parent[side] = next;
        else learner.decision = next;
        this.noteKept(1);
      }
      if (next.test) pending.delete(next.test);
      parent = next;
    } while (parent.test);
  }

  private learn(clause: Clause, valueOf: (test: Test) => boolean): void {
    const path = new Set<Test>();
    const holds = (formula: Formula): boolean => path.add(this.testOf(formula)) && valueOf(this.testOf(formula));
    const residual = this.residuals.after(clause.residual, holds, false);
    const mayEnd = !this.isFinite || this.residuals.after(clause.residual, holds, true) === TRUE;
    this.record(clause, path, { residual, clauses: this.of(clause.origin, residual), mayEnd }, valueOf);
  }
}
