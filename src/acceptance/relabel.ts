import {
  type Acceptance,
  BUCHI,
  generalizedBuchi,
  isAcceptingPriority,
  parity,
  type ParityStyle,
  rabin,
  streett,
} from "../automata/acceptance.js";
import type { Automaton } from "../automata/automaton.js";
import { negate } from "../automata/condition.js";
import { type Cycle, Cycles } from "../automata/cycles.js";
import { edited, type Explored, type Like, rebuild } from "../automata/explore.js";
import { countStates } from "../automata/graph.js";
import { filled, maximum, minBy, range, sum } from "../base/collections.js";
import { mark, type Marks, NO_MARKS, renaming, union } from "../symbolic/marks.js";
import { Fit, type RabinPair } from "./fit.js";
import { type ComponentPairs, fewestPairs, marksOfPairs, pairsOfLevels } from "./pairs.js";

/** Makes the count of sets only break ties. */
const MORE_THAN_ANY_SETS = 1000;

export type Kind = "buchi" | "generalized-buchi" | "parity" | "rabin" | "streett" | "generalized-rabin";

/** The acceptance that an automaton is to have. */
export interface Shape {
  readonly kind: Kind;
  readonly stateBased?: boolean;
  readonly parity?: ParityStyle;
  /** For parity: exactly one mark on every edge. */
  readonly colored?: boolean;
}

interface Labelling {
  readonly acceptance: Acceptance;
  readonly marks: readonly Marks[];
}

type Labeller = (fit: Fit, components: readonly Cycle[], shape: Shape) => Labelling | undefined;

const LABELLERS: Record<Kind, Labeller> = {
  buchi: (fit, components) => {
    const level = fit.levels(components, true, 2);
    return level && { acceptance: BUCHI, marks: level.map((l) => (l === 0 ? mark(0) : NO_MARKS)) };
  },
  "generalized-buchi": labelGeneralizedBuchi,
  parity: labelParity,
  rabin: (fit, components) => labelPairs(fit, components, false, rabin),
  streett: (fit, components) => {
    // Fin(2i) & Inf(2i + 1) of the complement, negated, is a Streett pair with the two sets exchanged.
    const labelling = labelPairs(fit, components, false, streett);
    const exchange = renaming(range(labelling?.acceptance.sets ?? 0).map((set) => mark(set ^ 1)));
    return labelling && { ...labelling, marks: labelling.marks.map(exchange) };
  },
  "generalized-rabin": (fit, components) => labelPairs(fit, components, true),
};

/**
 * The same transitions with new marks and a canonical condition of the wanted shape, or undefined if none fits. Every
 * run keeps its verdict. Parity gets the fewest priorities; no Rabin or Streett pair can be dropped or merged.
 */
export function relabel<A extends Automaton>(automaton: A, shape: Shape): (Like<A> & Explored) | undefined {
  const cycles = new Cycles(automaton, automaton.alphabet.budget);
  const { condition } = automaton.acceptance;
  const wanted = shape.kind === "streett" ? negate(condition) : condition;
  const fit = shape.stateBased
    ? new Fit(cycles, wanted, countStates(automaton), cycles.source)
    : new Fit(cycles, wanted, automaton.target.length);
  const labelling = LABELLERS[shape.kind](fit, cycles.components(), shape);
  if (!labelling) return undefined;
  const marks = shape.stateBased ? cycles.source.map((state) => labelling.marks[state]) : labelling.marks;
  return rebuild(edited(automaton, { acceptance: labelling.acceptance, marks }));
}

function labelGeneralizedBuchi(fit: Fit, components: readonly Cycle[]): Labelling | undefined {
  const sets = components.map((component) => fit.buchiSets(component));
  if (!sets.every((found) => found !== undefined)) return undefined;
  const count = maximum(sets.map((found) => found.length));
  const marks = filled(fit.itemCount, NO_MARKS);
  components.forEach((component, c) => {
    if (sets[c].some((items) => items.length === 0)) return;
    for (const set of range(count)) {
      for (const item of sets[c].at(set) ?? fit.itemsOn([component])) marks[item] = union(marks[item], mark(set));
    }
  });
  return { acceptance: generalizedBuchi(count), marks };
}

function labelParity(fit: Fit, components: readonly Cycle[], shape: Shape): Labelling | undefined {
  const { parity: style = "min odd", colored = false } = shape;
  const isMin = style.startsWith("min");
  // Unless every edge needs a mark, the weakest level goes without: that counts as one past the end of the sets.
  const lowest = isMin || colored ? 0 : -1;
  const candidates = fit.bothLevels(components)?.map((level, i) => {
    const [firstAccepts, last] = [i === 0, maximum(level)];
    const lowestAccepts = isMin ? firstAccepts : (last % 2 === 0) === firstAccepts;
    const offset = isAcceptingPriority(style, lowest) === lowestAccepts ? lowest : lowest + 1;
    return { level, last, offset, sets: offset + last + (isMin && !colored ? 0 : 1) };
  });
  if (!candidates) return undefined;
  const { level, last, offset, sets } = minBy(candidates, (own) => MORE_THAN_ANY_SETS * own.last + own.sets);
  const marksOfLevel = range(last + 1).map((l) => {
    const priority = offset + (isMin ? l : last - l);
    return priority < 0 || priority >= sets ? NO_MARKS : mark(priority);
  });
  return { acceptance: parity(style, sets), marks: level.map((own) => marksOfLevel[own < 0 ? last : own]) };
}

function labelPairs(
  fit: Fit,
  components: readonly Cycle[],
  generalized: boolean,
  named?: (pairs: number) => Acceptance,
): Labelling | undefined {
  const found: ComponentPairs[] = [];
  const level = fit.levels(components, false);
  for (const component of components) {
    const items = fit.itemsOn([component]);
    // Each accepting level of a parity condition needs a pair of its own, so those pairs are the fewest possible.
    let pairs: RabinPair[] | undefined = level && pairsOfLevels(items, level, false);
    if (!pairs) {
      const candidates = (generalized ? [true, false] : [false]).flatMap((hasSeveralInfs) => {
        const own = fit.pairs(component, hasSeveralInfs);
        return own ? [fewestPairs(fit, component, own)] : [];
      });
      if (candidates.length === 0) return undefined;
      pairs = minBy(candidates, (own) => sum(own.map(({ infs }) => 1 + infs.length)));
    }
    const needed = (pair: RabinPair): RabinPair => ({
      ...pair,
      infs: pair.infs.filter((inf) => inf.length < pair.allowed.length),
    });
    found.push({ items, pairs: generalized ? pairs.map(needed) : pairs });
  }
  const { acceptance, marks } = marksOfPairs(fit.itemCount, found);
  return { acceptance: named?.(acceptance.sets / 2) ?? acceptance, marks };
}
