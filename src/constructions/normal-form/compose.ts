import { blowUp } from "../../acceptance/acd.js";
import { relabel } from "../../acceptance/relabel.js";
import { dualize } from "../../automata/complete.js";
import { countTerms } from "../../automata/condition.js";
import { exploreTotal, type Machine, machineOf } from "../../automata/explore.js";
import { countStates, statesOf } from "../../automata/graph.js";
import { product } from "../../automata/product.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { groupBy, memoize } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import {
  BOOLEAN,
  CO_SAFETY,
  isIn,
  isJunction,
  PI_2,
  PREFIX_INDEPENDENT,
  SAFETY,
  SIGMA_2,
  under,
} from "../../ltl/fragments.js";
import { pullOutLimit, stepTowardsDelta2 } from "../../ltl/rewrite/delta2.js";
import { booleanValuation } from "../../ltl/rewrite/guards.js";
import { byId, type NormalForms } from "../../ltl/rewrite/normal-form.js";
import { quotientByBisimulation } from "../../minimization/bisimulation.js";
import { minimizeTotal } from "../../minimization/minimize.js";
import { isAtFloor, reduceByResiduals, type Reduced, reduceWeakMachine } from "../../minimization/reduce.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import type { Bdd } from "../../symbolic/bdd.js";
import { determinize } from "../determinize/determinize.js";
import { derivativeMachine } from "../shared/co-safety.js";
import { smallBuchi } from "../tableau/tableau.js";
import { breakpointMachine, delayed, lettersMachine } from "./machines.js";
import { type Preference, recurrence } from "./recurrence.js";

export interface Recipe {
  /** What to do with a temporal formula outside Δ₂. */
  readonly otherwise: "normalize" | "determinize";
  /** From this many conjuncts G F φ on, they are awaited in turn, which costs states and saves edges. */
  readonly inTurnFrom: number;
  readonly recurrence: Preference;
  /** Whether the condition may stay factored. If not, a product whose disjunctive form explodes is given up early. */
  readonly isFactored: boolean;
  /** The work for finding the residual languages of one automaton. */
  readonly residualWork: number;
  /** The work for merging states of one operand of a product. */
  readonly operandWork: number;
}

interface Operand {
  readonly machine: Machine;
  /** The factor by which it can enlarge a product: by its states, or by the marks that tell its edges apart. */
  readonly weight: number;
}

/** A junction's first operands, multiplied and reduced. */
interface PartialProduct {
  readonly operands: number;
  readonly machine: Machine;
}

/** Translates a formula piece by piece along its top Boolean level. */
export class Composer {
  private readonly known = new Map<Formula, Reduced>();
  private readonly operands = new Map<Formula, Operand>();
  /** Where to go on when a turn of the race has ended within a junction. */
  private readonly unfinished = new Map<Formula, PartialProduct>();
  /** The parts that were too small to be worth reducing, with the states that are known to have one language. */
  private readonly postponed = new Map<Reduced, readonly number[]>();
  private readonly recurrences = memoize((eventuality: Formula) =>
    recurrence(eventuality, this.alphabet, this.recipe.recurrence, this.recipe.residualWork),
  );
  private readonly lettersOf: (guard: Formula) => Bdd;

  constructor(
    private readonly alphabet: Alphabet,
    private readonly forms: NormalForms,
    private readonly recipe: Recipe,
  ) {
    this.lettersOf = booleanValuation(alphabet);
  }

  translate(f: Formula): Reduced {
    const part = this.part(f, 0);
    const classOf = this.postponed.get(part);
    if (!classOf) return part;
    const reduced = reduceByResiduals(part.automaton, this.recipe.residualWork, classOf);
    this.known.set(f, reduced);
    return reduced;
  }

  /** `steps` counts the normalisation steps that led to `f`. A small result may be unreduced. */
  private part(f: Formula, steps: number): Reduced {
    let result = this.known.get(f);
    if (!result) this.known.set(f, (result = this.build(f, steps)));
    return result;
  }

  private build(f: Formula, steps: number): Reduced {
    const { alphabet, forms } = this;
    if (isIn(f, SAFETY) || isIn(f, CO_SAFETY)) return reduceWeakMachine(alphabet, derivativeMachine(f, alphabet));
    const sides = forms.equivalences.get(f);
    if (sides)
      return this.explore(
        product(
          alphabet,
          "<->",
          sides.map((side) => this.operand(side, steps).machine),
        ),
      );
    if (isJunction(f)) return this.combine(f, steps);
    if (f.operator === "X") {
      let [inner, delay] = [f, 0];
      for (; inner.operator === "X"; delay++) inner = inner.operands[0];
      return this.explore(delayed(machineOf(this.part(inner, steps).automaton), delay, alphabet));
    }
    const body = under(f, "G", "F");
    if (body && isIn(body, CO_SAFETY)) return this.recurrence(f.operands[0]);
    const persistent = under(f, "F", "G");
    if (persistent && isIn(persistent, SAFETY)) return this.complement(this.recurrence(forms.not(f.operands[0])));

    const simpler = pullOutLimit(f, forms);
    if (simpler && steps < THRESHOLDS.normalizationSteps) return this.part(simpler, steps + 1);
    const machine = directMachine(f, alphabet, forms);
    if (machine) return this.explore(machine);
    if (this.recipe.otherwise === "normalize" && steps < THRESHOLDS.normalizationSteps) {
      return this.part(stepTowardsDelta2(f, forms), steps + 1);
    }
    return reduceByResiduals(determinize(smallBuchi(f, alphabet)), this.recipe.residualWork);
  }

  /** G applied to a co-safety formula F ψ. */
  private recurrence(eventuality: Formula): Reduced {
    const [body] = eventuality.operands;
    return isIn(body, BOOLEAN) ? this.recurringLetters(body) : this.recurrences(eventuality)();
  }

  /** G F over a set of letters needs no search: one state, with a mark on those letters. */
  private recurringLetters(guard: Formula): Reduced {
    const machine = lettersMachine(this.lettersOf(guard), this.alphabet);
    const automaton = exploreTotal(this.alphabet, machine);
    return automaton.target.length > 1 ? { automaton, classOf: [0], isWeak: false } : this.explore(machine);
  }

  private combine(f: Formula, steps: number): Reduced {
    const kind = f.operator === "&" ? "&" : "|";
    const parts = this.group(f);
    if (parts.length === 1) return this.part(parts[0], steps);
    // Operands are multiplied lazily, and reduced whenever the product may have grown by a fixed factor.
    const done = this.unfinished.get(f);
    let batch = done ? [done.machine] : [];
    let growth = 1;
    for (let i = done?.operands ?? 0; i < parts.length; i++) {
      const { machine, weight } = this.operand(parts[i], steps);
      if (batch.length > 1 && growth * weight > THRESHOLDS.batchGrowth) {
        const reduced = this.multiply(kind, batch);
        const expanded = reduced.automaton.target.length * countTerms(reduced.automaton.acceptance.condition);
        if (!this.recipe.isFactored && expanded > THRESHOLDS.expandedSize) throw blowUp();
        const known = this.postponed.get(reduced);
        [batch, growth] = [[known ? machineOf(reduced.automaton, known) : this.asOperand(reduced).machine], 1];
        this.unfinished.set(f, { operands: i, machine: batch[0] });
      }
      if (batch.push(machine) > 1) growth *= weight;
    }
    const whole = this.multiply(kind, batch);
    this.unfinished.delete(f);
    return whole;
  }

  /** The first machine is mostly the large one. With the others multiplied first, its diagrams are walked only once. */
  private multiply(kind: "&" | "|", [first, ...others]: readonly Machine[]): Reduced {
    return this.explore(product(this.alphabet, kind, [first, product(this.alphabet, kind, others)]));
  }

  /** The operands of a junction in the order to multiply them: those that decide early first, fairness last. */
  private group(f: Formula): Formula[] {
    const { forms } = this;
    const isConjunction = f.operator === "&";
    const [first, second] = isConjunction ? [SAFETY, CO_SAFETY] : [CO_SAFETY, SAFETY];
    const recurring = (g: Formula): Formula | undefined => under(isConjunction ? g : forms.not(g), "G", "F");
    const rankOf = (g: Formula): number => {
      if (isIn(g, first) || isIn(g, second)) return isIn(g, first) ? 0 : 1;
      if (!isIn(g, PREFIX_INDEPENDENT)) return 2;
      return isIn(recurring(g) ?? g, CO_SAFETY) ? 4 : 3;
    };
    return [...groupBy(f.operands, rankOf)]
      .sort((a, b) => a[0] - b[0])
      .flatMap(([rank, parts]) => {
        if (rank < 2 && parts.length > 1) return [forms.formulas.make(f.operator, parts)];
        if (rank < 4 || parts.length < this.recipe.inTurnFrom) return parts;
        // G F a & G F b = G F(a & F b), which the simplifier is not to undo.
        const make = forms.formulas.make.bind(forms.formulas);
        // One order for a formula and its negation lets their counters run in step.
        const bodies = parts.map((part) => recurring(part) as Formula).sort(byId);
        const inTurn = make("G", [
          make("F", [bodies.reduceRight((rest, body) => make("&", [body, make("F", [rest])]))]),
        ]);
        return [isConjunction ? inTurn : forms.not(inTurn)];
      });
  }

  private operand(f: Formula, steps: number): Operand {
    let operand = this.operands.get(f);
    if (operand) return operand;
    const isWeak = isIn(f, SAFETY) || isIn(f, CO_SAFETY);
    const isDirect = f.operator === "G" && isIn(f, PI_2) && !isIn(f, PREFIX_INDEPENDENT);
    const translate = (): Reduced => this.part(f, steps);
    const reduced =
      isWeak || isDirect ? this.alphabet.budget.optional(Infinity, translate, THRESHOLDS.eagerStates) : translate();
    operand = reduced
      ? this.asOperand(this.minimizeOperand(reduced))
      : { machine: directMachine(f, this.alphabet, this.forms) as Machine, weight: Infinity };
    this.operands.set(f, operand);
    return operand;
  }

  private minimizeOperand(reduced: Reduced): Reduced {
    const { automaton, classOf } = reduced;
    const work = this.recipe.operandWork;
    if (work === 0 || !classOf || isAtFloor(reduced)) return reduced;
    const merged = this.alphabet.budget.optional(THRESHOLDS.stepAllowances * work, () =>
      minimizeTotal(reduced, { kind: "generalized-rabin" }, { work, isThorough: false }),
    );
    return merged && countStates(merged.automaton) < countStates(automaton)
      ? { automaton: merged.automaton, classOf: merged.classOf, isWeak: false }
      : reduced;
  }

  /** With parity marks where they fit: they are few, and leave no choice that would split states of a product. */
  private asOperand(reduced: Reduced): Operand {
    const known = this.postponed.get(reduced);
    let { automaton, classOf = known } = reduced;
    const isWorthIt = automaton.acceptance.sets > 1 && automaton.target.length <= THRESHOLDS.parityOperandEdges;
    const relabelled = isWorthIt ? relabel(automaton, { kind: "parity" }) : undefined;
    if (relabelled) {
      const quotient = known || isAtFloor(reduced) ? undefined : quotientByBisimulation(relabelled);
      const states = quotient?.keys.map((state) => relabelled.keys[state]) ?? relabelled.keys;
      const before = classOf;
      [automaton, classOf] = [quotient ?? relabelled, before && states.map((state) => before[state])];
    }
    return {
      machine: machineOf(automaton, classOf),
      weight: Math.max(countStates(automaton), Math.sqrt(new Set(automaton.marks).size)),
    };
  }

  private explore(machine: Machine): Reduced {
    const automaton = exploreTotal(this.alphabet, machine);
    const known = machine.classOf ? automaton.keys.map(machine.classOf) : statesOf(automaton);
    const most = machine.classOf ? THRESHOLDS.unreducedProductStates : THRESHOLDS.unreducedPartStates;
    if (countStates(automaton) > most || automaton.target.length > THRESHOLDS.unreducedEdges)
      return reduceByResiduals(automaton, this.recipe.residualWork, known);
    const part = { automaton, classOf: undefined, isWeak: false };
    this.postponed.set(part, known);
    return part;
  }

  private complement(reduced: Reduced): Reduced {
    const automaton = dualize(reduced.automaton);
    return reduced.isWeak ? reduceByResiduals(automaton, 0) : { ...reduced, automaton };
  }
}

/** The machine for a formula in Δ₂ that is no junction, without any reduction. */
export function directMachine(f: Formula, alphabet: Alphabet, forms: NormalForms): Machine | undefined {
  if (isIn(f, SAFETY) || isIn(f, CO_SAFETY)) return derivativeMachine(f, alphabet);
  if (isIn(f, SIGMA_2)) return breakpointMachine(f, alphabet);
  return isIn(f, PI_2) ? dualize(breakpointMachine(forms.not(f), alphabet)) : undefined;
}
