import { countPairs, nameOf, printAcceptance } from "../automata/acceptance.js";
import type { Document } from "../automata/document.js";
import { countStates, statesOf } from "../automata/graph.js";
import { together } from "../automata/transfer.js";
import { Budget, type Limits } from "../base/budget.js";
import { InputError } from "../base/errors.js";

/** An immutable automaton. States are numbered from 0. Use the functions of this package to do more with it. */
export interface Automaton {
  /** The formula, or the `name:` of the file. */
  readonly name: string | undefined;
  /** In order of first appearance in the formula, or as the file lists them. */
  readonly propositions: readonly string[];
  /** The number of states. */
  readonly states: number;
  /** The number of edges and jumps; `edgesOf` lists the edges. */
  readonly edges: number;
  /** The states in which a run may start. A translation has one. */
  readonly initial: readonly number[];
  /** The number of acceptance sets. */
  readonly sets: number;
  /** The number of pairs of a Rabin, Streett or generalized Rabin condition. */
  readonly pairs: number | undefined;
  /** The condition as HOA writes it, such as `(Fin(0)&Inf(1))`. */
  readonly acceptance: string;
  /** HOA's `acc-name`, such as `Rabin 1`. */
  readonly acceptanceName: string | undefined;
  /** Whether the marks are written on states. */
  readonly stateBased: boolean;
  /** Only for an automaton over finite traces: the states in which an accepted trace ends. */
  readonly accepting?: readonly number[];
  /** The names of the states, with `stateLabels` or from the file. */
  readonly stateNames: readonly string[] | undefined;
  /** The construction that made it; for `auto`, the method that won. */
  readonly construction: string | undefined;
}

const documents = new WeakMap<Automaton, Document>();

/** The document in a new workspace, which has only its own labels. */
function copy(document: Document, limits: Limits): Document {
  return { ...document, automaton: together([document.automaton], new Budget(limits))[0] };
}

/** A value that no longer depends on the workspace of the call that made it. */
export function publish(source: Document): Automaton {
  const document = copy(source, { maxMemory: Infinity });
  const { automaton, name, stateBased, jumps, construction, accepting } = document;
  const { acceptance, describe } = automaton;
  const value: Automaton = Object.freeze({
    name,
    propositions: Object.freeze([...automaton.alphabet.propositions]),
    states: countStates(automaton),
    edges: automaton.target.length + (jumps?.flat().length ?? 0),
    initial: Object.freeze([...automaton.initial]),
    sets: acceptance.sets,
    pairs: countPairs(acceptance),
    acceptance: printAcceptance(acceptance),
    acceptanceName: nameOf(acceptance),
    stateBased,
    ...(accepting && { accepting: Object.freeze(statesOf(automaton).filter((state) => accepting[state])) }),
    stateNames: describe && Object.freeze(statesOf(automaton).map(describe)),
    construction,
  });
  documents.set(value, document);
  return value;
}

/** What a published value holds, for reading only: work on it belongs in a workspace of its own. */
export function contentOf(automaton: Automaton): Document {
  const document = documents.get(automaton);
  if (!document) throw new InputError("expected an automaton from translate or readHoa");
  return document;
}

/** A working copy under the given limits. */
export function open(automaton: Automaton, limits: Limits = {}): Document {
  return copy(contentOf(automaton), limits);
}

export function checkState({ states }: Pick<Automaton, "states">, state: number): number {
  if (Number.isInteger(state) && state >= 0 && state < states) return state;
  throw new InputError(`there is no state ${state}`);
}
