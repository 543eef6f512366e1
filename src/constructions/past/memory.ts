import { memoize } from "../../base/collections.js";
import { TupleNumbering } from "../../base/tuples.js";
import { connect } from "../../ltl/connectives.js";
import { type Formula, subformulas } from "../../ltl/formula.js";
import { isJunction, isPastOperator, isWeakPast, remembered } from "../../ltl/fragments.js";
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

/** O[0:steps] or H[0:steps] of a body, as a bound is spelt out. It needs a counter, not a bit for each step. */
interface Window {
  readonly body: Formula;
  readonly steps: number;
}

function windowsIn(nodes: readonly Formula[]): Map<Formula, Window> {
  const windows = new Map<Formula, Window>();
  for (const f of nodes) {
    const [body, shifted] = f.operands;
    if (!isJunction(f) || f.operands.length !== 2 || shifted.operator !== (f.operator === "|" ? "Y" : "Z")) continue;
    const [rest] = shifted.operands;
    const shorter = rest.operator === f.operator ? windows.get(rest) : undefined;
    if (rest === body || shorter?.body === body)
      windows.set(f, { body, steps: rest === body ? 1 : 1 + (shorter as Window).steps });
  }
  return windows;
}

/** The machine for some formulas without future operators. Its states are numbered from 0, the initial one. */
export function pastMachine(outputs: readonly Formula[], alphabet: Alphabet): (memory: number) => PastStep {
  const { kernel } = alphabet;
  const windows = windowsIn(outputs.flatMap((f) => subformulas(f)));
  const below = (enter: (f: Formula) => boolean): Set<Formula> => {
    const order = new Set<Formula>();
    const visit = (root: Formula): void => {
      for (const f of subformulas(root, (g) => !order.has(g) && !windows.has(g) && enter(g))) {
        if (windows.has(f) && !order.has(f)) visit((windows.get(f) as Window).body);
        order.add(f);
      }
    };
    outputs.forEach(visit);
    return order;
  };
  const cells = [...below(() => true)].filter((f) => isPastOperator(f) || windows.has(f));
  const cellOf = new Map(cells.map((f, cell) => [f, cell]));
  const memories = new TupleNumbering();
  // A window remembers for how many more steps its body has decided it.
  memories.of(cells.map((f) => (windows.has(f) ? 0 : beforeFirstStep(f))));
  return memoize((memory) => {
    const earlier = (f: Formula): Bdd => (memories.values[memory][cellOf.get(f) ?? -1] ?? FALSE) as Bdd;
    const values = new Map<Formula, Bdd>();
    const valueOf = (f: Formula): Bdd => values.get(f) ?? FALSE;
    const decisive = (f: Formula): Bdd => (f.operator === "|" ? TRUE : FALSE);
    for (const f of below((g) => !isSettled(g, earlier(g)))) {
      alphabet.budget.spend(4);
      const window = windows.get(f);
      if (window) values.set(f, earlier(f) > 0 ? decisive(f) : valueOf(window.body));
      else if (f.operator === "ap") values.set(f, alphabet.proposition(f.name));
      else values.set(f, valueNow(kernel, f, f.operands.map(valueOf), earlier(f)));
    }
    // A cell that no output can read any more stays false, so it makes no states.
    const bits = cells.map((f) => (values.has(f) ? valueOf(windows.get(f)?.body ?? remembered(f)) : FALSE));
    const tests = [...new Set(bits)];
    const testOf = new Map(tests.map((test, i) => [test, i]));
    const stored = (f: Formula, bit: Bdd): number => {
      const window = values.has(f) ? windows.get(f) : undefined;
      return !window ? bit : bit === decisive(f) ? window.steps : Math.max(0, earlier(f) - 1);
    };
    const next = alphabet.zip(
      tests.map((test) => alphabet.cut(test)),
      (results) => memories.of(cells.map((f, i) => stored(f, results[testOf.get(bits[i]) as number]))),
    );
    return { outputs: outputs.map(valueOf), next };
  });
}
