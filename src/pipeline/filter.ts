import { canonicalize } from "../acceptance/convert.js";
import { isKind, nameOf, recognize } from "../automata/acceptance.js";
import { type Automaton, isDeterministic } from "../automata/automaton.js";
import { complete } from "../automata/complete.js";
import { complementFinite } from "../automata/dfa.js";
import type { Document } from "../automata/document.js";
import { documentOfDfa } from "../automata/finite-document.js";
import { together } from "../automata/transfer.js";
import { InputError, type Warn } from "../base/errors.js";
import { absorbJumps } from "../buchi/epsilon.js";
import { headersOfCombination, headersOfLanguage } from "../formats/foreign-headers.js";
import { printWord } from "../ltl/word.js";
import { quotientByBisimulation } from "../minimization/bisimulation.js";
import type { SolverFactory } from "../minimization/sat.js";
import { toStateBased } from "../minimization/state-based.js";
import { convertAutomaton, minimizeAutomaton } from "./automata.js";
import { areFinite, combineMinimal, minimalDfas, refuseOmega } from "./finite.js";
import { type Format, type FormatName, FORMATS } from "./formats.js";
import {
  acceptsText,
  combine,
  complementOf,
  differenceBetween,
  type EMPTINESS_CHECKS,
  someWordOf,
} from "./operations.js";
import { type AutomatonOptions, planFor } from "./options.js";

/** What `hoafilt` does to each automaton, in this order. */
export interface Filter {
  readonly and: readonly Document[];
  readonly or: readonly Document[];
  readonly complement: boolean;
  /** With a `type`, the automaton is converted. */
  readonly options: AutomatonOptions;
  readonly reduction: "minimize" | "bisimulation" | undefined;
  readonly format: FormatName;
}

/** Both automata in a new workspace, under the first one's budget. */
function join(automaton: Automaton, other: Document): [Automaton, Automaton] {
  const [a, b] = together([automaton, absorbJumps(other)], automaton.alphabet.budget);
  return [a, b];
}

/** The automaton in the form that a format for some types only can hold, without a conversion. */
function fitFormat(automaton: Automaton, format: FormatName): Automaton {
  const { acceptance } = automaton;
  if (format === "never" && isKind(acceptance, "Buchi", "all")) return canonicalize(automaton, { kind: "buchi" });
  const fits =
    isDeterministic(automaton) &&
    (format === "aiger" || (format === "dstar" && isKind(acceptance, "Rabin", "Streett") && acceptance.sets > 0));
  const { types }: Format = FORMATS[format];
  if (types && !fits) throw new InputError(`--${format} cannot hold this automaton; add --to ${types[0]}`);
  return automaton;
}

export function filter(input: Document, steps: Filter, solver?: SolverFactory): Document {
  const result = areFinite([input, ...steps.and, ...steps.or])
    ? transformFinite(input, steps)
    : transform(input, steps, solver);
  if (result === input) return input;
  if (!changesLanguage(steps)) return { ...result, name: input.name, headers: headersOfLanguage(input.headers) };
  const parts = [input, ...steps.and, ...steps.or];
  return { ...result, headers: headersOfCombination(parts, result.automaton.alphabet.propositions) };
}

function changesLanguage({ and, or, complement }: Filter): boolean {
  return complement || and.length + or.length > 0;
}

/** Whatever changes an automaton over finite traces also makes it deterministic and minimal. */
function transformFinite(input: Document, steps: Filter): Document {
  const { type, complete: isComplete = false } = steps.options;
  const { types }: Format = FORMATS[steps.format];
  if (types) refuseOmega(`--${steps.format}`);
  if (type && type !== "dfa") refuseOmega(`--to ${type}`);
  if (!changesLanguage(steps) && !steps.reduction && !type && !isComplete) return input;
  const [first, ...others] = minimalDfas([input, ...steps.and, ...steps.or], input.automaton.alphabet.budget);
  const combined = others.reduce(
    (dfa, other, i) => combineMinimal(i < steps.and.length ? "&" : "|", dfa, other),
    first,
  );
  return documentOfDfa(steps.complement ? complementFinite(combined) : combined, isComplete);
}

function transform(input: Document, steps: Filter, solver?: SolverFactory): Document {
  const { needs }: Format = FORMATS[steps.format];
  const options = { ...steps.options, ...needs, stateLabels: steps.options.stateLabels ?? false };
  if (!changesLanguage(steps) && !steps.reduction && !options.type && !options.complete && !options.stateBased)
    return input;

  let automaton = absorbJumps(input);
  for (const other of steps.and) automaton = combine("&", ...join(automaton, other));
  for (const other of steps.or) automaton = combine("|", ...join(automaton, other));
  if (steps.complement) automaton = complementOf(automaton);
  if (options.type) {
    const converted = convertAutomaton(automaton, planFor(options), solver);
    // A conversion has taken the quotient already, and one by auto has minimised.
    if (steps.reduction !== "minimize" || options.construction !== "safra" || options.epsilon) return converted;
    automaton = converted.automaton;
  }
  automaton = fitFormat(automaton, steps.format);
  if (steps.reduction === "minimize") return minimizeAutomaton(automaton, options, solver);

  const stateBased = options.stateBased ?? (input.stateBased && !changesLanguage(steps) && !input.jumps);
  if (options.complete) automaton = complete(automaton);
  if (stateBased) automaton = toStateBased(automaton, false);
  if (steps.reduction) automaton = quotientByBisimulation(automaton);
  return {
    automaton: { ...automaton, acceptance: recognize(automaton.acceptance, nameOf(automaton.acceptance)) },
    stateBased,
  };
}

export type Question =
  | { readonly kind: "equivalence"; readonly other: Document }
  | { readonly kind: "emptiness"; readonly check: (typeof EMPTINESS_CHECKS)[number] }
  | { readonly kind: "membership"; readonly word: string };

/** The answer, and a line that gives it with a witness. */
export function ask(document: Document, question: Question, warn?: Warn): { isYes: boolean; text: string } {
  const { propositions, budget } = document.automaton.alphabet;
  if (question.kind === "membership") {
    const isYes = acceptsText(document, question.word, warn);
    return { isYes, text: isYes ? "accepted" : "rejected" };
  }
  if (question.kind === "emptiness") {
    const word = someWordOf(document, question.check);
    return { isYes: !word, text: word ? `not empty, it accepts: ${printWord(word, propositions)}` : "empty" };
  }
  const difference = differenceBetween(document, question.other, budget);
  if (!difference) return { isYes: true, text: "equivalent" };
  const word = printWord(difference.word, difference.propositions);
  return {
    isYes: false,
    text: `not equivalent, only the ${difference.isInFirst ? "input" : "other automaton"} accepts: ${word}`,
  };
}
