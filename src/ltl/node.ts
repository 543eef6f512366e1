import type { Bdd } from "../symbolic/bdd.js";
import type { Term } from "../values/term.js";
import type { Operator } from "./operators.js";

/** A set of letters in some workspace, and a formula to print for it. */
export interface Guard {
  readonly letters: Bdd;
  readonly text: Formula;
  /** As in `Formula`, for some formula that has just these letters. */
  readonly literals: number;
  /** As in `Formula`. */
  readonly verdicts: number;
}

/** The steps that an operator looks at, from `from` up to and including `to`, which may be infinite. */
export interface Bounds {
  readonly from: number;
  readonly to: number;
  /** How it steps forward. `finite` is strong, but only written so where the traces are finite. */
  readonly next: "X" | "X[!]" | "finite";
}

/** A node of a `Formulas` table. Within one table, equal formulas are the same object. */
export interface Formula {
  /** Larger than the id of every subformula. */
  readonly id: number;
  readonly operator: Operator;
  /** Two or more for `&` and `|`. */
  readonly operands: readonly Formula[];
  /** The proposition of an `ap`, otherwise empty. */
  readonly name: string;
  /** What the proposition says about data, where its syntax tells. Otherwise its name is a text that may say so. */
  readonly term: Term | undefined;
  /** Only in a formula as it was written, which is for printing; syntax/bounded.ts spells these out for all else. */
  readonly bounds: Bounds | undefined;
  /** What an `ap` stands for that is no proposition; see rewrite/guards.ts. */
  readonly guard: Guard | undefined;
  /** The fragments that it belongs to; see fragments.ts. */
  readonly fragments: number;
  readonly depth: number;
  /** For a negation normal form, bits for the literals in it: the even ones for positive literals. Literals may share a bit. */
  readonly literals: number;
  /** For a formula without past operators, one bit for each of the words of trials.ts on which it holds. */
  readonly verdicts: number;
}
