import { range, sum } from "../base/collections.js";
import { all, ALWAYS, any, type Atom, type Condition, fin, inf, junction, NEVER, printCondition } from "./condition.js";

/** The conditions that HOA has a name for. */
export type ConditionKind =
  | { readonly tag: "all" | "none" | "Buchi" | "co-Buchi" | "generalized-Buchi" | "generalized-co-Buchi" }
  | { readonly tag: "Rabin" | "Streett" | "generalized-Rabin"; readonly infs: readonly number[] }
  | { readonly tag: "parity"; readonly style: ParityStyle };

export interface Acceptance {
  readonly sets: number;
  readonly condition: Condition;
  /** With a kind, `condition` is that kind's canonical one. */
  readonly kind?: ConditionKind;
  /** The specification's spelling of the condition, where `printCondition` gives another. */
  readonly text?: string;
}

export const PARITY_STYLES = ["min odd", "min even", "max odd", "max even"] as const;
export type ParityStyle = (typeof PARITY_STYLES)[number];

export const BUCHI: Acceptance = { sets: 1, condition: inf(0), kind: { tag: "Buchi" } };
export const CO_BUCHI: Acceptance = { sets: 1, condition: fin(0), kind: { tag: "co-Buchi" } };
export const ACCEPT_ALL: Acceptance = { sets: 0, condition: ALWAYS, kind: { tag: "all" } };
export const ACCEPT_NONE: Acceptance = { sets: 0, condition: NEVER, kind: { tag: "none" } };

export function printAcceptance(acceptance: Acceptance): string {
  return acceptance.text ?? printCondition(acceptance.condition);
}

function flat(tag: "generalized-Buchi" | "generalized-co-Buchi", kind: "&" | "|", atoms: readonly Atom[]): Acceptance {
  const text = atoms.map(printCondition).join(kind) || undefined;
  return { sets: atoms.length, condition: junction(kind, atoms), kind: { tag }, text };
}

function paired(tag: "Rabin" | "Streett" | "generalized-Rabin", outer: "&" | "|", infs: readonly number[]): Acceptance {
  const inner = outer === "&" ? "|" : "&";
  let sets = 0;
  const pairs = infs.map((count) => [fin(sets++), ...range(count).map(() => inf(sets++))]);
  return {
    sets,
    condition: junction(
      outer,
      pairs.map((pair) => junction(inner, pair)),
    ),
    kind: { tag, infs },
    text: pairs.map((pair) => `(${pair.map(printCondition).join(inner)})`).join(outer) || undefined,
  };
}

export function generalizedBuchi(sets: number): Acceptance {
  return flat("generalized-Buchi", "&", range(sets).map(inf));
}

function generalizedCoBuchi(sets: number): Acceptance {
  return flat("generalized-co-Buchi", "|", range(sets).map(fin));
}

/** Pair i is Fin(2i) & Inf(2i + 1). */
export function rabin(pairs: number): Acceptance {
  return paired("Rabin", "|", range(pairs).fill(1));
}

/** Pair i is Fin(2i) | Inf(2i + 1). */
export function streett(pairs: number): Acceptance {
  return paired("Streett", "&", range(pairs).fill(1));
}

/** Each pair is one Fin set followed by its number of Inf sets. */
export function generalizedRabin(infs: readonly number[]): Acceptance {
  return paired("generalized-Rabin", "|", infs);
}

/** Whether a run is accepted if `priority` decides. No mark counts as priority `sets` under min and −1 under max. */
export function isAcceptingPriority(style: ParityStyle, priority: number): boolean {
  return (priority % 2 !== 0) === style.endsWith("odd");
}

export function parity(style: ParityStyle, sets: number): Acceptance {
  const isMin = style.startsWith("min");
  let condition = isAcceptingPriority(style, isMin ? sets : -1) ? ALWAYS : NEVER;
  for (const set of isMin ? range(sets).reverse() : range(sets)) {
    condition = isAcceptingPriority(style, set) ? any([inf(set), condition]) : all([fin(set), condition]);
  }
  return { sets, condition, kind: { tag: "parity", style } };
}

/** The named conditions with `sets` sets, but for generalized Rabin, the more usual names first. */
function namedWith(sets: number): Acceptance[] {
  return [
    ...[ACCEPT_ALL, ACCEPT_NONE, BUCHI, CO_BUCHI].filter((acceptance) => acceptance.sets === sets),
    generalizedBuchi(sets),
    generalizedCoBuchi(sets),
    ...(sets % 2 === 0 ? [rabin(sets / 2), streett(sets / 2)] : []),
    ...PARITY_STYLES.map((style) => parity(style, sets)),
  ];
}

const MAX_NAMED_SETS = 20_000;

/** Gives the condition a name whose canonical form it is: `claimed` if that is true, else any that fits. */
export function recognize({ sets, condition }: Acceptance, claimed: string = ""): Acceptance {
  if (sets > MAX_NAMED_SETS) return { sets, condition };
  const text = printCondition(condition);
  const infs = text.split(" | ").map((pair) => pair.split("Inf").length - 1);
  const pairs = text === "f" ? [] : infs;
  const candidates = [
    ...namedWith(sets).filter((named) => sets < 1000 || !isKind(named, "parity")),
    ...(pairs.length + sum(pairs) === sets ? [generalizedRabin(pairs)] : []),
  ].filter((candidate) => printCondition(candidate.condition) === text);
  return candidates.find((candidate) => nameOf(candidate) === claimed) ?? candidates.at(0) ?? { sets, condition };
}

/** The pairs of a Rabin, Streett or generalized Rabin condition; for another, undefined. */
export function countPairs({ kind }: Acceptance): number | undefined {
  return kind && "infs" in kind ? kind.infs.length : undefined;
}

export function isKind({ kind }: Acceptance, ...tags: readonly ConditionKind["tag"][]): boolean {
  return kind !== undefined && tags.includes(kind.tag);
}

/** HOA's `acc-name`. */
export function nameOf({ kind, sets }: Acceptance): string | undefined {
  if (!kind) return undefined;
  switch (kind.tag) {
    case "all":
    case "none":
    case "Buchi":
    case "co-Buchi":
      return kind.tag;
    case "generalized-Buchi":
    case "generalized-co-Buchi":
      return `${kind.tag} ${sets}`;
    case "Rabin":
    case "Streett":
      return `${kind.tag} ${kind.infs.length}`;
    case "generalized-Rabin":
      return [kind.tag, kind.infs.length, ...kind.infs].join(" ");
    case "parity":
      return `parity ${kind.style} ${sets}`;
  }
}
