import { type Formula, subformulas } from "../../ltl/formula.js";
import { isWeakPast } from "../../ltl/fragments.js";
import { and, iff, not, or, type Truth } from "../../values/cells.js";

/** The value of each proposition in one row. */
export type Values = readonly Truth[];

/** Formulas without future operators, as gates that see the row and their own values of the step before (Havelund and Roşu 2002). */
export class Circuit {
  /** Each after its operands. */
  readonly nodes: readonly Formula[];
  readonly placeOf: (f: Formula) => number;
  private readonly inputs: readonly (readonly number[])[];

  /** `indexOf` gives a proposition's place in a row. */
  constructor(outputs: readonly Formula[], indexOf: (name: string) => number) {
    this.nodes = [...new Set(outputs.flatMap((f) => subformulas(f)))];
    const places = new Map(this.nodes.map((f, i) => [f, i]));
    this.placeOf = (f): number => places.get(f) as number;
    this.inputs = this.nodes.map((f) => (f.operator === "ap" ? [indexOf(f.name)] : f.operands.map(this.placeOf)));
  }

  /** The value of each node, given those of the step before, if there is one. */
  step(before: Values | undefined, row: Values): Truth[] {
    const now = new Array<Truth>(this.nodes.length);
    for (let i = 0; i < now.length; i++) now[i] = this.valueOf(i, row, now, before);
    return now;
  }

  private valueOf(i: number, row: Values, now: Values, before: Values | undefined): Truth {
    const own = this.inputs[i];
    const { operator } = this.nodes[i];
    switch (operator) {
      case "ap":
        return row[own[0]];
      case "true":
      case "&":
        return own.reduce<Truth>((all, input) => and(all, now[input]), true);
      case "false":
      case "|":
        return own.reduce<Truth>((any, input) => or(any, now[input]), false);
      case "!":
        return not(now[own[0]]);
      case "->":
        return or(not(now[own[0]]), now[own[1]]);
      case "<->":
        return iff(now[own[0]], now[own[1]]);
      case "xor":
        return not(iff(now[own[0]], now[own[1]]));
      case "Y":
      case "Z":
        return before ? before[own[0]] : operator === "Z";
      case "O":
        return or(now[own[0]], before ? before[i] : isWeakPast(this.nodes[i]));
      case "H":
        return and(now[own[0]], before ? before[i] : isWeakPast(this.nodes[i]));
      case "S":
        return or(now[own[1]], and(now[own[0]], before ? before[i] : isWeakPast(this.nodes[i])));
      case "T":
        return and(now[own[1]], or(now[own[0]], before ? before[i] : isWeakPast(this.nodes[i])));
      case "X":
      case "X[!]":
      case "F":
      case "G":
      case "U":
      case "R":
      case "W":
      case "M":
        throw new Error(`${operator} is no function of the rows so far`);
    }
  }
}

/** A function that takes the rows of a trace in turn, and gives the formula's value at each. */
export function circuitOf(formula: Formula, indexOf: (name: string) => number): (row: Values) => Truth {
  const circuit = new Circuit([formula], indexOf);
  let values: Values | undefined;
  return (row) => (values = circuit.step(values, row))[values.length - 1];
}
