import { type Machine, machineOf } from "../../automata/explore.js";
import { product } from "../../automata/product.js";
import { type Walker, walkerOf, walkTogether } from "../../automata/walker.js";
import { THRESHOLDS } from "../../base/allowances.js";
import type { Formula } from "../../ltl/formula.js";
import { pullOutLimit, stepTowardsDelta2 } from "../../ltl/rewrite/delta2.js";
import { NormalForms, spread } from "../../ltl/rewrite/normal-form.js";
import { Alphabet } from "../../symbolic/alphabet.js";
import { Composer, directMachine, type Recipe } from "./compose.js";

/** How to make a value of one machine, and of several joined. */
interface Assembly<T> {
  readonly of: (machine: Machine) => T;
  readonly join: (kind: "&" | "|", parts: readonly T[]) => T;
}

/** Small parts are built and reduced; the others only as far as they are asked for. */
function assemble<T>(
  formula: Formula,
  alphabet: Alphabet,
  forms: NormalForms,
  recipe: Recipe,
  { of, join }: Assembly<T>,
): T {
  const composer = new Composer(alphabet, forms, recipe);
  const built = (f: Formula): Machine => machineOf(composer.translate(f).automaton);
  const visit = (f: Formula, steps: number): T => {
    const small = alphabet.budget.attempt(THRESHOLDS.lazyPartWork, () => built(f));
    if (small) return of(small);
    for (const kind of ["&", "|"] as const) {
      const parts = spread(kind, f, forms);
      if (parts.length > 1)
        return join(
          kind,
          parts.map((part) => visit(part, steps)),
        );
    }
    const machine = directMachine(f, alphabet, forms);
    if (machine || steps >= THRESHOLDS.normalizationSteps) return of(machine ?? built(f));
    return visit(pullOutLimit(f, forms) ?? stepTowardsDelta2(f, forms), steps + 1);
  };
  return visit(formula, 0);
}

export function lazyWalker(formula: Formula, alphabet: Alphabet, forms: NormalForms, recipe: Recipe): Walker {
  return assemble(formula, alphabet, forms, recipe, {
    of: (machine) => walkerOf(alphabet, machine),
    join: walkTogether,
  });
}

export function lazyMachine(formula: Formula, alphabet: Alphabet, forms: NormalForms, recipe: Recipe): Machine {
  return assemble<Machine>(formula, alphabet, forms, recipe, {
    of: (machine) => machine,
    join: (kind, parts) => product(alphabet, kind, parts),
  });
}
