import { existsSync } from "node:fs";
import { lazy } from "../../../base/collections.js";
import { InputError } from "../../../base/errors.js";
import { ExportReader, howToExport } from "../../../formats/models/export.js";
import { LabelReader } from "../../../formats/models/labels.js";
import type { LineReader } from "../../../formats/models/rows.js";
import { VariableReader, type Variables } from "../../../formats/models/variables.js";
import { atomsOf } from "../../../ltl/formula.js";
import type { Reading } from "../../../ltl/syntax/dialects/read.js";
import type { LabelledModel } from "../../../questions/models/labelling.js";
import { withLabels } from "../../../questions/models/properties.js";
import { readLines } from "../../io/input.js";
import { Located } from "../../io/report.js";

export interface ModelFiles extends LabelledModel {
  /** The variables, if a property may need any. A .sta file is large, so it is only read then. */
  readonly variablesFor: (property: Reading) => Promise<Variables | undefined>;
}

async function readWith<T>(path: string, reader: LineReader<T>): Promise<T> {
  try {
    for await (const { lines, first } of readLines(path)) lines.forEach((line, i) => reader.line(line, first + i));
    return reader.end();
  } catch (error) {
    throw error instanceof InputError && error.position ? new Located(error, { source: path }) : error;
  }
}

async function namesInStateFile(path: string): Promise<string[]> {
  for await (const { lines } of readLines(path)) {
    const header = lines.find((line) => /^\s*[^#\s]/.test(line));
    if (header) return header.split(/[(),\s]+/);
  }
  return [];
}

function refuseUnexported(path: string): void {
  const [, ending] = /\.(nm|pm|sm|prism|jani|umb)(?:\.(?:gz|xz))?$/i.exec(path) ?? [];
  if (ending === undefined || !existsSync(path)) return;
  const kind = (["jani", "umb"] as const).find((own) => own === ending.toLowerCase()) ?? "prism";
  const name = /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  throw new Located(new InputError(howToExport(kind, name)), { source: path });
}

/** A model with the files that lie beside it. `given` names another file of labels. */
export async function readModel(
  path: string,
  given: string | undefined,
  warn: (message: string) => void,
): Promise<ModelFiles> {
  refuseUnexported(path);
  const stem = path.replace(/(?:\.(?:tra|drn|pexp))?(?:\.gz)?$/i, "");
  const beside = (ending: string): string | undefined =>
    [`${stem}.${ending}`, `${stem}.${ending}.gz`].find((own) => existsSync(own));
  const exported = await readWith(path, new ExportReader());
  const states = exported.mdp.firstChoice.length - 1;
  const labels =
    (given === undefined && exported.labels) ||
    (await readWith(given ?? beside("lab") ?? `${stem}.lab`, new LabelReader(states)));
  const sta = exported.fitsStateFile && !exported.variables ? beside("sta") : undefined;
  const readStates = lazy(() => readWith(sta as string, new VariableReader(states)));
  return {
    ...withLabels(exported, labels, warn),
    variablesFor: async ({ formula, filter }) => {
      if (sta === undefined) return exported.variables;
      const names = await namesInStateFile(sta);
      const atoms = [formula, filter].flatMap((f) => (f ? atomsOf(f) : []));
      return atoms.every(({ name }) => labels.has(name) && !names.includes(name)) ? undefined : readStates();
    },
  };
}
