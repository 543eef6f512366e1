import { range, sum } from "../src/base/collections.js";
import { cactusPlot } from "../src/cli/commands/compare/plots.js";
import { type Figures, hasPeers, NO_PEERS, SPECIFICATIONS, warmSpot } from "./peer.js";
import {
  against,
  bestOf,
  command,
  geometricMean,
  markdownTable,
  median,
  readRows,
  type Row,
  type Section,
  stats,
} from "./support.js";

const TIMEOUT = ["--timeout", "10"];
const ROUNDS = 5;

/** Shorter times are noise. */
const atLeastAMillisecond = ({ seconds }: Figures): number => Math.max(seconds, 0.001);

const formulasOf = (rows: readonly Row[]): string[] => rows.map(({ formula }) => formula);

/** The figures of each formula, all in one process; NaN where there is no answer in time. */
export function ours(name: string, args: readonly string[], formulas: readonly string[]): Figures[] {
  return stats(name, [...args, ...TIMEOUT], "%s %r", formulas).figures.map(([states, seconds]) => ({
    states,
    seconds,
  }));
}

/** The same for a second pass within that process. */
export function warm(name: string, args: readonly string[], formulas: readonly string[]): Figures[] {
  return ours(name, args, [...formulas, ...formulas]).slice(formulas.length);
}

/** The geometric mean and the total of our times over theirs, on the rows that we answer. */
export function timeRatios(own: readonly Figures[], theirs: readonly Figures[]): { mean: number; total: number } {
  const isAnswered = (_: unknown, i: number): boolean => own[i].states >= 0;
  const [a, b] = [own, theirs].map((figures) => figures.filter(isAnswered).map(atLeastAMillisecond));
  return { mean: geometricMean(a.map((seconds, i) => seconds / b[i])), total: sum(a) / sum(b) };
}

/** Each row's median over several rounds in which the runs take turns, since the machine's speed drifts. */
function inTurns(runs: readonly (() => Figures[])[]): Figures[][] {
  const rounds = range(ROUNDS).map(() => runs.map((run) => run()));
  return rounds[0].map((figures, run) =>
    figures.map(({ states }, row) => ({ states, seconds: median(rounds.map((round) => round[run][row].seconds)) })),
  );
}

function named(rows: readonly Row[], isListed: (i: number) => boolean): string {
  return rows.flatMap(({ id }, i) => (isListed(i) ? id : [])).join(", ") || "none";
}

function speedAndSize(rows: readonly Row[]): { lines: string[][]; plot: string } {
  const formulas = formulasOf(rows);
  const [theirs, normal, fast] = inTurns([
    (): Figures[] => warmSpot("dpa-synt", formulas),
    ...["normal", "fast"].map((effort) => (): Figures[] => warm("ltl2dpa", ["--effort", effort], formulas)),
  ]);
  const single = formulas.map((formula) => ours("ltl2dpa", [], [formula])[0]);
  const sizeOf = (own: readonly Figures[], i: number): number =>
    own[i].states / bestOf(rows[i], ["spot_dpa", "spot_dpa_synt"]);
  const lines = (title: string, own: readonly Figures[], time: number, size: number): string[][] => [
    [`${title}, warm time: mean`, against(timeRatios(own, theirs).mean, time, 2)],
    [`${title}, warm time: total`, against(timeRatios(own, theirs).total, time, 2)],
    [
      `${title}, states: mean`,
      against(geometricMean(own.map((_, i) => sizeOf(own, i)).filter((ratio) => ratio > 0)), size),
    ],
  ];
  const answered = (own: readonly Figures[]): number[] =>
    own.filter(({ states }) => states > 0).map(({ seconds }) => seconds);
  return {
    lines: [
      ...lines("`ltl2dpa`", normal, 0.7, 0.905),
      [
        "rows over 10 times Spot's time plus 0.1 s",
        named(rows, (i) => !(normal[i].seconds <= 10 * atLeastAMillisecond(theirs[i]) + 0.1)),
      ],
      ["rows over 1.1 times Spot's states", named(rows, (i) => sizeOf(normal, i) > 1.1)],
      ["`ltl2dpa`, a process for each row: total", against(timeRatios(single, theirs).total, 1.5, 2)],
      ...lines("`--effort fast`", fast, 0.4, 1),
    ],
    plot: cactusPlot([
      { name: "ltl2dpa --effort fast", seconds: answered(fast) },
      { name: "ltl2dpa", seconds: answered(normal) },
      { name: "Spot 2.16, as ltlsynt", seconds: answered(theirs) },
    ]),
  };
}

function reach(rows: readonly Row[]): string[][] {
  const bySpot = rows.filter((row) => bestOf(row, ["spot_dpa", "spot_dpa_synt"]) < Infinity);
  const parity = ours("ltl2dpa", [], formulasOf(rows));
  const missed = (name: string): string[] => {
    const own =
      name === "ltl2dpa" ? bySpot.map((row) => parity[rows.indexOf(row)]) : ours(name, [], formulasOf(bySpot));
    return [`rows that Spot answers and \`${name}\` does not`, named(bySpot, (i) => !(own[i].states > 0))];
  };
  const questions = formulasOf(rows).flatMap((formula) => [formula, `!(${formula})`]);
  const decided = questions.filter((formula) => {
    const { status, seconds } = command("ltlcheck", ["sat", "--timeout", "2", "-F", "-"], [formula]);
    return status !== null && status < 2 && seconds <= 2;
  });
  return [
    [
      "rows answered in 10 s",
      `${parity.filter(({ states }) => states > 0).length} of ${rows.length}; Spot ${bySpot.length}`,
    ],
    ...["ltl2dpa", "ltl2dra", "ltl2ldba"].map(missed),
    ["`ltlcheck sat` on each row and its negation, within 2 s", `${decided.length} of ${questions.length}`],
  ];
}

function synthesis(file: string, plotFile: string): Section {
  if (!hasPeers()) return { text: NO_PEERS };
  const rows = readRows(`${SPECIFICATIONS}/${file}`);
  const { lines, plot } = speedAndSize(rows.filter((row) => Number(row.spot_dpa_synt) > 0));
  return {
    text: `${markdownTable(["what", "measured"], [...lines, ...reach(rows)])}\n\n![Specifications answered within a given time each](${plotFile})`,
    plots: { [plotFile]: plot },
  };
}

export const real = (): Section => synthesis("synthesis.tsv", "real.svg");

/** The second set, which is not for tuning. */
export const unseen = (): Section => synthesis("more/synthesis.tsv", "unseen.svg");
