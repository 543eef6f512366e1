import { range, sum } from "../src/base/collections.js";
import { cactusPlot } from "../src/cli/commands/compare/plots.js";
import { spot } from "./peer.js";
import {
  against,
  command,
  geometricMean,
  hasSpot,
  markdownTable,
  median,
  NO_SPOT,
  rowsOf,
  type Section,
  SETS,
  stats,
  timed,
} from "./support.js";

const OWL_TIMEOUT = 10;

/** Medians of commands that take turns, so that a slow moment of the machine hits all alike. */
function medians(repeats: number, runs: readonly (() => number)[]): number[] {
  const samples = range(repeats).map(() => runs.map((run) => run()));
  return runs.map((_, i) => median(samples.map((sample) => sample[i])));
}

/** Owl's time for each formula that it answers, start of the JVM included, if `OWL` holds its command. */
function owlSeconds(formulas: readonly string[]): number[] | undefined {
  const owl = process.env.OWL;
  if (!owl) return undefined;
  const runs = formulas.map((formula) => timed("sh", ["-c", `exec ${owl} "$0"`, formula], "", OWL_TIMEOUT));
  return runs.filter(({ status }) => status === 0).map(({ seconds }) => seconds);
}

export function batches(): Section {
  if (!hasSpot()) return { text: NO_SPOT };
  const rows = SETS.flatMap((set) => rowsOf(set).map((row) => ({ set, id: row.id, formula: row.formula })));
  const formulas = rows.map(({ formula }) => formula);
  const theirs = spot("dpa", formulas).map(({ states, seconds }) => [states, Math.max(seconds, 0.0001)]);
  const spotSeconds = theirs.map(([, seconds]) => seconds);
  const slowest = spotSeconds.indexOf(Math.max(...spotSeconds));
  const secondPass = (effort: string): number[][] =>
    stats("ltl2dra", ["--effort", effort], "%s %r", [...formulas, ...formulas]).figures.slice(formulas.length);
  const [fast, normal] = ["fast", "normal"].map(secondPass);

  const totals = [
    { title: "all three sets", kept: (): boolean => true },
    { title: `without ${rows[slowest].id}, Spot's slowest`, kept: (_: unknown, i: number): boolean => i !== slowest },
  ].map(({ title, kept }) => {
    const batch = formulas.filter(kept);
    const [peer, ...ours] = medians(7, [
      () => sum(spot("dpa", batch).map(({ seconds }) => seconds)),
      ...["fast", "normal"].map((effort) => () => command("ltl2dra", ["--effort", effort], batch).seconds),
    ]);
    return [
      title,
      peer.toFixed(2),
      ours[0].toFixed(2),
      against(ours[0] / peer, 0.5, 2),
      ours[1].toFixed(2),
      against(ours[1] / peer, 1, 2),
    ];
  });
  const bySet = SETS.map((set) => {
    const inSet = (_: unknown, i: number): boolean => rows[i].set === set;
    const cells = [theirs, fast, normal].flatMap((figures) => [
      sum(figures.filter(inSet).map(([states]) => states)),
      sum(figures.filter(inSet).map(([, seconds]) => seconds)).toFixed(2),
    ]);
    return [set, ...cells];
  });
  const owl = owlSeconds(formulas);
  const series = [
    { name: "ltl2dra --effort fast", seconds: fast.map(([, seconds]) => seconds) },
    { name: "ltl2dra", seconds: normal.map(([, seconds]) => seconds) },
    { name: "Spot", seconds: spotSeconds },
    ...(owl ? [{ name: "Owl, one process each", seconds: owl }] : []),
  ];
  const text = [
    markdownTable(["one batch", "Spot, s", "fast, s", "ratio", "normal, s", "ratio"], totals),
    `For each formula, in a second pass within one process, \`--effort fast\` takes ${against(geometricMean(fast.map(([, seconds], i) => seconds / spotSeconds[i])), 1, 2)} of Spot's time in the geometric mean. The totals of that pass:`,
    markdownTable(["set", "Spot, states", "s", "fast, states", "s", "normal, states", "s"], bySet),
    owl
      ? `Owl answers ${owl.length} of ${formulas.length} formulas, in ${sum(owl).toFixed(0)} s.`
      : "Owl was not timed: `OWL` was not set.",
    "![Formulas answered within a given time each](cactus.svg)",
  ];
  return { text: text.join("\n\n"), plots: { "cactus.svg": cactusPlot(series) } };
}

export function calls(): Section {
  const rabinizer = (formula: string) => (): number =>
    command("ltl2dgra", ["-t", "rabinizer", "--stats", "%s", formula]).seconds;
  const fairness = (count: number): string =>
    range(count)
      .map((i) => `(G F a${i} -> G F b${i})`)
      .join(" & ");
  const [bare, one, base, five] = medians(31, [
    (): number => timed(process.execPath, ["-e", "0"]).seconds,
    (): number => command("ltl2dra", ["G F a -> G F b"]).seconds,
    rabinizer("G a"),
    rabinizer(fairness(5)),
  ]);
  const [nine] = medians(3, [rabinizer(fairness(9))]);
  const lines = (
    [
      ['`ltl2dra "G F a -> G F b"`', one, "`node -e 0`", bare, 1.8],
      ["`ltl2dgra -t rabinizer`, 5 fairness constraints", five, "`G a`", base, 2],
      ["`ltl2dgra -t rabinizer`, 9 fairness constraints", nine, "`G a`", base, 50],
    ] as const
  ).map(([name, seconds, other, reference, target]) => [
    name,
    (1000 * seconds).toFixed(0),
    other,
    (1000 * reference).toFixed(0),
    against(seconds / reference, target, 2),
  ]);
  return { text: markdownTable(["one call", "ms", "against", "ms", "ratio"], lines) };
}
