import { combineFinite, exploreFinite, type Outcome, shortestWord } from "../src/automata/finite/dfa.js";
import { memoize } from "../src/base/collections.js";
import { LimitError } from "../src/base/errors.js";
import { translateFinite } from "../src/constructions/finite/compose.js";
import { type Bdd, leaf, leafValue } from "../src/symbolic/bdd.js";
import { prepare } from "../src/translation/job.js";
import { planFor } from "../src/translation/plan.js";

// Finite automata are compared on their decision diagrams, since the larger ones have too many edges to list.

/** A peer's automaton in the terms of `Dfa`. A reference is the index of a node, or the complement of an outcome. */
export interface Diagrams {
  readonly nodes: readonly (readonly [proposition: string, low: number, high: number])[];
  readonly roots: readonly number[];
  readonly start: Outcome;
}

export type Verdict = "same" | "different" | "undecided";

/** Whether `ltl2dfa` gives the formula the language of the peer's automaton. */
export function compareWith(formula: string, { nodes, roots, start }: Diagrams): Verdict {
  const options = { type: "dfa", timeout: 120, maxMemory: 8192 } as const;
  const job = prepare(formula, options, planFor(options));
  const { alphabet } = job;
  // The peer may order the propositions otherwise.
  const copy: (reference: number) => Bdd = memoize((reference) => {
    if (reference < 0) return leaf(~reference);
    const [proposition, low, high] = nodes[reference];
    return alphabet.kernel.ite(alphabet.proposition(proposition), copy(high), copy(low));
  });
  try {
    const ours = translateFinite(job.formula, job.context.forms.formulas, alphabet);
    const theirs = exploreFinite(alphabet, { start, row: (state) => copy(roots[state]), outcomeOf: leafValue });
    return shortestWord(combineFinite("xor", ours, theirs)) ? "different" : "same";
  } catch (error) {
    if (error instanceof LimitError) return "undecided";
    throw error;
  }
}

/** The lines of a table that report the verdicts. */
export function verdictLines(peer: string, judged: readonly { id: string; verdict: Verdict }[]): string[][] {
  const ids = (wanted: Verdict): string[] => judged.flatMap(({ id, verdict }) => (verdict === wanted ? id : []));
  return [
    [`the same language as ${peer}`, `${ids("same").length} of ${judged.length}`],
    ["a different language", ids("different").join(", ") || "none"],
    ["not compared within the limits", ids("undecided").join(", ") || "none"],
  ];
}
