import { ascending, undominated } from "../../base/collections.js";
import type { Gap } from "../../values/cells.js";
import type { Clause, Clauses, Learner, Successor, Test } from "./clauses.js";

/** `best` is `worst` itself while no gap matters. */
export interface Fillings {
  readonly worst: Track;
  readonly best: Track;
}

/** Longer lists seldom come again, and take long to prune. */
const MAX_KEPT_CLAUSES = 6;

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
  /** Whether each clause knew its successors. */
  isFamiliar = true;
  /** For a list that `Tracks` keeps: its successors, and whether it is known to leave the verdict open. */
  isKept = false;
  decision: Learner<Track>["decision"];
  isOpen = false;
  /** It, under both fillings. */
  readonly alone: Fillings = { worst: this, best: this };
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
  after(table: Clauses, isWorst: boolean, path?: Set<Test>): Track {
    const { clauses, causes } = this;
    const next = new Track();
    for (let i = 0; i < clauses.length; i++) {
      const cause = i < causes.length ? causes[i] : undefined;
      const outcome = table.resultOf(clauses[i], path);
      if (outcome) next.take(clauses[i], outcome, cause);
      else next.takeAll(clauses[i], table, cause, isWorst);
    }
    return next;
  }

  /** Whether the other list, which was made just before, has the same clauses. */
  equals(other: Track): boolean {
    return this.clauses.length === other.clauses.length && other.clauses.every(({ stamp }) => stamp === this.stamp);
  }

  private take({ origin }: Clause, { clauses, mayEnd }: Successor, cause: Gap | undefined): void {
    this.add(clauses, cause);
    if (!mayEnd) this.unmet.push({ origin, cause });
  }

  private takeAll(clause: Clause, table: Clauses, cause: Gap | undefined, isWorst: boolean): void {
    const gaps: Gap[] = [];
    this.isFamiliar = false;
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

/** Keeps short lists as the states of an automaton, so that a step from one costs a few tests. */
export class Tracks {
  private readonly kept = new Map<string, Track>();

  constructor(private readonly table: Clauses) {}

  /** The lists after the row that the table has read. */
  after(own: Fillings): Fillings {
    const { table } = this;
    const known = own.worst === own.best ? table.resultOf(own.worst) : undefined;
    if (known) return known.alone;
    const path = own.worst.isKept ? new Set<Test>() : undefined;
    const worst = own.worst.after(table, true, path);
    if (own.best !== own.worst || worst.hasMetGap) {
      const best = own.best.after(table, false);
      return best.equals(worst) && worst.unmet.length === best.unmet.length ? best.alone : { worst, best };
    }
    const next = this.keep(worst);
    if (path && next.isKept && worst.isFamiliar) table.record(own.worst, path, next);
    return next.alone;
  }

  private keep(track: Track): Track {
    if (track.clauses.length > MAX_KEPT_CLAUSES) return track;
    const clauses = undominated(track.clauses, (first, second) => this.table.subsumes(first, second));
    const origins = [...new Set(track.unmet.map(({ origin }) => origin))].sort(ascending);
    const key = `${clauses
      .map(({ id }) => id)
      .sort(ascending)
      .join()} ${origins.join()}`;
    let own = this.kept.get(key);
    if (!own) {
      this.kept.set(key, (own = new Track()));
      own.add(clauses, undefined);
      own.unmet.push(...track.unmet);
      own.isKept = true;
      this.table.noteKept(MAX_KEPT_CLAUSES);
    }
    return own;
  }
}
