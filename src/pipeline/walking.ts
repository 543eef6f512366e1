import { withZielonkaMemory } from "../acceptance/zielonka.js";
import type { Walker } from "../automata/walker.js";
import { lazyTranslator } from "../constructions/normal-form/lazy.js";
import type { Formula } from "../ltl/formula.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { strategyFor } from "./auto.js";
import { planFor, type TranslateOptions } from "./options.js";
import { prepare } from "./translate.js";

/** A deterministic automaton for the formula that is built as it is walked. */
export function walkerFor(input: string | Formula, options: TranslateOptions): { walker: Walker; alphabet: Alphabet } {
  const plan = planFor({ ...options, construction: "auto", effort: "fast" });
  const { formula, context } = prepare(input, options, plan);
  const { alphabet, forms } = context;
  const walker = lazyTranslator(alphabet, forms, strategyFor({ ...plan, type: "dela" }))(formula);
  const { kind } = plan.shape;
  return {
    alphabet,
    walker: kind === "parity" || kind === "rabin" ? withZielonkaMemory(walker, kind, alphabet.budget) : walker,
  };
}
