import type { Document } from "../automata/document.js";
import { Budget, type Progress } from "../base/budget.js";
import { InputError } from "../base/errors.js";
import type { Context } from "../constructions/construction.js";
import { rabinizerParts } from "../constructions/rabinizer/rabinizer.js";
import { type Formula, Formulas, propositionsOf } from "../ltl/formula.js";
import { GuardRewriter } from "../ltl/rewrite/guards.js";
import { NormalForms } from "../ltl/rewrite/normal-form.js";
import { Rewriter } from "../ltl/rewrite/rewriter.js";
import { parse, parseStatement } from "../ltl/syntax/parse.js";
import { printFormula } from "../ltl/syntax/print.js";
import { type Statement, titleOf } from "../ltl/syntax/statements.js";
import { alphabetFor } from "../ltl/variable-order.js";
import type { SolverFactory } from "../minimization/sat.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { runAuto } from "./auto.js";
import { CONSTRUCTIONS } from "./constructions.js";
import { withFallback } from "./efforts.js";
import { finish } from "./finish.js";
import { runNamed } from "./named.js";
import type { Plan, TranslateOptions } from "./options.js";

/** A formula in a workspace of its own. */
export interface Job {
  readonly name: string;
  readonly parsed: Formula;
  /** Its negation normal form, simplified unless that is turned off. */
  readonly formula: Formula;
  readonly context: Context;
}

export function prepare(
  input: string | Statement | Formula,
  options: TranslateOptions,
  plan: Plan,
  onProgress?: Progress,
): Job {
  const budget = new Budget(options, onProgress);
  const formulas = new Formulas();
  const parsed =
    typeof input === "string"
      ? parse(input, formulas, options)
      : "text" in input
        ? parseStatement(input, formulas, options).formula
        : formulas.adopt(input);
  const objection = plan.construction === "auto" ? undefined : CONSTRUCTIONS[plan.construction].objection?.(parsed);
  if (objection) throw new InputError(objection);
  // A published construction sees the formula as its paper does, proposition by proposition.
  const isAuto = plan.construction === "auto";
  const alphabet = isAuto ? alphabetFor(parsed, budget) : new Alphabet(propositionsOf(parsed), budget);
  const simplifier = (): NormalForms =>
    isAuto ? new GuardRewriter(formulas, alphabet) : new Rewriter(formulas, budget);
  const forms = plan.isEnabled("simplify") ? simplifier() : new NormalForms(formulas);
  const normal = forms.of(parsed);
  return {
    name: typeof input === "string" ? input : "text" in input ? titleOf(input) : printFormula(input),
    parsed,
    formula: forms instanceof GuardRewriter ? forms.underInvariants(normal) : normal,
    context: {
      alphabet,
      forms,
      shape: plan.shape,
      isEnabled: plan.isEnabled,
    },
  };
}

export function translateJob({ name, formula, context }: Job, plan: Plan, solver?: SolverFactory): Document {
  context.alphabet.budget.phase = "building";
  if (plan.construction !== "auto") {
    const automaton = runNamed(CONSTRUCTIONS[plan.construction], formula, context, plan);
    return { ...finish(automaton, plan), name, construction: plan.construction };
  }
  return withFallback(plan, (own) => {
    const { automaton, method } = runAuto(formula, context, own, own === plan ? solver : undefined);
    // Turning auto's optimisations off leaves the shared last steps on: they are not among them.
    return { ...finish(automaton, { ...own, isEnabled: () => true }), name, construction: method };
  });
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
