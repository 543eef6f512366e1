import { maximum, sum } from "../../../base/collections.js";
import { csvCell } from "../../../formats/markup.js";
import type { Cell, Comparison } from "./cross-check.js";

const FORMULA_WIDTH = 48;

export function isAnswer({ status }: Cell): boolean {
  return status === "ok" || status === "unchecked";
}

export function printCell(cell: Cell): string {
  if (!isAnswer(cell)) return cell.status === "wrong" ? `WRONG ${cell.states}` : cell.status;
  return `${cell.states}${cell.status === "unchecked" ? "?" : ""} (${(1000 * cell.seconds).toFixed(0)} ms)`;
}

/** Rows of totals, each a title and then one entry for each tool. States are summed where every tool answered. */
export function totalsOf({ tools, rows }: Comparison): string[][] {
  const shared = rows.filter(({ cells }) => cells.every(isAnswer));
  const total = (of: typeof rows, value: (cell: Cell) => number): number[] =>
    tools.map((_, i) => sum(of.map(({ cells }) => value(cells[i]))));
  return [
    [`answered, of ${rows.length}`, ...total(rows, (cell) => Number(isAnswer(cell))).map(String)],
    ["wrong", ...total(rows, (cell) => Number(cell.status === "wrong")).map(String)],
    [`states on the ${shared.length} that all answered`, ...total(shared, (cell) => cell.states ?? 0).map(String)],
    ["seconds in all", ...total(rows, (cell) => cell.seconds).map((seconds) => seconds.toFixed(2))],
  ];
}

/** States and times for a terminal, followed by the reason for each failure. */
export function printTable(comparison: Comparison): string {
  const { tools, rows } = comparison;
  const shorten = (text: string): string =>
    (text.length > FORMULA_WIDTH ? `${text.slice(0, FORMULA_WIDTH - 1)}…` : text).replace(/\p{Cc}/gu, " ");
  const body = rows.map(({ formula, cells }) => [shorten(formula), ...cells.map(printCell)]);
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
  return `${[aligned[0], rule, ...aligned.slice(1, 1 + body.length), rule, ...aligned.slice(1 + body.length), ...(notes.length > 0 ? ["", ...notes] : [])].join("\n")}\n`;
}

/** One row for each formula and tool. Later releases only add columns at the end. */
export function printCsv({ tools, rows }: Comparison): string {
  const records = rows.flatMap(({ formula, cells }) =>
    cells.map(({ status, states, edges, sets, seconds, note }, i) => [
      formula,
      tools[i],
      status,
      states,
      edges,
      sets,
      seconds.toFixed(6),
      note,
    ]),
  );
  return [["formula", "tool", "status", "states", "edges", "sets", "seconds", "note"], ...records]
    .map((record) => `${record.map(csvCell).join(",")}\n`)
    .join("");
}
