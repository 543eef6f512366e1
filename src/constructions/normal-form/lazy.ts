import { machineOf } from "../../automata/explore.js";
import { type Walker, walkerOf, walkTogether } from "../../automata/walker.js";
import { THRESHOLDS } from "../../base/allowances.js";
import { type Formula, junctsOf } from "../../ltl/formula.js";
import { pullOutLimit, stepTowardsDelta2 } from "../../ltl/rewrite/delta2.js";
import { NormalForms } from "../../ltl/rewrite/normal-form.js";
import { Alphabet } from "../../symbolic/alphabet.js";
import { Composer, directMachine, type Strategy } from "./compose.js";

/** The operands of a junction, with G spread over a conjunction and F over a disjunction. */
export function spread(kind: "&" | "|", f: Formula, { formulas }: NormalForms): Formula[] {
  const outer = kind === "&" ? "G" : "F";
  return junctsOf(kind, f).flatMap((part) =>
    part.operator === outer ? junctsOf(kind, part.operands[0]).map((own) => formulas.make(outer, [own])) : [part],
  );
}

/** A function from normal forms to walkers. Small parts are built and reduced; the others only as far as they are walked. */
export function lazyTranslator(alphabet: Alphabet, forms: NormalForms, strategy: Strategy): (f: Formula) => Walker {
  const composer = new Composer(alphabet, forms, strategy);
  const built = (f: Formula): Walker => walkerOf(alphabet, machineOf(composer.translate(f).automaton));
  const visit = (f: Formula, steps: number): Walker => {
    const small = alphabet.budget.attempt(THRESHOLDS.lazyPartWork, () => built(f));
    if (small) return small;
    for (const kind of ["&", "|"] as const) {
      const parts = spread(kind, f, forms);
      if (parts.length > 1)
        return walkTogether(
          kind,
          parts.map((part) => visit(part, steps)),
        );
    }
    const machine = directMachine(f, alphabet, forms);
    if (machine) return walkerOf(alphabet, machine);
    if (steps >= THRESHOLDS.normalizationSteps) return built(f);
    return visit(pullOutLimit(f, forms) ?? stepTowardsDelta2(f, forms), steps + 1);
  };
  return (f) => visit(f, 0);
}
