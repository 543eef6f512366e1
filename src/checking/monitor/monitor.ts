import type { Machine } from "../../automata/explore.js";
import type { Valuation } from "../../automata/walker.js";
import { independentGroups } from "../../base/union-find.js";
import type { Alphabet } from "../../symbolic/alphabet.js";
import { Continuations } from "./continuations.js";
import { Part } from "./part.js";

// A monitor follows each conjunct on its own (part.ts), so it costs their sum. The verdict is still exact: conjuncts that
// share a proposition can be hopeless together before any is alone, which continuations.ts finds out.

export type Verdict = "undecided" | "satisfied" | "violated";

export interface Monitor {
  /** Takes the next letter, and gives the verdict on the trace so far. */
  readonly step: (letter: Valuation) => Verdict;
  readonly verdict: () => Verdict;
  /** After a violation, the indices of the parts that have failed, alone or, if none has, together. */
  readonly culprits: () => number[];
}

/** The three-valued monitor of Bauer, Leucker and Schallhart (2011) for the intersection of machines. */
export function monitorOf(
  alphabet: Alphabet,
  given: readonly { machine: Machine; propositions: readonly string[] }[],
): Monitor {
  const parts = given.map(({ machine }) => new Part(alphabet, machine));
  const groups = independentGroups(given.map(({ propositions }) => propositions))
    .filter((members) => members.length > 1)
    .map((members) => ({
      members,
      continuations: new Continuations(
        alphabet,
        members.map((i) => parts[i]),
      ),
    }));
  const judge = (): Verdict => {
    let isSatisfied = true;
    for (const { state } of parts) {
      if (state.verdict === "violated") return "violated";
      isSatisfied &&= state.verdict === "satisfied";
    }
    return isSatisfied
      ? "satisfied"
      : groups.every(({ continuations }) => continuations.exist())
        ? "undecided"
        : "violated";
  };
  let verdict = judge();
  return {
    verdict: () => verdict,
    step: (letter) => {
      if (verdict !== "undecided") return verdict;
      for (const part of parts) part.step(letter);
      return (verdict = judge());
    },
    culprits: () => {
      const alone = parts.flatMap(({ state }, i) => (state.verdict === "violated" ? i : []));
      const group = alone.length > 0 ? undefined : groups.find(({ continuations }) => !continuations.exist());
      return group ? group.continuations.conflict().map((i) => group.members[i]) : alone;
    },
  };
}
