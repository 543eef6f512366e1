import type { Gap } from "../../values/cells.js";
import type { Clause, Clauses, Outcome } from "./clauses.js";

let stamps = 0;

/**
 * A list of clauses. Where a row lacks a value, a monitor goes on with two: what is owed if every gap is filled in the
 * worst way, and if in the best. A verdict is certain where they agree.
 */
export class Track {
  readonly clauses: Clause[] = [];
  /** For each clause that is only there because of a gap, that gap. */
  readonly causes: (Gap | undefined)[] = [];
  /** On finite traces: the clauses of the step before that fail if the trace ends here, each with its gap if it has one. */
  readonly unmet: { readonly origin: number; readonly cause: Gap | undefined }[] = [];
  hasMetGap = false;
  private stamp = ++stamps;

  add(clauses: readonly Clause[], cause: Gap | undefined): void {
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      if (clause.stamp !== this.stamp) {
        clause.stamp = this.stamp;
        clause.position = this.clauses.push(clause) - 1;
        if (cause) this.causes[clause.position] = cause;
      } else if (!cause && clause.position < this.causes.length) this.causes[clause.position] = undefined;
    }
  }

  /** The list after the row that `table` has read. */
  after(table: Clauses, isWorst: boolean): Track {
    const { clauses, causes } = this;
    const next = new Track();
    for (let i = 0; i < clauses.length; i++) {
      const cause = i < causes.length ? causes[i] : undefined;
      const outcome = table.outcomeOf(clauses[i]);
      if (outcome) next.take(clauses[i], outcome, cause);
      else next.takeAll(clauses[i], table, cause, isWorst);
    }
    return next;
  }

  /** Whether the other list, which was made just before, has the same clauses. */
  equals(other: Track): boolean {
    return this.clauses.length === other.clauses.length && other.clauses.every(({ stamp }) => stamp === this.stamp);
  }

  private take({ origin }: Clause, { clauses, mayEnd }: Outcome, cause: Gap | undefined): void {
    this.add(clauses, cause);
    if (!mayEnd) this.unmet.push({ origin, cause });
  }

  private takeAll(clause: Clause, table: Clauses, cause: Gap | undefined, isWorst: boolean): void {
    const gaps: Gap[] = [];
    const outcomes = table.outcomesOf(clause, gaps);
    const [first] = outcomes;
    if (outcomes.every(({ residual, mayEnd }) => residual === first.residual && mayEnd === first.mayEnd))
      return this.take(clause, first, cause);
    this.hasMetGap = true;
    if (isWorst) {
      const isCertain = (own: Clause): boolean => outcomes.every(({ clauses }) => clauses.includes(own));
      this.add(first.clauses.filter(isCertain), cause);
      for (const outcome of outcomes) this.take(clause, outcome, gaps[0]);
    } else {
      const residual = table.residuals.kernel.orAll(outcomes.map((own) => own.residual));
      const mayEnd = outcomes.some((own) => own.mayEnd);
      this.take(clause, { residual, clauses: table.of(clause.origin, residual), mayEnd }, undefined);
    }
  }
}
