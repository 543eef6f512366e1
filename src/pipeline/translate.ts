import type { Document } from "../automata/document.js";
import { verify } from "../checking/languages.js";
import type { Context } from "../constructions/construction.js";
import { rabinizerParts } from "../constructions/rabinizer/rabinizer.js";
import { type Formula, Formulas, propositionsOf } from "../ltl/formula.js";
import { NormalForms } from "../ltl/normal-form.js";
import { Rewriter } from "../ltl/rewriter.js";
import { parse } from "../ltl/syntax/parse.js";
import { printFormula } from "../ltl/syntax/print.js";
import { printWord } from "../ltl/word.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { Budget } from "../symbolic/budget.js";
import { InputError } from "../symbolic/errors.js";
import { absorbJumps } from "../transforms/epsilon.js";
import type { SolverFactory } from "../transforms/sat.js";
import { runAuto } from "./auto.js";
import { CONSTRUCTIONS } from "./constructions.js";
import { finish } from "./finish.js";
import { runNamed } from "./named.js";
import type { Plan, TranslateOptions } from "./options.js";

/** An automaton is not equivalent to its formula. They differ on `word`. */
export class VerificationError extends Error {
  override readonly name = "VerificationError";

  constructor(
    readonly word: string,
    isAccepted: boolean,
  ) {
    super(
      `verification failed: the automaton ${isAccepted ? "accepts" : "rejects"} ${word}, which ${isAccepted ? "violates" : "satisfies"} the formula`,
    );
  }
}

/** A formula in a workspace of its own. */
export interface Job {
  readonly name: string;
  readonly parsed: Formula;
  /** Its negation normal form, simplified unless that is turned off. */
  readonly formula: Formula;
  readonly context: Context;
}

export function prepare(input: string | Formula, options: TranslateOptions, plan: Plan): Job {
  const budget = new Budget(options);
  const formulas = new Formulas();
  const parsed = typeof input === "string" ? parse(input, formulas, options) : formulas.adopt(input);
  const objection = plan.construction === "auto" ? undefined : CONSTRUCTIONS[plan.construction].objection?.(parsed);
  if (objection) throw new InputError(objection);
  const forms = plan.isEnabled("simplify") ? new Rewriter(formulas, budget) : new NormalForms(formulas);
  return {
    name: typeof input === "string" ? input : printFormula(input),
    parsed,
    formula: forms.of(parsed),
    context: {
      alphabet: new Alphabet(propositionsOf(parsed), budget),
      forms,
      shape: plan.shape,
      isEnabled: plan.isEnabled,
    },
  };
}

export function translateJob({ name, formula, context }: Job, plan: Plan, solver?: SolverFactory): Document {
  if (plan.construction !== "auto") {
    const automaton = runNamed(CONSTRUCTIONS[plan.construction], formula, context, plan);
    return { ...finish(automaton, plan), name, construction: plan.construction };
  }
  const { automaton, method } = runAuto(formula, context, plan, solver);
  // Turning auto's optimisations off leaves the shared last steps on: they are not among them.
  return { ...finish(automaton, { ...plan, isEnabled: () => true }), name, construction: method };
}

/** Throws unless the document's automaton, in the formula's workspace, has the formula's language. */
export function proveEquivalent(document: Document, formula: Formula): void {
  const difference = verify(absorbJumps(document), formula);
  if (difference)
    throw new VerificationError(
      printWord(difference.word, document.automaton.alphabet.propositions),
      difference.isInFirst,
    );
}

/** Rabinizer's master automaton and Mojmir automata for a formula. */
export function partsOf({ formula, context }: Job): Document[] {
  return rabinizerParts(formula, context).map(({ name, automaton }) => ({
    name,
    automaton,
    stateBased: true,
    construction: "rabinizer",
  }));
}
