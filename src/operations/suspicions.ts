import type { Automaton } from "../automata/automaton.js";
import { nonEmptyStates } from "../automata/emptiness.js";
import { edgesOf, reachableFrom, statesOf } from "../automata/graph.js";
import { positionAt, type Warn } from "../base/errors.js";
import { suggestion } from "../base/suggest.js";
import { printName } from "../ltl/syntax/print.js";
import { type Lasso, parseWord } from "../ltl/word.js";

// Signs that a question is not the one that its author meant to ask.

const MAX_LISTED_NAMES = 12;

export function listNames(names: readonly string[]): string {
  const listed = names.slice(0, MAX_LISTED_NAMES).map(printName).join(", ");
  return names.length > MAX_LISTED_NAMES ? `${listed}, …` : listed || "none";
}

export function unknownName(name: string, propositions: readonly string[]): string {
  return `the automaton has no proposition ${printName(name)}, so that is ignored; it has ${listNames(propositions)}${suggestion(name, propositions)}`;
}

/** Reads a word for an automaton over `propositions`, with one warning for each other name in it. */
export function wordOver(text: string, propositions: readonly string[], warn?: Warn, isFinite: boolean = false): Lasso {
  const known = new Set(propositions);
  return parseWord(text, isFinite, (name, offset) => {
    if (!known.has(name)) warn?.(unknownName(name, propositions), positionAt(text, offset));
    known.add(name);
  });
}

/** Why a formula that holds on all runs of the model may say less than it seems to. */
export function vacuityOf(system: Automaton): string | undefined {
  const hasRun = nonEmptyStates(system);
  if (!system.initial.some((state) => hasRun[state]))
    return "the model has no infinite run that its acceptance condition allows, so every formula holds";
  const isReachable = reachableFrom(system, system.initial);
  const deadEnd = statesOf(system).find((state) => isReachable[state] && edgesOf(system, state).length === 0);
  return deadEnd === undefined
    ? undefined
    : `state ${deadEnd} has no successor, and only infinite runs were checked; give it a loop to check the runs that end there`;
}
