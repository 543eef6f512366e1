import { THRESHOLDS } from "../../base/allowances.js";
import { mapped } from "../../base/collections.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, TRUE } from "../../symbolic/bdd.js";
import { connect } from "../connectives.js";
import { ALL_LITERALS, type Formula, type Formulas, junctsOf, recursively } from "../formula.js";
import { BOOLEAN, isIn, isJunction } from "../fragments.js";
import type { Operator } from "../operators.js";
import { ALL_TRIALS } from "../trials.js";
import { Rewriter } from "./rewriter.js";

/**
 * The simplifier over *guards*: each Boolean subformula, however wide, becomes one atom that stands for its set of
 * letters. Equal sets are the same atom, and implication between guards is exact.
 */
export class GuardRewriter extends Rewriter {
  private readonly guards = new Map<Bdd, Formula>();
  private readonly lettersOf: (f: Formula) => Bdd;

  constructor(
    formulas: Formulas,
    private readonly alphabet: Alphabet,
  ) {
    const lettersOf = booleanValuation(alphabet);
    super(formulas, alphabet.budget, (f, g) => alphabet.kernel.implies(lettersOf(f), lettersOf(g)));
    this.lettersOf = lettersOf;
    this.guards.set(TRUE, formulas.true).set(FALSE, formulas.false);
  }

  override make(operator: Operator, operands: readonly Formula[]): Formula {
    if (operator !== "&" && operator !== "|") return super.make(operator, operands);
    const guards: Formula[] = [];
    const others: Formula[] = [];
    for (let i = 0; i < operands.length; i++) {
      const own = junctsOf(operator, operands[i]);
      for (let j = 0; j < own.length; j++) (isIn(own[j], BOOLEAN) ? guards : others).push(own[j]);
    }
    if (guards.length > 0)
      others.push(guards.length === 1 ? guards[0] : this.atomFor(this.formulas.make(operator, guards)));
    return others.length === 1 ? others[0] : super.make(operator, others);
  }

  protected override atomFor(f: Formula): Formula {
    return this.guardFor(this.lettersOf(f), f);
  }

  /**
   * Beside an invariant G p, the rest of a conjunction only ever sees letters that satisfy p, and dually beside F !p.
   * So each other letter may be treated as the nearest of those (Coudert and Madre's generalized cofactor), and the
   * parts need not tell apart what the whole rules out.
   */
  underInvariants(f: Formula): Formula {
    if (!isJunction(f) || this.equivalences.has(f)) return f;
    const { kernel } = this.alphabet;
    const [always, inner] = f.operator === "&" ? (["G", "&"] as const) : (["F", "|"] as const);
    const invariantOf = (part: Formula): Formula | undefined =>
      part.operator === always ? junctsOf(inner, part.operands[0]).find((own) => isIn(own, BOOLEAN)) : undefined;
    const holder = f.operands.find(invariantOf);
    let parts = f.operands;
    if (holder && parts.some((part) => isJunction(part) || part.depth > THRESHOLDS.plainPartDepth)) {
      const invariant = invariantOf(holder) as Formula;
      const allowed = always === "G" ? this.lettersOf(invariant) : kernel.not(this.lettersOf(invariant));
      const constrain = kernel.constraint(allowed);
      const within = (own: Formula): Formula =>
        this.substitute(own, (g) => (isIn(g, BOOLEAN) ? this.guardFor(constrain(this.lettersOf(g)), g) : undefined));
      const rest = junctsOf(inner, holder.operands[0]).map((own) => (own === invariant ? own : within(own)));
      parts = parts.map((part) => (part === holder ? this.make(always, [this.make(inner, rest)]) : within(part)));
    }
    return this.make(
      f.operator,
      parts.map((part) => this.underInvariants(part)),
    );
  }

  private guardFor(letters: Bdd, text: Formula): Formula {
    let guard = this.guards.get(letters);
    if (!guard) {
      const isExact = this.lettersOf(text) === letters;
      const isLiteral = isExact && (text.operator === "!" ? text.operands[0] : text).operator === "ap";
      const literals = isExact ? text.literals : ALL_LITERALS;
      const verdicts = isExact ? text.verdicts : this.verdictsOf(letters);
      guard = isLiteral ? text : this.formulas.guard({ letters, text, literals, verdicts });
      this.guards.set(letters, guard).set(this.alphabet.kernel.not(letters), this.not(guard));
    }
    return guard;
  }

  /** The words of trials.ts, among `words`, whose letter is in the set. */
  private verdictsOf(letters: Bdd, words: number = ALL_TRIALS): number {
    if (words === 0 || letters === FALSE || letters === TRUE) return letters === TRUE ? words : 0;
    const { kernel, order } = this.alphabet;
    const { verdicts } = this.formulas.ap(order[kernel.variableOf(letters)]);
    return (
      this.verdictsOf(kernel.high(letters), words & verdicts) | this.verdictsOf(kernel.low(letters), words & ~verdicts)
    );
  }
}

/** A memoised function from a formula without temporal operators to its letters. */
export function booleanValuation(alphabet: Alphabet): (f: Formula) => Bdd {
  const { kernel } = alphabet;
  const lettersOf: (f: Formula) => Bdd = recursively((f) => {
    if (f.operator === "ap") return f.guard?.letters ?? alphabet.proposition(f.name);
    return connect(kernel, f.operator, mapped(f.operands, lettersOf));
  });
  return lettersOf;
}
