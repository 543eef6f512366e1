import { contentOf } from "../src/api/automaton.js";
import { totalize } from "../src/automata/complete.js";
import { countStates } from "../src/automata/graph.js";
import { ALLOWANCES } from "../src/base/allowances.js";
import { sum } from "../src/base/collections.js";
import { scatterPlot } from "../src/cli/commands/compare/plots.js";
import { translate } from "../src/index.js";
import { minimizeTotal } from "../src/minimization/minimize.js";
import { reduceByResiduals } from "../src/minimization/reduce.js";
import {
  against,
  bestOf,
  geometricMean,
  markdownTable,
  type Row,
  rowsOf,
  type Section,
  SETS,
  stats,
} from "./support.js";

/** For each set in turn: the targets for the geometric mean and, where there is one, for the total. */
const COMMANDS = [
  {
    command: "ltl2dra",
    columns: ["spot_dra", "owl_dra"],
    means: [0.985, 0.95, 0.92],
    totals: [0.97, 0.91, 0.93],
    larger: 1,
  },
  { command: "ltl2dgra", columns: ["spot_dgra", "owl_dgra"], means: [0.995, 0.97, 0.96], larger: 2 },
  { command: "ltl2dpa", columns: ["spot_dpa", "owl_dpa"], means: [0.985, 0.96, 0.93], larger: 2 },
  {
    command: "ltl2dra --state-based --complete",
    columns: ["spot_sbdra", "owl_sbdra"],
    means: [0.98, 0.96, 0.93],
    larger: 2,
  },
  { command: "ltl2ldba", columns: ["owl_ldba"], means: [0.92, 0.85, 0.85], larger: 1 },
  { command: "ltl2nba", columns: ["spot_nba"], means: [1, 1, 1], larger: 1 },
];

export function figuresOf(line: string, rows: readonly Row[], format: string = "%s"): ReturnType<typeof stats> {
  const [name, ...args] = line.split(" ");
  return stats(
    name,
    args,
    format,
    rows.map((row) => row.formula),
  );
}

export function sizes(): Section {
  const larger: (string | number)[][] = [];
  const points: { x: number; y: number }[] = [];
  const lines = COMMANDS.flatMap(({ command, columns, means, totals, larger: share }) =>
    SETS.map((set, i) => {
      const rows = rowsOf(set);
      const { seconds, figures } = figuresOf(command, rows);
      const pairs = rows
        .map((row, r) => ({ id: row.id, x: bestOf(row, columns), y: figures[r][0] }))
        .filter(({ x }) => x < Infinity);
      const worse = pairs.filter(({ x, y }) => !(y <= x));
      larger.push(...worse.map(({ id, x, y }) => [`\`${command}\``, id, y, x]));
      if (command === "ltl2dra") points.push(...pairs);
      const [ours, theirs] = [sum(pairs.map(({ y }) => y)), sum(pairs.map(({ x }) => x))];
      const total = totals ? against(ours / theirs, totals[i]) : (ours / theirs).toFixed(3);
      const mean = against(geometricMean(pairs.map(({ x, y }) => y / x)), means[i]);
      return [
        `\`${command}\``,
        set,
        ours,
        theirs,
        mean,
        total,
        against((100 * worse.length) / pairs.length, share, 1),
        seconds.toFixed(1),
      ];
    }),
  );
  const [gfm, ldba] = ["ltl2gfm", "ltl2ldba"].map((name) => sum(figuresOf(name, SETS.flatMap(rowsOf)).figures.flat()));
  const text = [
    markdownTable(
      ["command", "set", "our states", "better peer", "mean", "total", "larger, % of rows", "seconds"],
      lines,
    ),
    `On the three sets together, \`ltl2gfm\` has ${gfm} states and \`ltl2ldba\` ${ldba}: ${against(gfm / ldba, 0.95)}.`,
    "![States of ltl2dra against the better peer, one point for each formula](states.svg)",
    "Every formula on which a peer is smaller:",
    markdownTable(["command", "formula", "ours", "peer"], larger),
  ];
  return {
    text: text.join("\n\n"),
    plots: { "states.svg": scatterPlot(points, "the better of Spot and Owl", "ltl2dra") },
  };
}

/** Our states, and the fewest that minimisation proves any automaton of the type to need. */
function provenBound(formula: string, type: "dra" | "dpa"): { states: number; least: number } {
  const result = translate(formula, { type });
  const total = totalize(contentOf(result).automaton);
  const search = { work: ALLOWANCES.normal.merging, isThorough: false };
  const { least } = minimizeTotal(
    reduceByResiduals(total, Infinity),
    { kind: type === "dra" ? "rabin" : "parity" },
    search,
  );
  // The sink is not counted, except for the empty language, whose only state it is.
  return { states: result.states, least: Math.max(1, least - (countStates(total) - result.states)) };
}

export function minimality(): Section {
  const shares = SETS.map((set) => {
    const rows = rowsOf(set);
    const [normal, max] = ["normal", "max"].map(
      (effort) => figuresOf(`ltl2dra -j 2 --effort ${effort}`, rows, "%s %m").figures,
    );
    const proven = (figures: number[][]): string =>
      `${((100 * figures.filter(([states, bound]) => states === bound).length) / rows.length).toFixed(1)}%`;
    return [
      set,
      proven(normal),
      proven(max),
      sum(normal.map(([states]) => states)),
      sum(max.map(([states]) => states)),
    ];
  });
  const bounds = (["dra", "dpa"] as const).flatMap((type) =>
    SETS.map((set) => {
      const rows = rowsOf(set).map((row) => ({
        peer: bestOf(row, [`spot_${type}`, `owl_${type}`]),
        ...provenBound(row.formula, type),
      }));
      const means = (["states", "least"] as const).map((key) =>
        geometricMean(rows.map((row) => row[key] / row.peer)).toFixed(3),
      );
      return [
        `\`ltl2${type}\``,
        set,
        `${rows.filter(({ states, least }) => states === least).length} of ${rows.length}`,
        ...means,
      ];
    }),
  );
  const text = [
    markdownTable(["set", "`%s` = `%m` at normal", "at max", "states at normal", "at max"], shares),
    markdownTable(["command", "set", "at the stronger bound", "our mean", "least possible mean"], bounds),
  ];
  return { text: text.join("\n\n") };
}

export function families(): Section {
  const rows = rowsOf("families");
  const states = figuresOf("ltl2dela --timeout 10", rows).figures.flat();
  const results = rows.map((row, i) => ({ id: row.id, ours: states[i], peer: bestOf(row, ["spot_dela", "owl_dela"]) }));
  const known = results.filter(({ peer }) => peer < Infinity);
  const list = (chosen: typeof results): string =>
    chosen.map(({ id, ours }) => `${id} (${ours || "no answer"})`).join(", ") || "none";
  const lines = [
    ["answered, of those that a peer answered", `${known.filter(({ ours }) => ours > 0).length} of ${known.length}`],
    ["larger than the better peer", list(known.filter(({ ours, peer }) => ours > peer))],
    ["smaller than the better peer", list(known.filter(({ ours, peer }) => ours < peer))],
    ["answered by neither peer", list(results.filter(({ peer }) => peer === Infinity))],
  ];
  return { text: markdownTable(["`ltl2dela --timeout 10`", "rows (states)"], lines) };
}
