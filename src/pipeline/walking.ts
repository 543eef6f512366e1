import { withZielonkaMemory } from "../acceptance/zielonka.js";
import { type Walker, walkerOf, walkTogether } from "../automata/walker.js";
import { partsOfJunction } from "../constructions/finite/compose.js";
import { lazyWalker } from "../constructions/normal-form/lazy.js";
import type { Formula } from "../ltl/formula.js";
import { Alphabet } from "../symbolic/alphabet.js";
import { strategyFor } from "./auto.js";
import { prepare } from "./job.js";
import { machineFor } from "./monitoring.js";
import { planFor, type TranslateOptions } from "./options.js";

/** A deterministic automaton for the formula that is built as it is walked. */
export function walkerFor(input: string | Formula, options: TranslateOptions): { walker: Walker; alphabet: Alphabet } {
  const plan = planFor({ ...options, construction: "auto", effort: "fast" });
  const job = prepare(input, options, plan);
  const { formula, context, alphabet } = job;
  const walker = job.past
    ? walkTogether(
        "&",
        partsOfJunction("&", job.parsed, context.forms.formulas).map((part) =>
          walkerOf(alphabet, machineFor(part, alphabet)),
        ),
      )
    : lazyWalker(formula, alphabet, context.forms, strategyFor({ ...plan, type: "dela" }));
  const { kind } = plan.shape;
  return {
    alphabet,
    walker: kind === "parity" || kind === "rabin" ? withZielonkaMemory(walker, kind, alphabet.budget) : walker,
  };
}
