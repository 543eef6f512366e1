import { type Automaton as Core, isDeterministic } from "../automata/automaton.js";
import { complementFinite, type Dfa } from "../automata/dfa.js";
import type { Document, ForeignHeader } from "../automata/document.js";
import { documentOfDfa } from "../automata/finite-document.js";
import { together } from "../automata/transfer.js";
import { Budget, type Limits } from "../base/budget.js";
import { guardEngineLimits, InputError } from "../base/errors.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { verifyFinite } from "../checking/finite.js";
import { verify as differenceFrom } from "../checking/languages.js";
import { headersOfCombination, headersOfLanguage } from "../formats/foreign-headers.js";
import { Formulas, propositionsOf } from "../ltl/formula.js";
import type { ParseOptions } from "../ltl/syntax/parse.js";
import { printWord } from "../ltl/word.js";
import { quotientByBisimulation } from "../minimization/bisimulation.js";
import type { SolverFactory } from "../minimization/sat.js";
import { convertAutomaton, lowerBoundOf, minimizeAutomaton } from "../pipeline/automata.js";
import {
  areFinite,
  asJudged,
  combineMinimal,
  minimalDfas,
  refuseOmega,
  type TraceOptions,
} from "../pipeline/finite.js";
import { acceptsText, combine, complementOf, differenceBetween, someWordOf } from "../pipeline/operations.js";
import { type AutomatonOptions, checkLimits, planFor } from "../pipeline/options.js";
import { refuseSolver, solverFor } from "../pipeline/solver.js";
import { type Automaton, contentOf, open, publish } from "./automaton.js";
import { type Formula, treeOf } from "./formula.js";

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
      absorbJumps(contentOf(automaton).jumps ? open(automaton) : contentOf(automaton)),
    );
    return task(...together(plain, new Budget(limits), more));
  });
}

/** The same for automata over finite traces, made minimal; undefined if they read infinite words. */
function usingFinite<T>(
  automata: readonly Automaton[],
  limits: Limits,
  task: (...copies: Dfa[]) => T,
  more?: readonly string[],
): T | undefined {
  checkLimits(limits);
  const documents = automata.map(contentOf);
  return areFinite(documents)
    ? guardEngineLimits(() => task(...minimalDfas(documents, new Budget(limits), more)))
    : undefined;
}

/** The minimal automaton, if the given one reads finite traces. */
function minimalIfFinite(automaton: Automaton, options: AutomatonOptions): Automaton | undefined {
  return usingFinite([automaton], options, (dfa) =>
    options.type && options.type !== "dfa"
      ? refuseOmega(`the type ${options.type}`)
      : publish(documentOfDfa(dfa, options.complete ?? false, inheritedFrom(automaton))),
  );
}

/** What stays true of an automaton with the same language. */
function inheritedFrom(automaton: Automaton): Pick<Document, "name" | "headers"> {
  const { name, headers } = contentOf(automaton);
  return { name, headers: headersOfLanguage(headers) };
}

/** Applies a Boolean operation. */
function combined(automata: readonly Automaton[], limits: Limits, kind: "!" | "&" | "|"): Automaton {
  const headersOver = ({ alphabet }: Core | Dfa): ForeignHeader[] =>
    headersOfCombination(automata.map(contentOf), alphabet.propositions);
  const finite = usingFinite(automata, limits, (a, b) =>
    publish(
      documentOfDfa(kind === "!" ? complementFinite(a) : combineMinimal(kind, a, b), false, {
        headers: headersOver(a),
      }),
    ),
  );
  return (
    finite ??
    using(automata, limits, (a, b) =>
      publish({
        automaton: kind === "!" ? complementOf(a) : combine(kind, a, b),
        stateBased: false,
        headers: headersOver(a),
      }),
    )
  );
}

function converted(automaton: Automaton, options: AutomatonOptions, solver?: SolverFactory): Automaton {
  return (
    minimalIfFinite(automaton, options) ??
    using([automaton], options, (a) =>
      publish({ ...convertAutomaton(a, planFor(options), solver), ...inheritedFrom(automaton) }),
    )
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
  return (
    minimalIfFinite(automaton, options) ??
    using([automaton], options, (a) => publish({ ...minimizeAutomaton(a, options), ...inheritedFrom(automaton) }))
  );
}

/** The quotient by bisimulation, which changes nothing else. */
export function bisimulationQuotient(automaton: Automaton, limits: Limits = {}): Automaton {
  const { stateBased } = automaton;
  return (
    minimalIfFinite(automaton, limits) ??
    using([automaton], limits, (a) =>
      publish({ ...inheritedFrom(automaton), stateBased, automaton: quotientByBisimulation(a) }),
    )
  );
}

/** A deterministic automaton for the words that the given one rejects. */
export function complement(automaton: Automaton, limits: Limits = {}): Automaton {
  return combined([automaton], limits, "!");
}

/** An automaton for the words that both accept. Propositions match by name. */
export function intersect(first: Automaton, second: Automaton, limits: Limits = {}): Automaton {
  return combined([first, second], limits, "&");
}

/** An automaton for the words that either accepts. Propositions match by name. */
export function unite(first: Automaton, second: Automaton, limits: Limits = {}): Automaton {
  return combined([first, second], limits, "|");
}

/** Whether the automaton accepts a word such as `a & !b; cycle{b}`. `onWarning` hears of names that it lacks. */
export function accepts(
  automaton: Automaton,
  word: string,
  options: Limits & Pick<ParseOptions, "onWarning"> = {},
): boolean {
  if (typeof word !== "string") throw new InputError("expected a word as a string, such as a; cycle{b}");
  checkLimits(options);
  return guardEngineLimits(() => acceptsText(open(automaton, options), word, options.onWarning));
}

/** Some accepted word, or undefined if the language is empty. */
export function acceptedWord(automaton: Automaton, limits: Limits = {}): string | undefined {
  checkLimits(limits);
  const word = guardEngineLimits(() => someWordOf(open(automaton, limits)));
  return word && printWord(word, automaton.propositions);
}

/** A word that exactly one of the automata accepts, or undefined if they are equivalent. Propositions match by name. */
export function separatingWord(first: Automaton, second: Automaton, limits: Limits = {}): string | undefined {
  checkLimits(limits);
  const difference = guardEngineLimits(() =>
    differenceBetween(open(first, limits), open(second, limits), new Budget(limits)),
  );
  return difference && printWord(difference.word, difference.propositions);
}

/** Whether the automata accept the same words. `separatingWord` says why not. */
export function equivalent(first: Automaton, second: Automaton, limits: Limits = {}): boolean {
  return separatingWord(first, second, limits) === undefined;
}

/** A word on which the automaton and the formula differ; undefined proves that there is none. */
export function counterexample(
  automaton: Automaton,
  formula: string | Formula,
  options: Limits & ParseOptions & TraceOptions = {},
): string | undefined {
  const isFinite = areFinite([contentOf(automaton)]);
  const formulas = new Formulas();
  const parsed = formulas.adopt(treeOf(formula, { ...options, isFinite }));
  const compareFinite = (dfa: Dfa): string | undefined => {
    const { automaton: listed, accepting = [] } = documentOfDfa(dfa, true);
    const difference = verifyFinite(listed, accepting, asJudged(parsed, formulas, options));
    return difference && printWord(difference.word, dfa.alphabet.propositions);
  };
  if (isFinite) return usingFinite([automaton], options, compareFinite, propositionsOf(parsed));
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
export function lowerBound(automaton: Automaton, options: Limits & Pick<AutomatonOptions, "complete"> = {}): number {
  return (
    minimalIfFinite(automaton, options)?.states ??
    using([automaton], options, (a) => {
      if (!isDeterministic(a)) throw new InputError("the lower bound needs a deterministic automaton");
      return lowerBoundOf(a, options.complete ?? false);
    })
  );
}
