import { maximum, sum } from "../../../base/collections.js";
import { csvCell, escapeLatex } from "../../../base/markup.js";
import type { Cell, Comparison, Row } from "./cross-check.js";

const FORMULA_WIDTH = 48;

export function isAnswer({ status }: Cell): boolean {
  return status === "ok" || status === "unchecked";
}

export function isWrong({ status }: Cell): boolean {
  return status === "wrong" || status === "wrong-type";
}

export function printCell(cell: Cell): string {
  if (!isAnswer(cell)) return cell.status === "wrong" ? `WRONG ${cell.states}` : cell.status;
  return `${cell.states}${cell.status === "unchecked" ? "?" : ""} (${(1000 * cell.seconds).toFixed(0)} ms)`;
}

/** Rows of totals, each a title and then one entry for each tool. Sums and means are over what every tool answered. */
export function totalsOf({ tools, rows }: Comparison): string[][] {
  const shared = rows.filter(({ cells }) => cells.every(isAnswer));
  const total = (of: typeof rows, value: (cell: Cell, first: Cell) => number): number[] =>
    tools.map((_, i) => sum(of.map(({ cells }) => value(cells[i], cells[0]))));
  const mean = (value: (cell: Cell) => number, digits: number): string[] =>
    total(shared, (cell) => Math.log(value(cell))).map((logs) =>
      shared.length > 0 ? Math.exp(logs / shared.length).toFixed(digits) : "-",
    );
  // An answer beats a failure.
  const sizeOf = (cell: Cell): number => (isAnswer(cell) ? (cell.states ?? 0) : Infinity);
  const [wins, losses] = [
    total(rows, (cell, first) => Number(sizeOf(cell) < sizeOf(first))),
    total(rows, (cell, first) => Number(sizeOf(cell) > sizeOf(first))),
  ];
  return [
    [`answered, of ${rows.length}`, ...total(rows, (cell) => Number(isAnswer(cell))).map(String)],
    ["wrong", ...total(rows, (cell) => Number(isWrong(cell))).map(String)],
    [`states on the ${shared.length} that all answered`, ...total(shared, (cell) => cell.states ?? 0).map(String)],
    ["  their geometric mean", ...mean((cell) => cell.states || 1, 2)],
    ["  geometric mean of the milliseconds", ...mean((cell) => 1000 * cell.seconds, 1)],
    [
      "wins : losses in states against the first",
      ...tools.map((_, i) => (i === 0 ? "-" : `${wins[i]} : ${losses[i]}`)),
    ],
    ["seconds in all", ...total(rows, (cell) => cell.seconds).map((seconds) => seconds.toFixed(2))],
  ];
}

export function methodOf({ timing, timeout }: Comparison): string {
  return `Timed ${timing}, with a limit of ${timeout} s.`;
}

/** States and times for a terminal, followed by the reason for each failure. */
export function printTable(comparison: Comparison): string {
  const { tools, rows } = comparison;
  const shorten = (text: string): string =>
    (text.length > FORMULA_WIDTH ? `${text.slice(0, FORMULA_WIDTH - 1)}…` : text).replace(/\p{Cc}/gu, " ");
  const body = rows.map(({ formula, name, cells }) => [
    shorten(name === undefined ? formula : `${name}: ${formula}`),
    ...cells.map(printCell),
  ]);
  const lines = [["formula", ...tools.map(shorten)], ...body, ...totalsOf(comparison)];
  const widths = lines[0].map((_, column) => maximum(lines.map((line) => line[column].length)));
  const aligned = lines.map((line) =>
    line.map((entry, column) => (column === 0 ? entry.padEnd(widths[0]) : entry.padStart(widths[column]))).join("  "),
  );
  const rule = "-".repeat(aligned[0].length);
  const notes = rows.flatMap(({ formula, cells }) =>
    cells.flatMap(({ status, note }, i) =>
      note && status !== "refused" ? `${tools[i]} on ${formula}: ${status}, ${note}`.replace(/\p{Cc}/gu, " ") : [],
    ),
  );
  return `${[aligned[0], rule, ...aligned.slice(1, 1 + body.length), rule, ...aligned.slice(1 + body.length), methodOf(comparison), ...(notes.length > 0 ? ["", ...notes] : [])].join("\n")}\n`;
}

const CSV_COLUMNS: Record<
  string,
  (cell: Cell, row: Row, tool: string, comparison: Comparison) => string | number | undefined
> = {
  formula: (_, row) => row.formula,
  tool: (_cell, _row, tool) => tool,
  status: (cell) => cell.status,
  states: (cell) => cell.states,
  edges: (cell) => cell.edges,
  sets: (cell) => cell.sets,
  seconds: (cell) => cell.seconds.toFixed(6),
  note: (cell) => cell.note,
  deterministic: ({ isDeterministic }) => (isDeterministic === undefined ? undefined : Number(isDeterministic)),
  acceptance: (cell) => cell.acceptance,
  components: (cell) => cell.components,
  timing: (_cell, _row, _tool, { timing }) => timing,
  name: (_, row) => row.name,
};

/** One row for each formula and tool, with the input's own columns last. Later releases only add columns before those. */
export function printCsv(comparison: Comparison): string {
  const { tools, rows } = comparison;
  const carried = [...new Set(rows.flatMap(({ columns = [] }) => columns.map(([title]) => title)))].filter(
    (title) => title !== "name",
  );
  const records = rows.flatMap((row) =>
    row.cells.map((cell, i) => [
      ...Object.values(CSV_COLUMNS).map((valueOf) => valueOf(cell, row, tools[i], comparison)),
      ...carried.map((title) => row.columns?.find(([own]) => own === title)?.[1]),
    ]),
  );
  const titles = carried.map((title) => (Object.hasOwn(CSV_COLUMNS, title) ? `input ${title}` : title));
  return [[...Object.keys(CSV_COLUMNS), ...titles], ...records]
    .map((record) => `${record.map(csvCell).join(",")}\n`)
    .join("");
}

/** The totals as a table of LaTeX that needs no package, with the commands and their versions. */
export async function printLatex(comparison: Comparison): Promise<string> {
  const { tools, commands } = comparison;
  const versions = await comparison.versions();
  const line = (entries: readonly string[]): string =>
    `    ${entries.map((entry) => escapeLatex(entry.trim())).join(" & ")} \\\\`;
  return [
    ...tools.map((tool, i) => `% ${tool}: ${commands[i]} (${versions[i]})`.replace(/[\p{Cc}^]/gu, " ")),
    "\\begin{table}",
    "  \\centering",
    `  \\begin{tabular}{l${"r".repeat(tools.length)}}`,
    "    \\hline",
    line(["", ...tools]),
    "    \\hline",
    ...totalsOf(comparison).map(line),
    "    \\hline",
    "  \\end{tabular}",
    `  \\caption{LTL translators compared. ${escapeLatex(methodOf(comparison))}}`,
    "\\end{table}\n",
  ].join("\n");
}
