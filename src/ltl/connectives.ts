import { type Bdd, Kernel, TRUE } from "../symbolic/bdd.js";
import { narrowed, type Operator } from "./operators.js";

/** A constant or a connective, applied to decision diagrams. */
export function connect(kernel: Kernel, operator: Operator, operands: readonly Bdd[]): Bdd {
  const { 0: a, 1: b } = operands;
  switch (narrowed(operator, "constant", "connective")) {
    case "true":
    case "&":
      return kernel.andAll(operands);
    case "false":
    case "|":
      return kernel.orAll(operands);
    case "!":
      return kernel.not(a);
    case "->":
      return kernel.ite(a, b, TRUE);
    case "<->":
      return kernel.iff(a, b);
    case "xor":
      return kernel.iff(a, kernel.not(b));
  }
}
