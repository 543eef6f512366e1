import type { Budget } from "../../base/budget.js";
import { sameItems } from "../../base/collections.js";
import { fold, type Formula, type Formulas, propositionsOf, recursively, subformulas } from "../../ltl/formula.js";
import { FUTURE, isIn, isPastOperator, PAST, remembered } from "../../ltl/fragments.js";
import type { Lasso, Letter } from "../../ltl/word.js";
import { Gap } from "../../values/cells.js";
import { Circuit, type Values } from "./circuit.js";

// What only looks back has a value at each row, which a circuit computes. To the rest of a monitor it is one more
// proposition, a signal. So Y[30] a costs 30 bits, and not 2³⁰ states.

/** No proposition of a formula begins so. */
const SIGNAL = "\0";
/** In a letter, the name of a signal says that it surely holds, and with this after it that it may. */
const POSSIBLY = "?";

export function isSignal(name: string): boolean {
  return name.startsWith(SIGNAL);
}

/** The formulas with a signal in place of each largest part that only looks back, and those parts. */
export function withSignals(given: readonly Formula[], formulas: Formulas): { future: Formula[]; signals: Formula[] } {
  const signals: Formula[] = [];
  const own = new Map<Formula, Formula>();
  const ownOf = (f: Formula): Formula => own.get(f) as Formula;
  const isMixed = (f: Formula): boolean => !isIn(f, FUTURE) && !isIn(f, PAST);
  for (const f of given.flatMap((root) => subformulas(root, isMixed)))
    if (!own.has(f))
      own.set(
        f,
        isMixed(f)
          ? formulas.make(f.operator, f.operands.map(ownOf))
          : isIn(f, FUTURE)
            ? f
            : formulas.ap(SIGNAL + (signals.push(f) - 1)),
      );
  return { future: given.map(ownOf), signals };
}

/** A function that gives a formula which holds on a word of `History.along` only if the given one does, whatever is unknown. */
export function cautious(formulas: Formulas): (f: Formula) => Formula {
  const bounds: (f: Formula) => Formula[] = recursively((f) => {
    if (f.operator === "ap") return [f, isSignal(f.name) ? formulas.ap(f.name + POSSIBLY) : f];
    const operands = f.operands.map(bounds);
    const [a, b] = operands;
    const implies = (p: Formula[], q: Formula[], side: number): Formula => formulas.make("->", [p[1 - side], q[side]]);
    const iff = (side: number): Formula => formulas.make("&", [implies(a, b, side), implies(b, a, side)]);
    return [0, 1].map((side) => {
      if (f.operator === "!" || f.operator === "xor")
        return formulas.make("!", [f.operator === "!" ? a[1 - side] : iff(1 - side)]);
      if (f.operator === "->" || f.operator === "<->") return f.operator === "->" ? implies(a, b, side) : iff(side);
      return formulas.make(
        f.operator,
        operands.map((own) => own[side]),
      );
    });
  });
  return (f) => bounds(f)[0];
}

export class History {
  /** The value of each node of the circuit at the last row; undefined before the first. */
  memory: Values | undefined;
  readonly circuit: Circuit;
  private readonly outputs: readonly number[];
  private readonly indices: ReadonlyMap<string, number>;

  constructor(
    readonly signals: readonly Formula[],
    private readonly propositions: readonly string[],
    private readonly budget: Budget,
  ) {
    this.indices = new Map([...propositions, ...signals.map((_, i) => SIGNAL + i)].map((name, i) => [name, i]));
    this.circuit = new Circuit(signals, this.indexOf);
    this.outputs = signals.map(this.circuit.placeOf);
  }

  /** The place of a proposition or a signal in what `step` returns. */
  readonly indexOf = (name: string): number => this.indices.get(name) as number;

  /** The row with the values of the signals after it. */
  step(row: Values): Values {
    if (this.signals.length === 0) return row;
    const memory = (this.memory = this.circuit.step(this.memory, row));
    return [...row, ...this.outputs.map((place) => memory[place])];
  }

  definitionOf(name: string): Formula | undefined {
    return isSignal(name) ? this.signals[Number(name.slice(SIGNAL.length))] : undefined;
  }

  /** The propositions of a formula, with those behind its signals. */
  namesIn(formula: Formula): string[] {
    return propositionsOf(formula).flatMap((name) => [
      name,
      ...(isSignal(name) ? propositionsOf(this.definitionOf(name) as Formula) : []),
    ]);
  }

  /** The places of the memory that these names depend on. */
  placesBehind(names: readonly string[]): number[] {
    const operators = [...new Set(names)]
      .filter(isSignal)
      .flatMap((name) => subformulas(this.definitionOf(name) as Formula));
    return operators.filter(isPastOperator).map((f) => this.circuit.placeOf(remembered(f)));
  }

  /** The word with the signals in its letters, as they would be from now on or, with `isRobust`, after any trace. */
  along({ prefix, cycle }: Lasso, isRobust: boolean): Lasso {
    const unknown = new Gap("the past is left open");
    let memory = isRobust ? this.circuit.nodes.map(() => unknown) : this.memory;
    const read = (letter: Letter): Letter => {
      this.budget.spend(this.circuit.nodes.length);
      const now = (memory = this.circuit.step(
        memory,
        this.propositions.map((name) => letter.has(name)),
      ));
      const names = this.outputs.flatMap((place, i) =>
        now[place] === false ? [] : [SIGNAL + i + POSSIBLY, ...(now[place] === true ? [SIGNAL + i] : [])],
      );
      return new Set([...letter, ...names]);
    };
    const letters = prefix.map(read);
    for (;;) {
      const [before, round] = [memory, cycle.map(read)];
      if (before && sameItems(before, memory as Values)) return { prefix: letters, cycle: round };
      for (const letter of round) letters.push(letter);
    }
  }

  /** The formula without signals that says the same about the rest of the trace. A gap in the memory counts as false. */
  spelt(formula: Formula, formulas: Formulas): Formula {
    const { memory, circuit } = this;
    const aware = (f: Formula, operands: Formula[]): Formula => {
      if (f.operator === "ap") return formulas.ap(f.name);
      const unaware = formulas.make(f.operator, operands);
      if (!memory || !isPastOperator(f)) return unaware;
      const earlier = memory[circuit.placeOf(remembered(f))] === true;
      if (f.operator === "Y" || f.operator === "Z") return formulas.make(earlier ? "Z" : "Y", operands);
      if (earlier !== (f.operator === "O" || f.operator === "S")) return unaware;
      if (operands.length === 1) return earlier ? formulas.true : formulas.false;
      // The old value counts for as long as the left operand keeps it alive.
      return formulas.make(earlier ? "|" : "&", [unaware, formulas.make(earlier ? "H" : "O", [operands[0]])]);
    };
    return fold<Formula>(formula, (f, operands) =>
      f.operator !== "ap" ? formulas.make(f.operator, operands) : fold(this.definitionOf(f.name) ?? f, aware),
    );
  }
}
