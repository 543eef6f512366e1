import type { Kind } from "../acceptance/relabel.js";

/** What is known of a type of automaton. translate.ts has its builder. */
export interface OutputType {
  /** For the help. */
  readonly summary: string;
  /** For a menu. */
  readonly title: string;
  readonly isDeterministic: boolean;
  readonly isFinite?: boolean;
  /** Where it cannot hold every language: it refuses the others, or holds their safety closure. */
  readonly onlyFor?: "recurrence" | "closure";
  /** The condition that its transitions are minimised for. */
  readonly kind: Kind;
  /** Those of the options that only some types take. */
  readonly takes: readonly SpecialOption[];
}

export const SPECIAL_OPTIONS = ["generalized", "epsilon", "parity", "colored", "emptyWord", "atEnd"] as const;
type SpecialOption = (typeof SPECIAL_OPTIONS)[number];

const TABLE = {
  dra: {
    summary: "deterministic Rabin automata",
    title: "Rabin",
    isDeterministic: true,
    kind: "rabin",
    takes: ["generalized"],
  },
  dgra: {
    summary: "deterministic generalized Rabin automata",
    title: "gen. Rabin",
    isDeterministic: true,
    kind: "generalized-rabin",
    takes: ["generalized"],
  },
  dsa: {
    summary: "deterministic Streett automata",
    title: "Streett",
    isDeterministic: true,
    kind: "streett",
    takes: [],
  },
  dpa: {
    summary: "deterministic parity automata",
    title: "parity",
    isDeterministic: true,
    kind: "parity",
    takes: ["parity", "colored"],
  },
  dela: {
    summary: "deterministic automata with any Emerson-Lei condition",
    title: "Emerson-Lei",
    isDeterministic: true,
    kind: "generalized-rabin",
    takes: ["generalized"],
  },
  ldba: {
    summary: "limit-deterministic Büchi automata that are good for MDPs",
    title: "limit-det. Büchi",
    isDeterministic: false,
    kind: "buchi",
    takes: ["generalized", "epsilon"],
  },
  nba: {
    summary: "nondeterministic Büchi automata",
    title: "Büchi",
    isDeterministic: false,
    kind: "buchi",
    takes: ["generalized"],
  },
  gfm: {
    summary: "Büchi automata that are good for MDPs, and need not be limit-deterministic",
    title: "Büchi, good for MDPs",
    isDeterministic: false,
    kind: "buchi",
    takes: ["generalized"],
  },
  dba: {
    summary: "deterministic Büchi automata, where there is one",
    title: "det. Büchi",
    isDeterministic: true,
    onlyFor: "recurrence",
    kind: "buchi",
    takes: ["generalized"],
  },
  monitor: {
    summary: "minimal deterministic monitors, which get stuck on just the bad prefixes",
    title: "monitor",
    isDeterministic: true,
    onlyFor: "closure",
    kind: "buchi",
    takes: [],
  },
  dfa: {
    summary: "minimal deterministic automata over finite traces",
    title: "finite (DFA)",
    isDeterministic: true,
    isFinite: true,
    kind: "buchi",
    takes: ["emptyWord", "atEnd"],
  },
} satisfies Record<string, OutputType>;

export type AutomatonType = keyof typeof TABLE;

export const OUTPUT_TYPES: Readonly<Record<AutomatonType, OutputType>> = TABLE;
export const TYPES = Object.keys(TABLE) as readonly AutomatonType[];
/** The types that hold every language of infinite words. */
export const OMEGA_TYPES = TYPES.filter((type) => !OUTPUT_TYPES[type].isFinite && !OUTPUT_TYPES[type].onlyFor);

export function isDeterministicType(type: AutomatonType): boolean {
  return OUTPUT_TYPES[type].isDeterministic;
}

export function takes(type: AutomatonType, option: string): boolean {
  const isListed = (names: readonly string[]): boolean => names.includes(option);
  return !isListed(SPECIAL_OPTIONS) || isListed(OUTPUT_TYPES[type].takes);
}
