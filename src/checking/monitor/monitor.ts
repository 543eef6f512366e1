import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { ascending, minBy } from "../../base/collections.js";
import { independentGroups } from "../../base/union-find.js";
import { holdsOnEmpty } from "../../ltl/evaluate.js";
import { type Formula, propositionsOf } from "../../ltl/formula.js";
import { Gap } from "../../values/cells.js";
import type { Values } from "./circuit.js";
import { Clauses } from "./clauses.js";
import { Continuations } from "./continuations.js";
import { Track } from "./track.js";

export type Verdict = "undecided" | "satisfied" | "violated";

/** Something that the rest of the trace must satisfy. */
export interface Obligation {
  /** The top-level conjunct that it comes from. */
  readonly origin: number;
  readonly formula: Formula;
  /** Under which filling of the gaps so far it is owed; without this, under each. */
  readonly filling?: "worst" | "best";
  readonly cause?: Gap;
}

/** `best` is `worst` itself while no gap matters. */
interface Tracks {
  readonly worst: Track;
  readonly best: Track;
}

/**
 * The three-valued monitor of Bauer, Leucker and Schallhart (2011) or, with `isFinite`, one that takes the trace so far
 * for the whole. Its verdict is exact: conjuncts that share a proposition can be hopeless together before any is alone.
 * What it has learnt is dropped when that gets large, so its memory does not grow with the trace.
 */
export class Monitor {
  /** On the trace so far; a gap if it depends on one. */
  verdict: Verdict | Gap;
  private table!: Clauses;
  /** For each group of obligations that shares no proposition with the others. */
  private tracks!: Tracks[];
  private continuations!: Continuations[];
  private learnt = { size: 0 };
  private room = 0;
  private readonly failedAtStart: readonly number[];
  private hasStarted = false;

  constructor(
    obligations: readonly Obligation[],
    private readonly indexOf: (name: string) => number,
    private readonly isFinite: boolean,
    private readonly budget: Budget,
  ) {
    this.load(obligations);
    this.failedAtStart = obligations.flatMap(({ origin, formula }) =>
      isFinite && !holdsOnEmpty(formula) ? origin : [],
    );
    this.verdict = !isFinite ? this.judge(this.tracks) : this.failedAtStart.length > 0 ? "violated" : "satisfied";
  }

  /** Takes a row and gives the verdict. One that depends on a gap leaves the monitor as it was, unless `mayGoOn`. */
  step(row: Values, mayGoOn: boolean = false): Verdict | Gap {
    if (!this.isFinite && this.verdict !== "undecided") return this.verdict;
    if (this.size() > this.room) this.load(this.obligations());
    const { table } = this;
    table.read(row);
    const tracks = this.tracks.map((own): Tracks => {
      const worst = own.worst.after(table, true);
      if (own.best === own.worst && !worst.hasMetGap) return { worst, best: worst };
      const best = own.best.after(table, false);
      const isSame = best.equals(worst) && worst.unmet.length === best.unmet.length;
      return isSame ? { worst: best, best } : { worst, best };
    });
    const verdict = this.isFinite ? judgeAtEnd(tracks) : this.judge(tracks);
    if (typeof verdict === "string" || mayGoOn) [this.tracks, this.verdict, this.hasStarted] = [tracks, verdict, true];
    return verdict;
  }

  /** After a violation, the origins that have failed, alone or, if none has, together. */
  culprits(): number[] {
    if (this.isFinite) {
      const unmet = this.tracks.flatMap(({ best }) => best.unmet.map(({ origin }) => origin));
      return [...new Set(this.hasStarted ? unmet : this.failedAtStart)].sort(ascending);
    }
    const conflicts = this.tracks.flatMap(({ best: { clauses } }, i) =>
      this.continuations[i].canHold(clauses) ? [] : this.continuations[i].conflict(clauses),
    );
    const alone = conflicts.flatMap((own) => own.alone).sort(ascending);
    return alone.length > 0 ? alone : (conflicts.at(0)?.together ?? []);
  }

  /** All that a new monitor needs to go on from here. */
  obligations(): Obligation[] {
    const listed = ({ clauses, causes }: Track, filling?: Obligation["filling"]): Obligation[] =>
      clauses.map(({ origin, residual }, i) => ({
        origin,
        formula: this.table.residuals.formulaOf(residual),
        filling,
        cause: causes.at(i),
      }));
    return this.tracks.flatMap(({ worst, best }) =>
      worst === best ? listed(worst) : [...listed(worst, "worst"), ...listed(best, "best")],
    );
  }

  private size(): number {
    return this.table.size + this.learnt.size;
  }

  private load(obligations: readonly Obligation[]): void {
    const table = (this.table = new Clauses(this.indexOf, this.isFinite, this.budget));
    const { residuals } = table;
    this.learnt = { size: 0 };
    const adopted = residuals.formulas.adoptAll(obligations.map(({ formula }) => formula));
    // The two fillings are only judged alike if they stay in one group.
    const names = obligations.map(({ formula, filling }) => [
      ...propositionsOf(formula),
      ...(filling ? [undefined] : []),
    ]);
    const groups = independentGroups(names);
    this.continuations = groups.map(
      (members) =>
        new Continuations(
          residuals,
          members.flatMap((i) => names[i]).filter((name) => name !== undefined),
          this.learnt,
          this.budget,
        ),
    );
    this.tracks = groups.map((members) => {
      const trackWithout = (other: Obligation["filling"]): Track => {
        const track = new Track();
        for (const i of members) {
          const { origin, filling, cause } = obligations[i];
          if (filling !== other) track.add(table.of(origin, residuals.of(adopted[i])), cause);
        }
        return track;
      };
      const worst = trackWithout("best");
      return { worst, best: members.some((i) => obligations[i].filling) ? trackWithout("worst") : worst };
    });
    this.room = THRESHOLDS.monitorRoom + THRESHOLDS.roundGrowth * this.size();
  }

  private judge(tracks: readonly Tracks[]): Verdict | Gap {
    const { continuations } = this;
    let [doubt, canFail]: [Gap | undefined, boolean] = [undefined, false];
    for (let i = 0; i < tracks.length; i++) {
      const { worst, best } = tracks[i];
      if (!continuations[i].canHold(best.clauses)) return "violated";
      if (worst !== best && !continuations[i].canHold(worst.clauses)) doubt ??= this.gapBehind(worst, continuations[i]);
      canFail ||= continuations[i].canFail(best.clauses);
    }
    if (doubt || canFail) return doubt ?? "undecided";
    const open = tracks.findIndex(({ worst, best }, i) => worst !== best && continuations[i].canFail(worst.clauses));
    return open < 0 ? "satisfied" : earliest(tracks[open].worst.causes);
  }

  /** The first gap that is enough, with those before it, to make the clauses hopeless. */
  private gapBehind({ clauses, causes }: Track, continuations: Continuations): Gap {
    const gaps = causes.filter((cause) => cause !== undefined).sort((a, b) => a.row - b.row);
    const upTo = ({ row }: Gap): boolean =>
      !continuations.canHold(clauses.filter((_, i) => (causes.at(i)?.row ?? 0) <= row));
    return gaps.find(upTo) ?? earliest(gaps);
  }
}

function earliest(causes: readonly (Gap | undefined)[]): Gap {
  const gaps = causes.filter((cause) => cause !== undefined);
  return gaps.length > 0 ? minBy(gaps, ({ row }) => row) : new Gap("a value is missing");
}

function judgeAtEnd(tracks: readonly Tracks[]): Verdict | Gap {
  if (tracks.some(({ best }) => best.unmet.length > 0)) return "violated";
  const open = tracks.find(({ worst }) => worst.unmet.length > 0);
  return open ? earliest(open.worst.unmet.map(({ cause }) => cause)) : "satisfied";
}
