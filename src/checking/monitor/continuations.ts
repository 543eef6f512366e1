import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { ascending, memoize } from "../../base/collections.js";
import { pastDepth, satisfies, valuesOn } from "../../ltl/evaluate.js";
import { type Formula, Formulas, propositionsOf } from "../../ltl/formula.js";
import { junctionOf, overLetters } from "../../ltl/letters/declared.js";
import { polaritiesIn } from "../../ltl/polarity.js";
import type { Lasso } from "../../ltl/word.js";
import { FALSE, TRUE } from "../../symbolic/bdd.js";
import { Gap, type Truth } from "../../values/cells.js";
import { wordSatisfying } from "../satisfiability.js";
import type { Clause, Clauses } from "./clauses.js";
import { cautious, type History, isSignal } from "./history.js";

/** More words than this are not kept; the one that has been useless for longest goes. */
const MAX_KEPT_WORDS = 16;
/** So many numbers in a list take the memory of a node of a decision tree. */
const VALUES_PER_WEIGHT = 16;

/** Whether a clause surely has the value on some fixed word. */
type Judge = (clause: Clause, value: boolean) => boolean;

interface Witness {
  readonly word: Lasso;
  /** After any trace. */
  readonly always: Judge;
}

/** A word of letters that satisfy `letters`, or such a trace that is not empty, on which the clauses together have the value. */
export function continuationOf(
  clauses: readonly Clause[],
  value: boolean,
  isFinite: boolean,
  { residuals }: Clauses,
  history: History,
  letters: readonly Formula[],
  budget: Budget,
): Lasso | undefined {
  const formulas = new Formulas();
  const parts = clauses.map(({ residual }) => history.spelt(residuals.formulaOf(residual), formulas));
  const whole = junctionOf("&", parts, formulas);
  const formula = overLetters(value ? whole : formulas.make("!", [whole]), formulas.adoptAll(letters), formulas);
  return wordSatisfying(
    isFinite ? formulas.make("&", [formulas.make("F", [formulas.true]), formula]) : formula,
    isFinite,
    budget,
  );
}

/** Decides whether clauses can still hold, or fail. A word that once showed so is tried first, and mostly does again. */
export class Continuations {
  private readonly witnesses: Witness[];
  /** The answers that no kept word gave at once, by question, clauses and memory. */
  private readonly answers = new Map<string, boolean>();
  /** The places of the history's memory that the clauses depend on. */
  private readonly places: readonly number[];
  private readonly cautious: (f: Formula) => Formula;

  /** All clauses will come from these formulas. */
  constructor(
    formulas: readonly Formula[],
    private readonly table: Clauses,
    private readonly history: History,
    private readonly budget: Budget,
    /** What all letters to come satisfy. */
    private readonly letters: readonly Formula[],
  ) {
    this.places = history.placesBehind(formulas.flatMap(propositionsOf));
    this.cautious = cautious(table.residuals.formulas);
    const signs = [...polaritiesIn(formulas, ({ name }) => history.definitionOf(name))];
    // The letters that are likeliest to satisfy, and to violate.
    this.witnesses = ["positive", "negative"].flatMap((wanted) => {
      const word = { prefix: [], cycle: [new Set(signs.flatMap(([name, sign]) => (sign === wanted ? name : [])))] };
      return letters.every((own) => satisfies(word, own)) ? this.witnessOf(word) : (this.find([], true) ?? []);
    });
  }

  /** A gap if the answer may depend on one in the history. */
  canHold(clauses: readonly Clause[]): Truth {
    const { witnesses } = this;
    for (let i = 0; i < witnesses.length; i++) {
      if (!holdAll(witnesses[i], clauses)) continue;
      if (i > 0) witnesses.unshift(...witnesses.splice(i, 1));
      return true;
    }
    if (clauses.some(({ residual }) => residual === FALSE)) return false;
    return this.answer("hold", clauses, () => this.search(clauses));
  }

  canFail(clauses: readonly Clause[]): Truth {
    for (let i = 0; i < clauses.length; i++) if (clauses[i].canFail) return true;
    const broken = clauses.find((clause) => this.witnesses.some(({ always }) => always(clause, false)));
    if (broken) return (broken.canFail = true);
    const fails = (clause: Clause): boolean => {
      const witness = clause.canFail === false ? undefined : this.find([clause], false);
      if (witness && this.witnesses.push(witness) > MAX_KEPT_WORDS) this.witnesses.splice(-2, 1);
      if (this.places.length === 0) clause.canFail = witness !== undefined;
      return witness !== undefined && this.judgeNow(witness)(clause, false);
    };
    return this.answer(
      "fail",
      clauses,
      () => this.someJudge((judge) => clauses.some((own) => judge(own, false))) || clauses.some(fails),
    );
  }

  /** Of clauses that have just been found to be able to hold: whether kept words show, for any past, that they can also fail. */
  isAlwaysOpen(clauses: readonly Clause[]): boolean {
    const canFail = clauses.some(
      (clause) => clause.canFail || this.witnesses.some(({ always }) => always(clause, false)),
    );
    return canFail && (this.places.length === 0 || holdAll(this.witnesses[0], clauses));
  }

  /** Of clauses that cannot hold: the origins that have failed alone, or else some of which none can be left out. */
  conflict(clauses: readonly Clause[]): { alone: number[]; together: number[] } {
    const origins = [...new Set(clauses.map(({ origin }) => origin))].sort(ascending);
    const isHopeless = (some: readonly number[]): boolean | undefined =>
      this.budget.optional(
        THRESHOLDS.lazyPartWork,
        () => this.canHold(clauses.filter(({ origin }) => some.includes(origin))) === false,
      );
    const alone = origins.length === 1 ? origins : origins.filter((origin) => isHopeless([origin]));
    if (alone.length > 0) return { alone, together: [] };
    const together = origins.reduce((kept, dropped) => {
      const others = kept.filter((origin) => origin !== dropped);
      return isHopeless(others) ? others : kept;
    }, origins);
    return { alone, together };
  }

  private answer(question: string, clauses: readonly Clause[], decide: () => boolean): Truth {
    const memory = this.places.map((place) => this.history.memory?.[place]);
    const bits = memory.map((value) => (typeof value === "boolean" ? Number(value) : value ? "?" : "-")).join("");
    const key = `${question} ${bits} ${clauses
      .map(({ id }) => id)
      .sort(ascending)
      .join()}`;
    let answer = this.answers.get(key);
    if (answer === undefined) {
      this.answers.set(key, (answer = decide()));
      this.charge(clauses.length + memory.length);
    }
    const hasSignals = (): boolean => clauses.some((own) => propositionsOf(this.formulaOf(own)).some(isSignal));
    const gap = answer ? undefined : memory.find((value) => value instanceof Gap);
    return gap && hasSignals() ? gap : answer;
  }

  /** A conflict is mostly among a few clauses, so one is only added once a word for the others breaks it. */
  private search(clauses: readonly Clause[]): boolean {
    if (this.someJudge((judge) => clauses.every((own) => judge(own, true)))) return true;
    const chosen: Clause[] = [];
    for (let witness: Witness | undefined = this.witnesses[0]; witness; witness = this.find(chosen, true)) {
      const judge = this.judgeNow(witness);
      const broken = clauses.filter((clause) => !judge(clause, true));
      if (broken.length === 0 && this.witnesses.unshift(witness) > MAX_KEPT_WORDS) this.witnesses.pop();
      // Only a gap in the history makes a word break what it was found for.
      if (broken.length === 0 || broken.some((clause) => chosen.includes(clause))) return broken.length === 0;
      // The more rounds it takes, the more are added in each, so that a long list costs few searches.
      for (const clause of broken.slice(0, 1 + chosen.length)) chosen.push(clause);
    }
    return false;
  }

  /** Whether a kept word does after the trace so far what it may not do after any. */
  private someJudge(isEnough: (judge: Judge) => boolean): boolean {
    return this.places.length > 0 && this.witnesses.some((witness) => isEnough(this.judgeNow(witness)));
  }

  private find(clauses: readonly Clause[], value: boolean): Witness | undefined {
    const word = continuationOf(clauses, value, false, this.table, this.history, this.letters, this.budget);
    return word && this.witnessOf(word);
  }

  private formulaOf({ residual }: Clause): Formula {
    return this.table.residuals.formulaOf(residual);
  }

  private witnessOf(word: Lasso): Witness {
    return { word, always: this.judgeOn(word, true) };
  }

  private judgeNow({ word, always }: Witness): Judge {
    return this.places.length === 0 ? always : this.judgeOn(word, false);
  }

  private judgeOn(given: Lasso, isRobust: boolean): Judge {
    const { kernel, atoms, formulas } = this.table.residuals;
    const word = this.places.length === 0 ? given : this.history.along(given, isRobust);
    const unrolled = memoize((depth: number) => valuesOn(word, depth, this.charge));
    const holds = memoize((f: Formula) => unrolled(pastDepth(f))(f)[0]);
    const isTrue = (variable: number): boolean => holds(atoms[variable]);
    if (this.places.length === 0)
      return ({ residual }, value) => (kernel.evaluate(residual, isTrue) === TRUE) === value;
    return (clause, value) =>
      holds(this.cautious(value ? this.formulaOf(clause) : formulas.make("!", [this.formulaOf(clause)])));
  }

  private readonly charge = (values: number): void => {
    this.budget.spend(values);
    this.table.noteKept(1 + values / VALUES_PER_WEIGHT);
  };
}

function holdAll(witness: Witness, clauses: readonly Clause[]): boolean {
  for (let i = 0; i < clauses.length; i++) {
    if (clauses[i].witness === witness) continue;
    if (!witness.always(clauses[i], true)) return false;
    clauses[i].witness = witness;
  }
  return true;
}
