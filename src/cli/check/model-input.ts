import { existsSync } from "node:fs";
import { lazy } from "../../base/collections.js";
import { InputError } from "../../base/errors.js";
import { DrnReader } from "../../formats/models/drn.js";
import { LabelReader } from "../../formats/models/labels.js";
import type { LineReader } from "../../formats/models/rows.js";
import { TransitionReader } from "../../formats/models/transitions.js";
import { VariableReader, type Variables } from "../../formats/models/variables.js";
import { readLines } from "../input.js";
import { Located } from "../report.js";
import { type LabelledModel, withLabels } from "../../pipeline/properties.js";

export interface ModelFiles extends LabelledModel {
  /** Reads the .sta file, if there is one, on first use. */
  readonly readVariables: () => Promise<Variables | undefined>;
}

async function readWith<T>(path: string, reader: LineReader<T>): Promise<T> {
  try {
    for await (const { lines, first } of readLines(path)) lines.forEach((line, i) => reader.line(line, first + i));
    return reader.end();
  } catch (error) {
    throw error instanceof InputError && error.position ? new Located(error, { source: path }) : error;
  }
}

/** A model with the files that lie beside it. `given` names another file of labels. */
export async function readModel(
  path: string,
  given: string | undefined,
  warn: (message: string) => void,
): Promise<ModelFiles> {
  const stem = path.replace(/(?:\.(?:tra|drn))?(?:\.gz)?$/i, "");
  const beside = (ending: string): string | undefined =>
    [`${stem}.${ending}`, `${stem}.${ending}.gz`].find((own) => existsSync(own));
  const drn = /\.drn(?:\.gz)?$/i.test(path) ? await readWith(path, new DrnReader()) : undefined;
  const transitions = drn ?? (await readWith(path, new TransitionReader()));
  const states = transitions.mdp.firstChoice.length - 1;
  const labels =
    drn && given === undefined
      ? drn.labels
      : await readWith(given ?? beside("lab") ?? `${stem}.lab`, new LabelReader(states));
  const sta = beside("sta");
  return {
    ...withLabels(transitions, labels, warn),
    readVariables: lazy(async () => (sta === undefined ? undefined : readWith(sta, new VariableReader(states)))),
  };
}
