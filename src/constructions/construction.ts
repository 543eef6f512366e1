import type { Shape } from "../acceptance/relabel.js";
import type { Automaton } from "../automata/automaton.js";
import type { Formula } from "../ltl/formula.js";
import type { NormalForms } from "../ltl/rewrite/normal-form.js";
import type { Alphabet } from "../symbolic/alphabet.js";

export interface Context {
  readonly alphabet: Alphabet;
  /** Builds negation normal forms, simplified unless that is turned off. */
  readonly forms: NormalForms;
  /** What the result will be converted to, for constructions whose paper makes use of that. */
  readonly shape: Shape;
  readonly isEnabled: (optimisation: string) => boolean;
}

/** A published way from a formula to an automaton. */
export interface Construction {
  readonly summary: string;
  readonly result: "deterministic" | "limit-deterministic" | "nondeterministic";
  /** Whether the result keeps several initial states, where one more state could stand for them. */
  readonly hasSeveralStarts?: boolean;
  /** What `--disable` can turn off, by name. */
  readonly optimisations: Readonly<Record<string, string>>;
  /** Why the formula, as parsed, is outside the construction's fragment, if it is. */
  readonly objection?: (formula: Formula) => string | undefined;
  /** Translates a negation normal form. A result that is not deterministic has a generalized Büchi condition. */
  readonly build: (formula: Formula, context: Context) => Automaton;
}
