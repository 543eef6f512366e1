import { lazy } from "../base/collections.js";
import { engineLimitOf, InputError } from "../base/errors.js";
import type { SolverFactory } from "../minimization/sat.js";
import type { Plan } from "./plan.js";

const loadCadical = lazy(async (): Promise<SolverFactory> => {
  const cadical = await import("cadical-wasm");
  const module = await cadical.loadCadical();
  return (shouldStop) => {
    const solver = new cadical.Cadical(module, { quiet: true });
    solver.setTerminate(shouldStop);
    return {
      addClause: (literals) => solver.addClause(literals),
      solve: (conflicts) =>
        ({ satisfiable: true, unsatisfiable: false, unknown: undefined })[solver.solve({ conflicts })],
      value: (variable) => solver.value(variable),
      dispose: () => solver.dispose(),
    };
  };
});

function needsSolver({ effort, construction }: Plan): boolean {
  return effort === "max" && construction === "auto";
}

/** The SAT solver if the plan needs it, and there is memory for it. It is loaded at the first such call. */
export async function solverFor(plan: Plan): Promise<SolverFactory | undefined> {
  if (!needsSolver(plan)) return undefined;
  return loadCadical().catch((error: unknown) => (engineLimitOf(error) ? undefined : Promise.reject(error)));
}

/** For synchronous callers: the plan, unless it needs the solver. */
export function refuseSolver(plan: Plan, alternative: string): Plan {
  if (needsSolver(plan)) throw new InputError(`the effort "max" loads a SAT solver, so it needs ${alternative}`);
  return plan;
}
