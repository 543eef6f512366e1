import { memoize } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { connect } from "../../ltl/connectives.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isPastOperator, isWeakPast, remembered } from "../../ltl/fragments.js";
import { narrowed, OPERATORS } from "../../ltl/operators.js";
import type { Alphabet, LetterMap } from "../../symbolic/alphabet.js";
import { type Bdd, FALSE, type Kernel, TRUE } from "../../symbolic/bdd.js";

// A formula without future operators is a deterministic machine with one bit for each past operator (Havelund and Roşu
// 2002). memory.ts is that machine, and beside.ts runs it beside an automaton that reads its outputs.

/** The value now of a constant, connective or past operator, given its operands' and what it remembers of the step before. */
export function valueNow(kernel: Kernel, { operator }: Formula, operands: readonly Bdd[], earlier: Bdd): Bdd {
  if (OPERATORS[operator].kind !== "past") return connect(kernel, operator, operands);
  const [a, b] = operands;
  switch (narrowed(operator, "past")) {
    case "Y":
    case "Z":
      return earlier;
    case "O":
      return kernel.or(a, earlier);
    case "H":
      return kernel.and(a, earlier);
    case "S":
      return kernel.or(b, kernel.and(a, earlier));
    case "T":
      return kernel.and(b, kernel.or(a, earlier));
  }
}

export function beforeFirstStep(f: Formula): Bdd {
  return isWeakPast(f) ? TRUE : FALSE;
}

/** An O that has held, or an H that has failed, will never look at its operand again. */
export function isSettled({ operator }: Formula, earlier: Bdd): boolean {
  return (operator === "O" && earlier === TRUE) || (operator === "H" && earlier === FALSE);
}

/** What the machine does at one value of its memory. */
export interface PastStep {
  /** The letters on which each output holds. */
  readonly outputs: readonly Bdd[];
  readonly next: LetterMap<number>;
}

/** The machine for some formulas without future operators. Its states are numbered from 0, the initial one. */
export function pastMachine(outputs: readonly Formula[], alphabet: Alphabet): (memory: number) => PastStep {
  const { kernel } = alphabet;
  const below = (enter?: (f: Formula) => boolean): Formula[] => [
    ...new Set(outputs.flatMap((f) => subformulas(f, enter))),
  ];
  const operators = below().filter(isPastOperator);
  const bitOf = new Map(operators.map((f, bit) => [f, bit]));
  const memories = new TupleNumbering();
  memories.of(operators.map(beforeFirstStep));
  return memoize((memory) => {
    const earlier = (f: Formula): Bdd => (memories.values[memory][bitOf.get(f) ?? -1] ?? FALSE) as Bdd;
    const values = new Map<Formula, Bdd>();
    const valueOf = (f: Formula): Bdd => values.get(f) ?? FALSE;
    for (const f of below((g) => !isSettled(g, earlier(g)))) {
      alphabet.budget.spend(4);
      values.set(
        f,
        f.operator === "ap" ? alphabet.proposition(f.name) : valueNow(kernel, f, f.operands.map(valueOf), earlier(f)),
      );
    }
    // A bit that no output can read any more stays false, so it makes no states.
    const bits = operators.map((f) => (values.has(f) ? valueOf(remembered(f)) : FALSE));
    const tests = [...new Set(bits)];
    const testOf = new Map(tests.map((test, i) => [test, i]));
    const next = alphabet.zip(
      tests.map((test) => alphabet.cut(test)),
      (results) => memories.of(bits.map((bit) => results[testOf.get(bit) as number])),
    );
    return { outputs: outputs.map(valueOf), next };
  });
}
