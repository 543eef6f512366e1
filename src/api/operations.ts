import { type Automaton as Core, isDeterministic } from "../automata/automaton.js";
import type { Document } from "../automata/document.js";
import { acceptsWord } from "../automata/emptiness.js";
import { together } from "../automata/transfer.js";
import { distinguish, verify as differenceFrom } from "../checking/languages.js";
import { headersOfCombination, headersOfLanguage } from "../formats/foreign-headers.js";
import { Formulas, propositionsOf } from "../ltl/formula.js";
import { parse, type ParseOptions } from "../ltl/syntax/parse.js";
import { printWord } from "../ltl/word.js";
import { convertAutomaton, lowerBoundOf, minimizeAutomaton } from "../pipeline/automata.js";
import { combine, complementOf, witnessOf } from "../pipeline/operations.js";
import { type AutomatonOptions, checkLimits, planFor } from "../pipeline/options.js";
import { refuseSolver, solverFor } from "../pipeline/solver.js";
import { wordOver } from "../pipeline/suspicions.js";
import { Budget, type Limits } from "../base/budget.js";
import { guardEngineLimits, InputError, type Warn } from "../base/errors.js";
import { quotientByBisimulation } from "../minimization/bisimulation.js";
import { absorbJumps } from "../buchi/epsilon.js";
import type { SolverFactory } from "../minimization/sat.js";
import { type Automaton, contentOf, open, publish } from "./automaton.js";
import { type Formula, sourceOf } from "./translation.js";

/** Runs `task` on copies of the automata in one workspace, over all their propositions and `more`. */
function using<T>(
  automata: readonly Automaton[],
  limits: Limits,
  task: (...copies: Core[]) => T,
  more: readonly string[] = [],
): T {
  checkLimits(limits);
  return guardEngineLimits(() => {
    const plain = automata.map((automaton) =>
      contentOf(automaton).jumps ? absorbJumps(open(automaton)) : contentOf(automaton).automaton,
    );
    return task(...together(plain, new Budget(limits), more));
  });
}

/** What stays true of an automaton with the same language. */
function inheritedFrom(automaton: Automaton): Pick<Document, "name" | "headers"> {
  const { name, headers } = contentOf(automaton);
  return { name, headers: headersOfLanguage(headers) };
}

/** Applies a Boolean operation. */
function combined(automata: readonly Automaton[], limits: Limits, operation: (...copies: Core[]) => Core): Automaton {
  return using(automata, limits, (...copies) => {
    const headers = headersOfCombination(automata.map(contentOf), copies[0].alphabet.propositions);
    return publish({ automaton: operation(...copies), stateBased: false, headers });
  });
}

function converted(automaton: Automaton, options: AutomatonOptions, solver?: SolverFactory): Automaton {
  return using([automaton], options, (a) =>
    publish({ ...convertAutomaton(a, planFor(options), solver), ...inheritedFrom(automaton) }),
  );
}

/** An equivalent automaton of the wanted type, determinised if that is needed. */
export function convert(automaton: Automaton, options: AutomatonOptions = {}): Automaton {
  refuseSolver(planFor(options), "convertAsync");
  return converted(automaton, options);
}

/** As `convert`, and also takes `effort: "max"`. */
export async function convertAsync(automaton: Automaton, options: AutomatonOptions = {}): Promise<Automaton> {
  return converted(automaton, options, await solverFor(planFor(options)));
}

export type MinimizeOptions = Pick<
  AutomatonOptions,
  "effort" | "stateBased" | "complete" | "stateLabels" | keyof Limits
>;

/** A smaller equivalent automaton with the same kind of condition; deterministic if the given one is. */
export function minimize(automaton: Automaton, options: MinimizeOptions = {}): Automaton {
  refuseSolver(planFor(options), "convertAsync");
  return using([automaton], options, (a) => publish({ ...minimizeAutomaton(a, options), ...inheritedFrom(automaton) }));
}

/** The quotient by bisimulation, which changes nothing else. */
export function bisimulationQuotient(automaton: Automaton, limits: Limits = {}): Automaton {
  const { stateBased } = automaton;
  return using([automaton], limits, (a) =>
    publish({ ...inheritedFrom(automaton), stateBased, automaton: quotientByBisimulation(a) }),
  );
}

/** A deterministic automaton for the words that the given one rejects. */
export function complement(automaton: Automaton, limits: Limits = {}): Automaton {
  return combined([automaton], limits, complementOf);
}

export function intersect(first: Automaton, second: Automaton, limits: Limits = {}): Automaton {
  return combined([first, second], limits, (a, b) => combine("&", a, b));
}

export function unite(first: Automaton, second: Automaton, limits: Limits = {}): Automaton {
  return combined([first, second], limits, (a, b) => combine("|", a, b));
}

/** Whether the automaton accepts a word such as `a & !b; cycle{b}`. `onWarning` hears of names that it lacks. */
export function accepts(
  automaton: Automaton,
  word: string,
  options: Limits & { readonly onWarning?: Warn } = {},
): boolean {
  if (typeof word !== "string") throw new InputError("expected a word as a string, such as a; cycle{b}");
  return using([automaton], options, (a) => acceptsWord(a, wordOver(word, automaton.propositions, options.onWarning)));
}

/** Some accepted word, or undefined if the language is empty. */
export function acceptedWord(automaton: Automaton, limits: Limits = {}): string | undefined {
  const word = using([automaton], limits, (a) => witnessOf(a));
  return word && printWord(word, automaton.propositions);
}

/** A word that exactly one of the automata accepts, or undefined if they are equivalent. Propositions match by name. */
export function separatingWord(first: Automaton, second: Automaton, limits: Limits = {}): string | undefined {
  return using([first, second], limits, (a, b) => {
    const difference = distinguish(a, b);
    return difference && printWord(difference.word, a.alphabet.propositions);
  });
}

export function equivalent(first: Automaton, second: Automaton, limits: Limits = {}): boolean {
  return separatingWord(first, second, limits) === undefined;
}

/** A word on which the automaton and the formula differ; undefined proves that there is none. */
export function counterexample(
  automaton: Automaton,
  formula: string | Formula,
  options: Limits & ParseOptions = {},
): string | undefined {
  const source = sourceOf(formula);
  const parsed = typeof source === "string" ? parse(source, new Formulas(), options) : source;
  const compare = (a: Core): string | undefined => {
    const difference = differenceFrom(a, parsed);
    return difference && printWord(difference.word, a.alphabet.propositions);
  };
  return using([automaton], options, compare, propositionsOf(parsed));
}

/**
 * No deterministic automaton for the language has fewer states than this: the number of its distinct non-empty
 * residual languages, at least 1. With `complete` the empty one counts too. The automaton must be deterministic.
 */
export function lowerBound(automaton: Automaton, options: Limits & { readonly complete?: boolean } = {}): number {
  return using([automaton], options, (a) => {
    if (!isDeterministic(a)) throw new InputError("the lower bound needs a deterministic automaton");
    return lowerBoundOf(a, options.complete ?? false);
  });
}
