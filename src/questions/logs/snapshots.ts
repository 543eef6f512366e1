import type { Obligation, Checkpoint } from "../../checking/monitor/monitor.js";
import { type Formula, Formulas, subformulas } from "../../ltl/formula.js";
import type { Operator } from "../../ltl/operators.js";
import { type Cell, Gap } from "../../values/cells.js";
import type { RowJudge } from "./rows.js";

type StoredGap = Pick<Gap, "reason" | "row">;

/** Where a monitor has got to, as JSON. Python's pickles hold it, so every later release must read this form. */
export interface Snapshot {
  readonly version: 1;
  readonly rows: number;
  /** The keys that rows have had, and the values that are held. */
  readonly keys: readonly string[];
  readonly held: readonly (readonly [string, Cell])[];
  /** Each is the name of a proposition, or an operator with the indices of earlier ones. */
  readonly formulas: readonly (string | readonly [Operator, ...number[]])[];
  readonly obligations: readonly (Pick<Obligation, "origin" | "filling"> & {
    readonly formula: number;
    readonly cause?: StoredGap;
  })[];
  /** The formulas that only look back, and the last value of each of their subformulas. */
  readonly signals: readonly number[];
  readonly memory?: readonly (readonly [number, boolean | StoredGap])[];
}

export function snapshotOf({ obligations, signals, memory }: Checkpoint, { rows, names, held }: RowJudge): Snapshot {
  const indices = new Map<Formula, number>();
  const indexOf = (f: Formula): number => indices.get(f) as number;
  for (const formula of [...obligations.map((own) => own.formula), ...signals])
    for (const f of subformulas(formula, (own) => !indices.has(own))) if (!indices.has(f)) indices.set(f, indices.size);
  return {
    version: 1,
    rows,
    keys: names,
    held: [...held],
    formulas: [...indices.keys()].map((f) => (f.operator === "ap" ? f.name : [f.operator, ...f.operands.map(indexOf)])),
    obligations: obligations.map((own) => ({ ...own, formula: indexOf(own.formula) })),
    signals: signals.map(indexOf),
    memory: memory && [...memory].map(([f, value]) => [indexOf(f), value]),
  };
}

export function positionIn(snapshot: Snapshot): Checkpoint {
  const [formulas, nodes] = [new Formulas(), [] as Formula[]];
  for (const entry of snapshot.formulas)
    nodes.push(
      typeof entry === "string"
        ? formulas.ap(entry)
        : formulas.make(
            entry[0],
            entry.slice(1).map((i) => nodes[i as number]),
          ),
    );
  const gapOf = ({ reason, row }: StoredGap): Gap => new Gap(reason, row);
  const { obligations, signals, memory } = snapshot;
  return {
    obligations: obligations.map(({ formula, cause, ...rest }) => ({
      ...rest,
      formula: nodes[formula],
      cause: cause && gapOf(cause),
    })),
    signals: signals.map((i) => nodes[i]),
    memory:
      memory && new Map(memory.map(([i, value]) => [nodes[i], typeof value === "boolean" ? value : gapOf(value)])),
  };
}
