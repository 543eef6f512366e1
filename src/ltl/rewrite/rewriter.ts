import { THRESHOLDS } from "../../base/allowances.js";
import type { Budget } from "../../base/budget.js";
import { undominated } from "../../base/collections.js";
import { type Formula, type Formulas, opposite } from "../formula.js";
import { EVENTUAL, isIn, PREFIX_INDEPENDENT, UNIVERSAL } from "../fragments.js";
import type { Operator } from "../operators.js";
import { type Implication, syntacticImplication } from "./implication.js";
import { dualOf, NormalForms, sortById } from "./normal-form.js";
import {
  EVENTUALLY_RULES,
  mergeDisjuncts,
  type Rule,
  STRONG_RELEASE_RULES,
  UNTIL_RULES,
  type Vocabulary,
} from "./rules.js";

const RULES: Partial<Record<Operator, readonly Rule[]>> = {
  F: EVENTUALLY_RULES,
  G: EVENTUALLY_RULES,
  U: UNTIL_RULES,
  R: UNTIL_RULES,
  M: STRONG_RELEASE_RULES,
  W: STRONG_RELEASE_RULES,
};

/** The simplifier: builds negation normal forms and applies the rules of rules.ts at every node. */
export class Rewriter extends NormalForms {
  private readonly primal: Vocabulary;
  private readonly dual: Vocabulary;
  private readonly results = new Map<number, Formula>();
  private nesting = 0;

  constructor(
    formulas: Formulas,
    private readonly budget: Budget,
    betweenLetters?: Implication,
  ) {
    super(formulas);
    const implies = syntacticImplication(budget, betweenLetters);
    this.primal = this.vocabulary(false, implies);
    this.dual = this.vocabulary(true, implies);
  }

  override make(operator: Operator, operands: readonly Formula[]): Formula {
    const isJunction = operator === "&" || operator === "|";
    const plain = super.make(operator, isJunction ? flatten(operator, operands) : operands);
    if (plain.operator !== operator || this.nesting > THRESHOLDS.ruleNesting) return plain;
    let result = this.results.get(plain.id);
    if (result) return result;
    this.budget.spend(8 + operands.length);
    this.nesting++;
    try {
      result = this.rewrite(plain);
    } finally {
      this.nesting--;
    }
    this.results.set(plain.id, result);
    return result;
  }

  private rewrite(f: Formula): Formula {
    const { 0: a, 1: b } = f.operands;
    if (f.operator === "X") return isIn(a, PREFIX_INDEPENDENT) ? a : f;
    if (f.operator === "|") return this.disjunction(this.primal, f.operands);
    if (f.operator === "&") return this.disjunction(this.dual, f.operands);
    const vocabulary = "FUM".includes(f.operator) ? this.primal : this.dual;
    for (const rule of RULES[f.operator] ?? []) {
      const result = rule(vocabulary, a, b);
      if (result) return result;
    }
    return f;
  }

  private disjunction(v: Vocabulary, operands: readonly Formula[]): Formula {
    if (operands.includes(v.top)) return v.top;
    let disjuncts = operands.includes(v.bottom) ? operands.filter((f) => f !== v.bottom) : operands;
    if (disjuncts.length <= THRESHOLDS.comparedOperands) {
      disjuncts = undominated(disjuncts, v.follows);
      if (coverAll(v, disjuncts)) return v.top;
    }
    const merged = mergeDisjuncts(v, disjuncts);
    return merged ? this.make(v.or, merged) : super.make(v.or, disjuncts);
  }

  private vocabulary(isDual: boolean, implies: Implication): Vocabulary {
    const named = (operator: Operator): Operator => (isDual ? (dualOf(operator) ?? operator) : operator);
    const follows: Implication = (f, g) => implies(g, f);
    return {
      F: named("F"),
      G: named("G"),
      U: named("U"),
      R: named("R"),
      W: named("W"),
      M: named("M"),
      and: named("&"),
      or: named("|"),
      top: isDual ? this.formulas.false : this.formulas.true,
      bottom: isDual ? this.formulas.true : this.formulas.false,
      eventual: isDual ? UNIVERSAL : EVENTUAL,
      universal: isDual ? EVENTUAL : UNIVERSAL,
      make: (operator, ...operands) => this.make(operator, operands),
      join: (junction, operands) => this.make(junction, operands),
      not: (f) => this.not(f),
      implies: isDual ? follows : implies,
      follows: isDual ? implies : follows,
    };
  }
}

/** Whether one disjunct is seen to hold wherever another fails. */
function coverAll(v: Vocabulary, disjuncts: readonly Formula[]): boolean {
  for (let i = 0; i < disjuncts.length; i++) {
    // Where the test is sure to fail, the negation need not be built.
    const literals = opposite(disjuncts[i].literals);
    for (let j = i + 1; j < disjuncts.length; j++) {
      const { verdicts } = disjuncts[j];
      if ((literals & disjuncts[j].literals) === 0) continue;
      if (((disjuncts[i].verdicts ^ v.top.verdicts) & (verdicts ^ v.top.verdicts)) !== 0) continue;
      if (v.implies(v.not(disjuncts[i]), disjuncts[j])) return true;
    }
  }
  return false;
}

/** The operands of the junction in the order of their ids, each once. */
function flatten(junction: Operator, operands: readonly Formula[]): Formula[] {
  const flat: Formula[] = [];
  for (const operand of operands) {
    if (operand.operator !== junction) flat.push(operand);
    else for (const f of operand.operands) flat.push(f);
  }
  sortById(flat);
  for (let i = 1; i < flat.length; i++) if (flat[i] === flat[i - 1]) return [...new Set(flat)];
  return flat;
}
