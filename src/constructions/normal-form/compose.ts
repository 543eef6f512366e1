import { blowUp } from "../../acceptance/acd.js";
import { relabel } from "../../acceptance/relabel.js";
import type { Total } from "../../automata/automaton.js";
import { dualize } from "../../automata/complete.js";
import { countTerms } from "../../automata/condition.js";
import { exploreTotal, type Machine, machineOf } from "../../automata/explore.js";
import { countStates } from "../../automata/graph.js";
import { product } from "../../automata/product.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { groupBy, minBy } from "../../base/collections.js";
import type { Formula } from "../../ltl/formula.js";
import {
  BOOLEAN,
  BOUNDED,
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
import type { NormalForms } from "../../ltl/rewrite/normal-form.js";
import { quotientByBisimulation } from "../../minimization/bisimulation.js";
import { minimizeTotal } from "../../minimization/minimize.js";
import { isAtFloor, reduceByResiduals, type Reduced } from "../../minimization/reduce.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { determinize } from "../determinize/determinize.js";
import { derivativeMachine } from "../shared/co-safety.js";
import { smallBuchi } from "../tableau/tableau.js";
import { breakpointMachine, delayed, restartingMachine, windowMachine } from "./machines.js";

export interface Strategy {
  /** What to do with a temporal formula outside Δ₂. */
  readonly otherwise: "normalize" | "determinize";
  /** From this many conjuncts G F φ on, they are awaited in turn, which costs states and saves edges. */
  readonly inTurnFrom: number;
  /** The machine for G F over a few steps. The smaller on its own need not be the better in the end. */
  readonly recurrence: "smaller" | "window" | "restart";
  /** Whether the condition may stay factored. If not, a product whose disjunctive form explodes is given up early. */
  readonly isFactored: boolean;
  /** The work for finding the residual languages of one automaton. */
  readonly residualWork: number;
  /** The work for merging states of one operand of a product. */
  readonly operandWork: number;
}

/** Translates a formula piece by piece along its top Boolean level, reducing after every step. */
export class Composer {
  private readonly known = new Map<Formula, Reduced>();
  private readonly operands = new Map<Formula, Total>();

  constructor(
    private readonly alphabet: Alphabet,
    private readonly forms: NormalForms,
    private readonly strategy: Strategy,
  ) {}

  /** `steps` counts the normalisation steps that led to `f`. */
  translate(f: Formula, steps: number = 0): Reduced {
    let result = this.known.get(f);
    if (!result) this.known.set(f, (result = this.build(f, steps)));
    return result;
  }

  private build(f: Formula, steps: number): Reduced {
    const { alphabet, forms } = this;
    if (isIn(f, SAFETY) || isIn(f, CO_SAFETY)) return this.explore(derivativeMachine(f, alphabet));
    if (isJunction(f)) return this.combine(f, steps);
    if (f.operator === "X") {
      let [inner, delay] = [f, 0];
      for (; inner.operator === "X"; delay++) inner = inner.operands[0];
      return this.explore(delayed(machineOf(this.translate(inner, steps).automaton), delay, alphabet));
    }
    const body = under(f, "G", "F");
    if (body && isIn(body, CO_SAFETY)) return this.recurrence(f.operands[0]);
    const persistent = under(f, "F", "G");
    if (persistent && isIn(persistent, SAFETY)) return this.complement(this.recurrence(forms.not(f.operands[0])));

    const simpler = pullOutLimit(f, forms);
    if (simpler && steps < THRESHOLDS.normalizationSteps) return this.translate(simpler, steps + 1);
    const machine = this.directMachine(f);
    if (machine) return this.explore(machine);
    if (this.strategy.otherwise === "normalize" && steps < THRESHOLDS.normalizationSteps) {
      return this.translate(stepTowardsDelta2(f, forms), steps + 1);
    }
    return reduceByResiduals(determinize(smallBuchi(f, alphabet)), this.strategy.residualWork);
  }

  private directMachine(f: Formula): Machine | undefined {
    if (isIn(f, SAFETY) || isIn(f, CO_SAFETY)) return derivativeMachine(f, this.alphabet);
    if (isIn(f, SIGMA_2)) return breakpointMachine(f, this.alphabet);
    return isIn(f, PI_2) ? negated(breakpointMachine(this.forms.not(f), this.alphabet)) : undefined;
  }

  /** G applied to a co-safety formula F ψ. */
  private recurrence(eventuality: Formula): Reduced {
    const [body] = eventuality.operands;
    const window = (): Reduced => this.explore(windowMachine(body, this.alphabet), true);
    if (isIn(body, BOOLEAN)) return window();
    const restarting = this.explore(restartingMachine(eventuality, this.alphabet), true);
    if (!isIn(body, BOUNDED) || this.strategy.recurrence === "restart") return restarting;
    const size = countStates(restarting.automaton);
    const sliding = this.alphabet.budget.optional(Infinity, window, 8 * size + 8);
    if (!sliding) return restarting;
    return this.strategy.recurrence === "window"
      ? sliding
      : minBy([sliding, restarting], ({ automaton }) => countStates(automaton));
  }

  private combine(f: Formula, steps: number): Reduced {
    const kind = f.operator === "&" ? "&" : "|";
    const [head, ...tail] = this.group(f);
    if (tail.length === 0) return this.translate(head, steps);
    const isPrefixIndependent = isIn(f, PREFIX_INDEPENDENT);
    let sofar = this.operand(head, steps);
    for (const part of tail.slice(0, -1)) {
      const { automaton, isWeak } = this.explore(
        product(this.alphabet, kind, sofar, this.operand(part, steps)),
        isPrefixIndependent,
      );
      const expanded = automaton.target.length * countTerms(automaton.acceptance.condition);
      if (!this.strategy.isFactored && expanded > THRESHOLDS.expandedSize) throw blowUp();
      sofar = machineOf(isWeak ? automaton : this.withParityMarks(automaton));
    }
    return this.explore(
      product(this.alphabet, kind, sofar, this.operand(tail[tail.length - 1], steps)),
      isPrefixIndependent,
    );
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
        if (rank < 4 || parts.length < this.strategy.inTurnFrom) return parts;
        // G F a & G F b = G F(a & F b), which the simplifier is not to undo.
        const make = forms.formulas.make.bind(forms.formulas);
        const bodies = parts.map((part) => recurring(part) as Formula);
        const inTurn = make("G", [
          make("F", [bodies.reduceRight((rest, body) => make("&", [body, make("F", [rest])]))]),
        ]);
        return [isConjunction ? inTurn : forms.not(inTurn)];
      });
  }

  private operand(f: Formula, steps: number): Machine {
    const known = this.operands.get(f);
    if (known) return machineOf(known);
    const isWeak = isIn(f, SAFETY) || isIn(f, CO_SAFETY);
    const translate = (): Reduced => this.translate(f, steps);
    const reduced = isWeak ? this.alphabet.budget.optional(Infinity, translate, THRESHOLDS.eagerStates) : translate();
    if (!reduced) return derivativeMachine(f, this.alphabet);
    const automaton = reduced.isWeak ? reduced.automaton : this.withParityMarks(this.minimizeOperand(reduced));
    this.operands.set(f, automaton);
    return machineOf(automaton);
  }

  private minimizeOperand(reduced: Reduced): Total {
    const { automaton, classOf } = reduced;
    const work = this.strategy.operandWork;
    if (work === 0 || !classOf || isAtFloor(reduced)) return automaton;
    const merged = this.alphabet.budget.optional(
      4 * work,
      () => minimizeTotal(reduced, { kind: "generalized-rabin" }, { work, isThorough: false }).automaton,
    );
    return merged && countStates(merged) < countStates(automaton) ? merged : automaton;
  }

  /** Parity marks where they fit: they are few, and leave no choice that would split states of a product. */
  private withParityMarks(automaton: Total): Total {
    if (automaton.acceptance.sets < 2 || automaton.target.length > THRESHOLDS.parityOperandEdges) return automaton;
    const relabelled = relabel(automaton, { kind: "parity" });
    return relabelled ? quotientByBisimulation(relabelled) : automaton;
  }

  private explore(machine: Machine, isPrefixIndependent: boolean = false): Reduced {
    return reduceByResiduals(exploreTotal(this.alphabet, machine), this.strategy.residualWork, isPrefixIndependent);
  }

  private complement(reduced: Reduced): Reduced {
    const automaton = negated(reduced.automaton);
    return reduced.isWeak ? reduceByResiduals(automaton, 0) : { ...reduced, automaton };
  }
}

/** The complement of a machine or total automaton, with its states described accordingly. */
export function negated<A extends Machine | Total>(automaton: A): A {
  const { describe } = automaton;
  return { ...dualize(automaton), describe: describe && ((state: number): string => `!(${describe(state)})`) };
}
