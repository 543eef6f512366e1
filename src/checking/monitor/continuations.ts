import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { ascending, memoize } from "../../base/collections.js";
import { pastDepth, valuesOn } from "../../ltl/evaluate.js";
import type { Formula } from "../../ltl/formula.js";
import { alphabetFor } from "../../ltl/variable-order.js";
import type { Lasso } from "../../ltl/word.js";
import { TRUE } from "../../symbolic/bdd.js";
import { ALL_WORDS, wordWhere } from "../witness.js";
import type { Clause } from "./clauses.js";
import type { Residuals } from "./residuals.js";

/** More words than this are not kept; the one that has been useless for longest goes. */
const MAX_KEPT_WORDS = 16;
/** So many numbers in a list take the memory of a node of a decision tree. */
const VALUES_PER_WEIGHT = 16;

/** Whether a clause holds on some fixed word. */
type Witness = (clause: Clause) => boolean;

/** Decides whether clauses can still hold, or fail. A word that once showed so is tried first, and mostly does again. */
export class Continuations {
  private readonly witnesses: Witness[];
  /** The lists of clauses for which no kept word did, and a search found one. */
  private readonly searched = new Set<string>();

  constructor(
    private readonly residuals: Residuals,
    propositions: readonly string[],
    /** Counts what is kept, as `Clauses.size` does. */
    private readonly learnt: { size: number },
    private readonly budget: Budget,
  ) {
    this.witnesses = [propositions, []].map((names) => this.witnessOf({ prefix: [], cycle: [new Set(names)] }));
  }

  canHold(clauses: readonly Clause[]): boolean {
    const { witnesses } = this;
    for (let i = 0; i < witnesses.length; i++) {
      if (brokenBy(witnesses[i], clauses)) continue;
      if (i > 0) witnesses.unshift(...witnesses.splice(i, 1));
      return true;
    }
    const key = clauses
      .map(({ id }) => id)
      .sort(ascending)
      .join();
    if (this.searched.has(key)) return true;
    const witness = this.search(clauses);
    if (!witness) return false;
    this.searched.add(key);
    this.learnt.size += 1 + clauses.length / VALUES_PER_WEIGHT;
    if (witnesses.unshift(witness) > MAX_KEPT_WORDS) witnesses.pop();
    return true;
  }

  canFail(clauses: readonly Clause[]): boolean {
    for (let i = 0; i < clauses.length; i++) if (clauses[i].canFail) return true;
    const isBroken = (clause: Clause): boolean => this.witnesses.some((witness) => !witness(clause));
    const broken = clauses.find(isBroken);
    if (broken) return (broken.canFail = true);
    return clauses.some((clause) => {
      const witness =
        clause.canFail === false ? undefined : this.find(this.residuals.formulaOf(clause.residual), false);
      if (witness && this.witnesses.push(witness) > MAX_KEPT_WORDS) this.witnesses.splice(-2, 1);
      return (clause.canFail = witness !== undefined);
    });
  }

  /** Of clauses that cannot hold: the origins that have failed alone, or else some of which none can be left out. */
  conflict(clauses: readonly Clause[]): { alone: number[]; together: number[] } {
    const origins = [...new Set(clauses.map(({ origin }) => origin))].sort(ascending);
    const isHopeless = (some: readonly number[]): boolean | undefined =>
      this.budget.optional(
        THRESHOLDS.lazyPartWork,
        () => !this.canHold(clauses.filter(({ origin }) => some.includes(origin))),
      );
    const alone = origins.length === 1 ? origins : origins.filter((origin) => isHopeless([origin]));
    if (alone.length > 0) return { alone, together: [] };
    const together = origins.reduce((kept, dropped) => {
      const others = kept.filter((origin) => origin !== dropped);
      return isHopeless(others) ? others : kept;
    }, origins);
    return { alone, together };
  }

  /** A conflict is mostly among a few clauses, so one is only added once a word for the others breaks it. */
  private search(clauses: readonly Clause[]): Witness | undefined {
    const { formulas } = this.residuals;
    const chosen: Formula[] = [];
    for (let witness = this.witnesses[0]; ;) {
      const broken = clauses.filter((clause) => !witness(clause));
      if (broken.length === 0) return witness;
      // The more rounds it takes, the more are added in each, so that a long list costs few searches.
      for (const { residual } of broken.slice(0, 1 + chosen.length)) chosen.push(this.residuals.formulaOf(residual));
      const found = this.find(chosen.length > 1 ? formulas.make("&", [...chosen]) : chosen[0], true);
      if (!found) return undefined;
      witness = found;
    }
  }

  private find(formula: Formula, value: boolean): Witness | undefined {
    const word = wordWhere(formula, value, ALL_WORDS, alphabetFor(formula, this.budget));
    return word && this.witnessOf(word);
  }

  private witnessOf(word: Lasso): Witness {
    const { kernel, atoms } = this.residuals;
    const charge = (values: number): void => {
      this.budget.spend(values);
      this.learnt.size += 1 + values / VALUES_PER_WEIGHT;
    };
    const unrolled = memoize((depth: number) => valuesOn(word, depth, charge));
    const holds = memoize((variable: number) => unrolled(pastDepth(atoms[variable]))(atoms[variable])[0]);
    return ({ residual }) => kernel.evaluate(residual, holds) === TRUE;
  }
}

function brokenBy(witness: Witness, clauses: readonly Clause[]): boolean {
  for (let i = 0; i < clauses.length; i++) {
    if (clauses[i].witness === witness) continue;
    if (!witness(clauses[i])) return true;
    clauses[i].witness = witness;
  }
  return false;
}
