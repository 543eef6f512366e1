import { InputError } from "../base/errors.js";
import { choose } from "../base/suggest.js";
import { type Formula as Node, Formulas, unsharedNode } from "../ltl/formula.js";
import { type Operator, OPERATORS } from "../ltl/operators.js";
import { bounded, checkNesting } from "../ltl/syntax/bounded.js";
import { type Formula, nodeOf, publishFormula } from "./formula.js";

type Unary = (operand: Formula) => Formula;
type Binary = (left: Formula, right: Formula) => Formula;

const BOUNDED = ["F", "G", "U", "O", "H", "S"] as const;

/** Builds formulas without text, so that no name needs quoting. Operators mean what they do in the default syntax. */
export interface FormulaBuilder {
  /** Holds always. */
  readonly true: Formula;
  /** Holds never. */
  readonly false: Formula;
  /** The proposition with just this name. */
  readonly ap: (name: string) => Formula;
  /** `!a` */
  readonly not: Unary;
  /** All of any number of operands; of none, `true`. */
  readonly and: (...operands: Formula[]) => Formula;
  /** One of any number of operands; of none, `false`. */
  readonly or: (...operands: Formula[]) => Formula;
  /** Exactly one of the two. */
  readonly xor: Binary;
  /** `a -> b` */
  readonly implies: Binary;
  /** `a <-> b` */
  readonly iff: Binary;
  /** At the next step. It holds at the last step of a finite trace. */
  readonly X: Unary;
  /** `X[!]`: there is a next step, and it holds there. */
  readonly strongX: Unary;
  /** Now or later. */
  readonly F: Unary;
  /** From now on. */
  readonly G: Unary;
  /** The left holds until the right does, which must happen. */
  readonly U: Binary;
  /** The left holds until the right does, or for ever. */
  readonly W: Binary;
  /** The right holds up to and including a step at which the left does, or for ever. */
  readonly R: Binary;
  /** As `R`, but that step must come. */
  readonly M: Binary;
  /** One step ago; false at the first step. */
  readonly Y: Unary;
  /** One step ago; true at the first step. */
  readonly Z: Unary;
  /** Now or earlier. */
  readonly O: Unary;
  /** At every step so far. */
  readonly H: Unary;
  /** The right has held, and the left at every step since. */
  readonly S: Binary;
  /** The dual of `S`. */
  readonly T: Binary;
  /** `bounded("F", [1, 3], a)` is `F[1:3] a`. The upper bound may be `Infinity`. */
  readonly bounded: (
    operator: (typeof BOUNDED)[number],
    steps: readonly [number, number],
    ...operands: Formula[]
  ) => Formula;
}

function operandOf(formula: Formula): Node {
  const node = nodeOf(formula);
  if (!node)
    throw new InputError("expected a formula as an operand; ltl.ap makes one of a name, and parseLtl of a text");
  return node;
}

function make(operator: Operator, operands: readonly Formula[]): Formula {
  return publishFormula(checkNesting(unsharedNode(operator, operands.map(operandOf))));
}

function ap(name: string): Formula {
  if (typeof name !== "string" || !/^[^\r\n]+$/.test(name))
    throw new InputError("expected the name of a proposition: a string of one line, not empty");
  return publishFormula(unsharedNode("ap", [], name));
}

const boundedBy: FormulaBuilder["bounded"] = (name, steps, ...operands) => {
  const operator = choose("a bounded operator", name, BOUNDED);
  const [from, to] = Array.isArray(steps) ? (steps as number[]) : [];
  if (!(Number.isInteger(from) && from >= 0 && (Number.isInteger(to) || to === Infinity) && from <= to))
    throw new InputError("expected the steps as [from, to], two whole numbers in that order");
  const { arity } = OPERATORS[operator];
  if (operands.length !== arity)
    throw new InputError(`${operator} takes ${arity === 1 ? "one operand" : "two operands"}`);
  const formulas = new Formulas();
  const adopted = operands.map((operand) => formulas.adopt(operandOf(operand)));
  return publishFormula(bounded(formulas, operator, adopted, { from, to, next: "X" }));
};

const unary =
  (operator: Operator): Unary =>
  (operand) =>
    make(operator, [operand]);
const binary =
  (operator: Operator): Binary =>
  (left, right, ...more: unknown[]) => {
    if (more.length > 0) throw new InputError(`${operator} takes two operands`);
    return make(operator, [left, right]);
  };
const junction =
  (operator: "&" | "|"): FormulaBuilder["and"] =>
  (...operands) =>
    operands.length > 1
      ? make(operator, operands)
      : operands.length === 1
        ? publishFormula(operandOf(operands[0]))
        : make(operator === "&" ? "true" : "false", []);

export const ltl: FormulaBuilder = Object.freeze({
  true: make("true", []),
  false: make("false", []),
  ap,
  not: unary("!"),
  and: junction("&"),
  or: junction("|"),
  xor: binary("xor"),
  implies: binary("->"),
  iff: binary("<->"),
  X: unary("X"),
  strongX: unary("X[!]"),
  F: unary("F"),
  G: unary("G"),
  U: binary("U"),
  W: binary("W"),
  R: binary("R"),
  M: binary("M"),
  Y: unary("Y"),
  Z: unary("Z"),
  O: unary("O"),
  H: unary("H"),
  S: binary("S"),
  T: binary("T"),
  bounded: boundedBy,
});
