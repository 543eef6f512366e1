import { existsSync } from "node:fs";
import { lazy } from "../../base/collections.js";
import { InputError } from "../../base/errors.js";
import { DrnReader } from "../../formats/models/drn.js";
import { LabelReader, type Labels } from "../../formats/models/labels.js";
import type { LineReader, Transitions } from "../../formats/models/rows.js";
import { TransitionReader } from "../../formats/models/transitions.js";
import { VariableReader, type Variables } from "../../formats/models/variables.js";
import { readLines, sourceName } from "../input.js";
import { Located, OK } from "../report.js";
import type { Asked } from "./asked.js";

export interface Model extends Transitions {
  readonly labels: Labels;
  /** Read on first use, if there is a .sta file. */
  readonly variables: () => Promise<Variables | undefined>;
}

async function readWith<T>(path: string, reader: LineReader<T>): Promise<T> {
  try {
    for await (const { lines, first } of readLines(path)) lines.forEach((line, i) => reader.line(line, first + i));
    return reader.end();
  } catch (error) {
    throw error instanceof InputError && error.position ? new Located(error, { source: path }) : error;
  }
}

/** The file of a question, with those that lie beside it. */
export async function readModel({ path, args, reporter }: Asked): Promise<Model> {
  const stem = path.replace(/(?:\.(?:tra|drn))?(?:\.gz)?$/i, "");
  const beside = (ending: string): string | undefined =>
    [`${stem}.${ending}`, `${stem}.${ending}.gz`].find((own) => existsSync(own));
  const drn = /\.drn(?:\.gz)?$/i.test(path) ? await readWith(path, new DrnReader()) : undefined;
  const transitions = drn ?? (await readWith(path, new TransitionReader()));
  const { mdp, deadlocks } = transitions;
  const states = mdp.firstChoice.length - 1;
  const given = args.string("labels");
  const labels =
    drn && given === undefined
      ? drn.labels
      : await readWith(given ?? beside("lab") ?? `${stem}.lab`, new LabelReader(states));
  if (deadlocks.length > 0) {
    const which =
      deadlocks.length === 1
        ? `state ${deadlocks[0]} has`
        : `state ${deadlocks[0]} and ${deadlocks.length - 1} more have`;
    reporter.report(
      { status: OK, message: `${which} no transitions; a deadlock loops, as in PRISM` },
      { source: sourceName(path) },
    );
    labels.set("deadlock", [...(labels.get("deadlock") ?? []), ...deadlocks]);
  }
  const sta = beside("sta");
  return {
    ...transitions,
    labels,
    variables: lazy(async () => (sta === undefined ? undefined : readWith(sta, new VariableReader(states)))),
  };
}
