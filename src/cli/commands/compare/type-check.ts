import { type ConditionKind, isKind, PARITY_STYLES, recognize } from "../../../automata/acceptance.js";
import { isDeterministic, isLimitDeterministic } from "../../../automata/automaton.js";
import type { Document } from "../../../automata/document.js";
import type { Kind } from "../../../acceptance/relabel.js";
import { printCondition } from "../../../automata/condition.js";
import { type AutomatonType, OUTPUT_TYPES } from "../../../translation/output-types.js";

type Tags = readonly ConditionKind["tag"][];

/** The names of the conditions that are special cases of each kind, beside those that are of all. */
const SPECIAL_CASES: Record<Kind, Tags> = {
  buchi: ["generalized-Buchi"],
  "generalized-buchi": ["generalized-Buchi"],
  parity: ["co-Buchi", "parity"],
  rabin: ["co-Buchi", "generalized-co-Buchi", "Rabin", "parity"],
  streett: ["co-Buchi", "generalized-Buchi", "Streett", "parity"],
  "generalized-rabin": [
    "co-Buchi",
    "generalized-Buchi",
    "generalized-co-Buchi",
    "Rabin",
    "generalized-Rabin",
    "parity",
  ],
};

/** Why the automaton is not of the type, if it is not. Whether it is good for MDPs is not looked at. */
export function objectionTo({ automaton, jumps }: Document, type: AutomatonType): string | undefined {
  const { isDeterministic: mustBe, kind } = OUTPUT_TYPES[type];
  if (mustBe && (!isDeterministic(automaton) || jumps?.some((own) => own.length > 0))) return "it is not deterministic";
  if (type === "ldba" && !isLimitDeterministic(automaton)) return "it is not limit-deterministic";
  const { acceptance } = automaton;
  const tags: Tags = ["all", "none", "Buchi", ...SPECIAL_CASES[kind]];
  const claims = [...tags, ...PARITY_STYLES.map((style) => `parity ${style}`)].map(
    (tag) => `${tag} ${acceptance.sets}`,
  );
  const isFitting =
    type === "dela" ||
    [acceptance, ...claims.map((claim) => recognize(acceptance, claim))].some((own) => isKind(own, ...tags));
  return isFitting ? undefined : `its condition is ${printCondition(acceptance.condition)}`;
}
