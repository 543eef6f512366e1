import type { Construction } from "../constructions/construction.js";
import { elementary } from "../constructions/elementary/elementary.js";
import { fg } from "../constructions/fg/fg.js";
import { kini } from "../constructions/kini/kini.js";
import { morgenstern } from "../constructions/morgenstern/morgenstern.js";
import { rabinizer } from "../constructions/rabinizer/rabinizer.js";
import { safra } from "../constructions/safra/safra.js";
import { tableau } from "../constructions/tableau/tableau.js";

/** The constructions that `-t` selects, besides `auto`. */
export const CONSTRUCTIONS = { safra, rabinizer, fg, kini, morgenstern, tableau, elementary } satisfies Record<
  string,
  Construction
>;

export type ConstructionName = "auto" | keyof typeof CONSTRUCTIONS;

export const CONSTRUCTION_NAMES = ["auto", ...Object.keys(CONSTRUCTIONS)] as readonly ConstructionName[];

const SIMPLIFY = { simplify: "rewrite the formula first" };

/** What every named construction shares. */
const SHARED_OPTIMISATIONS = {
  ...SIMPLIFY,
  prune: "remove the states that accept nothing",
  acceptance: "remove redundant acceptance sets and pairs",
  bisimulation: "take the bisimulation quotient",
};

const AUTO_OPTIMISATIONS = {
  ...SIMPLIFY,
  merge: "merge states that have the same language",
  race: "try further methods after the first result",
};

export function optimisationsOf(name: ConstructionName): Readonly<Record<string, string>> {
  return name === "auto"
    ? AUTO_OPTIMISATIONS
    : Object.assign({}, SHARED_OPTIMISATIONS, CONSTRUCTIONS[name].optimisations);
}

export function summaryOf(name: ConstructionName): string {
  return name === "auto" ? "the smallest that the toolkit finds within its effort" : CONSTRUCTIONS[name].summary;
}
