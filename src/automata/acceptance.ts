import { range, sum } from "../base/collections.js";
import { all, ALWAYS, any, type Atom, type Condition, fin, inf, junction, NEVER, printCondition } from "./condition.js";

export interface Acceptance {
  readonly sets: number;
  readonly condition: Condition;
  /** HOA's `acc-name`. With a name, `condition` is that name's canonical one. */
  readonly name?: string;
  /** The specification's spelling of the condition, where `printCondition` gives another. */
  readonly text?: string;
}

export const PARITY_STYLES = ["min odd", "min even", "max odd", "max even"] as const;
export type ParityStyle = (typeof PARITY_STYLES)[number];

export const BUCHI: Acceptance = { sets: 1, condition: inf(0), name: "Buchi" };
export const CO_BUCHI: Acceptance = { sets: 1, condition: fin(0), name: "co-Buchi" };
export const ACCEPT_ALL: Acceptance = { sets: 0, condition: ALWAYS, name: "all" };
export const ACCEPT_NONE: Acceptance = { sets: 0, condition: NEVER, name: "none" };

export function printAcceptance(acceptance: Acceptance): string {
  return acceptance.text ?? printCondition(acceptance.condition);
}

function flat(name: string, kind: "&" | "|", atoms: readonly Atom[]): Acceptance {
  const text = atoms.map(printCondition).join(kind) || undefined;
  return { sets: atoms.length, condition: junction(kind, atoms), name: `${name} ${atoms.length}`, text };
}

function paired(name: string, outer: "&" | "|", infs: readonly number[]): Acceptance {
  const inner = outer === "&" ? "|" : "&";
  let sets = 0;
  const pairs = infs.map((count) => [fin(sets++), ...range(count).map(() => inf(sets++))]);
  return {
    sets,
    condition: junction(
      outer,
      pairs.map((pair) => junction(inner, pair)),
    ),
    name,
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
  return paired(`Rabin ${pairs}`, "|", range(pairs).fill(1));
}

/** Pair i is Fin(2i) | Inf(2i + 1). */
export function streett(pairs: number): Acceptance {
  return paired(`Streett ${pairs}`, "&", range(pairs).fill(1));
}

/** Each pair is one Fin set followed by its number of Inf sets. */
export function generalizedRabin(infs: readonly number[]): Acceptance {
  return paired(["generalized-Rabin", infs.length, ...infs].join(" "), "|", infs);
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
  return { sets, condition, name: `parity ${style} ${sets}` };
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
    ...namedWith(sets).filter(({ name }) => sets < 1000 || !name?.startsWith("parity")),
    ...(pairs.length + sum(pairs) === sets ? [generalizedRabin(pairs)] : []),
  ].filter((candidate) => printCondition(candidate.condition) === text);
  return candidates.find(({ name }) => name === claimed) ?? candidates.at(0) ?? { sets, condition };
}

/** The pairs of a Rabin, Streett or generalized Rabin condition; for another, undefined. */
export function countPairs({ name }: Acceptance): number | undefined {
  const match = /(?:Rabin|Streett) (\d+)/.exec(name ?? "");
  return match ? Number(match[1]) : undefined;
}
