import { type Acceptance, generalizedRabin, PARITY_STYLES, rabin, recognize, streett } from "../automata/acceptance.js";
import type { Automaton } from "../automata/automaton.js";
import { dualize } from "../automata/complete.js";
import { type Condition, countTerms, negate, termsOf } from "../automata/condition.js";
import type { Like } from "../automata/explore.js";
import { THRESHOLDS } from "../base/allowances.js";
import type { Budget } from "../base/budget.js";
import { filled, minBy, range } from "../base/collections.js";
import { mark, renaming } from "../symbolic/marks.js";
import { acdMemory, blowUp } from "./acd.js";
import { withMemory } from "./memory.js";
import { layoutOfTerms, renumberForTerms } from "./pairs.js";
import { dropRedundantMarks } from "./redundant-marks.js";
import { type Kind, relabel, type Shape } from "./relabel.js";

/** Whether the condition is Rabin as it stands, and has so many pairs that decomposing it could only do harm. */
export function isWideRabin(condition: Condition, budget: Budget): boolean {
  const count = countTerms(condition);
  if (count <= THRESHOLDS.decomposedPairs || count > THRESHOLDS.listedPairs) return false;
  return layoutOfTerms(termsOf(condition, budget)).every((infs) => infs <= 1);
}

/** The shape's condition by renumbering alone, if the disjunctive or conjunctive form allows. Marks on states stay so. */
export function renumber(automaton: Automaton, kind: Kind): Automaton | undefined {
  if (kind === "streett") {
    const dual = renumber(dualize(automaton), "rabin");
    if (!dual) return undefined;
    const exchange = renaming(range(dual.acceptance.sets).map((set) => mark(set ^ 1)));
    return { ...dual, marks: dual.marks.map(exchange), acceptance: streett(dual.acceptance.sets / 2) };
  }
  const { sets, condition } = automaton.acceptance;
  if ((kind !== "rabin" && kind !== "generalized-rabin") || countTerms(condition) > THRESHOLDS.listedPairs)
    return undefined;
  const terms = termsOf(condition, automaton.alphabet.budget);
  const infs = layoutOfTerms(terms);
  if (kind === "rabin" && infs.some((count) => count > 1)) return undefined;
  const acceptance = kind === "rabin" ? rabin(terms.length) : generalizedRabin(infs);
  automaton.alphabet.budget.reserve((automaton.marks.length * acceptance.sets) / 8);
  const marks = automaton.marks.map(renumberForTerms(terms, sets, kind === "rabin" ? filled(terms.length, 1) : infs));
  return { ...automaton, marks, acceptance };
}

/**
 * An automaton with the same runs whose transitions admit the wanted kind of condition: the given one if they do,
 * else its product with the memory of the alternating cycle decomposition. Büchi needs a generalized Büchi input.
 */
export function addMemory<A extends Automaton>(automaton: A, kind: Kind, reversed: boolean = false): Like<A> {
  if (kind === "generalized-rabin" || kind === "generalized-buchi") return automaton as Automaton as Like<A>;
  if (kind === "streett") return dualize(addMemory<A>(dualize(automaton), "rabin", reversed));
  if (kind === "rabin" && isWideRabin(automaton.acceptance.condition, automaton.alphabet.budget))
    return automaton as Automaton as Like<A>;
  const options = { rabin: kind === "rabin", reversed };
  return withMemory(
    automaton,
    acdMemory(automaton, automaton.acceptance.condition, options, automaton.alphabet.budget),
  );
}

/** Gives an automaton whose transitions admit the shape that shape's canonical condition, as small as is practical. */
export function canonicalize(automaton: Automaton, shape: Shape): Automaton {
  const { budget } = automaton.alphabet;
  const { condition } = automaton.acceptance;
  const size = automaton.target.length * countTerms(condition);
  const isLarge =
    size > (shape.kind === "generalized-rabin" ? THRESHOLDS.relabelledGeneralizedSize : THRESHOLDS.relabelledSize) ||
    (shape.kind === "streett" && isWideRabin(negate(condition), budget));
  const plain = isLarge || shape.kind === "generalized-rabin" ? renumber(automaton, shape.kind) : undefined;
  if (plain && isLarge) return plain;
  if (size > THRESHOLDS.relabelledSize && shape.kind === "generalized-rabin") throw blowUp();
  const fitted = plain
    ? budget.optional(THRESHOLDS.relabelWork, () => relabel(automaton, shape))
    : relabel(automaton, shape);
  const candidates = [fitted, plain].filter((candidate) => candidate !== undefined);
  if (candidates.length === 0) throw new Error(`the transitions do not admit a ${shape.kind} condition`);
  return minBy(candidates, (candidate) => candidate.acceptance.sets);
}

/** The same transitions under the condition with the fewest sets that a search of `work` finds, named if possible. */
export function simplifyCondition(automaton: Automaton, stateBased: boolean, work: number): Automaton {
  const { budget } = automaton.alphabet;
  const shapes: Shape[] = [
    { kind: "generalized-buchi" },
    ...PARITY_STYLES.slice(0, 2).map((parity) => ({ kind: "parity" as const, parity })),
    { kind: "streett" },
    { kind: "generalized-rabin" },
  ];
  // Dropping redundant marks frees the marks of edges that leave a component, which marks on states cannot follow.
  let best = stateBased ? automaton : dropRedundantMarks(automaton);
  for (const shape of shapes) {
    const current = best;
    if (current.acceptance.sets === 0) break;
    const candidate = budget.optional(work, () => relabel(current, { ...shape, stateBased }));
    if (candidate && candidate.acceptance.sets < best.acceptance.sets) best = candidate;
  }
  const acceptance: Acceptance = recognize(best.acceptance);
  return { ...best, acceptance };
}
