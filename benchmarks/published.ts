import { groupBy, sum } from "../src/base/collections.js";
import { figuresOf } from "./sizes.js";
import { against, geometricMean, markdownTable, type Row, rowsOf, type Section } from "./support.js";

const SHARED_STEPS = ["simplify", "prune", "acceptance", "bisimulation"];

/** For each construction, the optional steps that its paper does not have. */
const OURS: Record<string, readonly string[]> = {
  rabinizer: [...SHARED_STEPS, "suspend", "guesses"],
  fg: SHARED_STEPS,
  kini: [...SHARED_STEPS, "late-predictions", "postpone", "counter"],
  // Klein takes the quotient himself, and his Büchi automata come from a translator that simplifies.
  safra: ["prune", "acceptance"],
};

function statesWithout(steps: readonly string[], command: string, rows: readonly Row[]): number[] {
  const flags = steps.length > 0 ? ` --disable ${steps.join()}` : "";
  return figuresOf(`${command} --timeout 5${flags}`, rows).figures.flat();
}

function againstPaper(command: string, rows: readonly Row[]): { line: string[]; above: (string | number)[][] } {
  const steps = OURS[command.split(" ")[2]];
  const [ours, plain] = [[], steps].map((off) => statesWithout(off, command, rows));
  const ratios = (states: number[]): number[] => rows.map((row, i) => states[i] / Number(row.states));
  const share = (states: number[]): string =>
    `${ratios(states).filter((ratio) => ratio <= 1).length} of ${rows.length}`;
  const mean = (states: number[]): number => geometricMean(ratios(states).filter((ratio) => ratio > 0));
  const larger = rows.filter((row, i) => !(plain[i] <= Number(row.states)));
  const withOnly = steps.map((step) =>
    larger.length > 0
      ? statesWithout(
          steps.filter((other) => other !== step),
          command,
          larger,
        )
      : [],
  );
  const remedies = larger.map((row, i) =>
    steps
      .filter((_, s) => withOnly[s][i] <= Number(row.states))
      .map((step) => `\`${step}\``)
      .join(" or "),
  );
  return {
    line: [`\`${command}\``, share(ours), against(mean(ours), 1), share(plain), mean(plain).toFixed(3)],
    above: [...groupBy(larger, (row) => remedies[larger.indexOf(row)])].map(([remedy, own]) => {
      const [example] = own.toSorted((a, b) => a.formula.length - b.formula.length);
      const states = plain[rows.indexOf(example)] || "no answer in 5 s";
      return [
        command.split(" ")[2],
        own.length,
        remedy || "several together",
        `\`${example.formula}\``,
        states,
        example.states,
      ];
    }),
  };
}

export function published(): Section {
  const results = [...groupBy(rowsOf("published"), (row) => row.command)].map(([command, rows]) =>
    againstPaper(command, rows),
  );
  const totals = (
    [
      ["`sb-*`, `eh-*`", /^(sb-|eh-|dac-26$)/, 247],
      ["`dac-*`", /^dac-/, 17_920],
    ] as const
  ).map(([name, ids, total]) => {
    const rows = rowsOf("literature").filter(({ id }) => ids.test(id));
    return [
      name,
      rows.length,
      ...[[], OURS.safra].map((off) => sum(statesWithout(off, "ltl2dra -t safra -S -C", rows))),
      total,
    ];
  });
  const answered = ["literature", "random"].map((set) => {
    const states = figuresOf("ltl2dra -t safra --timeout 10", rowsOf(set)).figures.flat();
    return `${states.filter((count) => count > 0).length} of ${states.length} ${set} formulas`;
  });
  const text = [
    markdownTable(
      ["command", "at or below the paper", "mean", "the same without our own steps", "mean"],
      results.map(({ line }) => line),
    ),
    "The rows that are above the paper without our own steps, by the step that is enough to bring them back:",
    markdownTable(
      ["construction", "rows", "step", "shortest example", "states without it", "paper"],
      results.flatMap(({ above }) => above),
    ),
    markdownTable(
      ["`-t safra --state-based --complete`", "formulas", "states", "without our own steps", "Klein and Baier"],
      totals,
    ),
    `\`ltl2dra -t safra --timeout 10\` answers ${answered.join(" and ")}.`,
  ];
  return { text: text.join("\n\n") };
}
