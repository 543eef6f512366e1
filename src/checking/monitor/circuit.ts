import { type Formula, subformulas } from "../../ltl/formula.js";
import { isWeakPast } from "../../ltl/fragments.js";
import { and, iff, not, or, type Truth } from "../../values/cells.js";

/** The value of each proposition in one row. */
export type Values = readonly Truth[];

/**
 * A function that takes the rows of a trace in turn, and gives at each the value of a formula without future operators.
 * It keeps one value for each past operator (Havelund and Roşu 2002). `indexOf` gives a proposition's place in a row.
 */
export function circuitOf(formula: Formula, indexOf: (name: string) => number): (row: Values) => Truth {
  const nodes = subformulas(formula);
  const places = new Map(nodes.map((f, i) => [f, i]));
  const inputs = nodes.map((f) =>
    f.operator === "ap" ? [indexOf(f.name)] : f.operands.map((own) => places.get(own) as number),
  );
  let [now, before] = [0, 1].map((): Truth[] => nodes.map(isWeakPast));
  let isFirst = true;
  const valueOf = (i: number, row: Values): Truth => {
    const own = inputs[i];
    const { operator } = nodes[i];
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
        return before[isFirst ? i : own[0]];
      case "O":
        return or(now[own[0]], before[i]);
      case "H":
        return and(now[own[0]], before[i]);
      case "S":
        return or(now[own[1]], and(now[own[0]], before[i]));
      case "T":
        return and(now[own[1]], or(now[own[0]], before[i]));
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
  };
  return (row) => {
    [now, before] = [before, now];
    for (let i = 0; i < nodes.length; i++) now[i] = valueOf(i, row);
    isFirst = false;
    return now[nodes.length - 1];
  };
}
