import Papa from "papaparse";
import { InputError, type Warn } from "../../base/errors.js";
import type { Statement } from "../../ltl/syntax/statement.js";
import { collect, readChunks } from "./input.js";

/** A formula of a table, with the other cells of its row under their titles. */
export interface Entry extends Statement {
  readonly columns: readonly (readonly [string, string])[];
}

const FORMULA_TITLE = /^(?:(?:ltl[ _]?)?formulas?|ltl|spec(?:ification)?s?|propert(?:y|ies)|requirements?)$/i;
const NAME_TITLE = /^(?:name|id)$/i;

/**
 * The formulas in a column of a CSV file, counted from 1. The first row is a header if the number is negative, as in
 * Spot, or if its cell is a title such as `formula`.
 */
export async function readColumn(path: string, column: number, warn: Warn): Promise<Entry[]> {
  const text = (await collect(readChunks(path))).map((chunk) => chunk.text).join("");
  const index = Math.abs(column) - 1;
  const { data, errors } = Papa.parse<string[]>(text, { delimitersToGuess: [",", "\t", ";"], skipEmptyLines: false });
  let next = 1;
  const lines = data.map((cells) => (next += cells.join("").split("\n").length) - cells.join("").split("\n").length);
  const fault = errors.find(({ type }) => type === "Quotes");
  if (fault) throw new InputError("a quote in this row is not closed", { line: lines[fault.row ?? 0], column: 1 });
  const rows = data
    .map((cells, i) => ({ cells, position: { line: lines[i], column: 1 } }))
    .filter(({ cells }) => cells.join("").trim() !== "");
  const first = rows.at(0)?.cells[index]?.trim() ?? "";
  const titles = column < 0 || FORMULA_TITLE.test(first) ? (rows.shift()?.cells ?? []) : [];
  if (titles.length === 0 && /^[A-Za-z][a-z_]{2,}$/.test(first))
    warn(`${first} is read as a formula; if this row is a header, write /-${column}`, rows[0].position);
  return rows.map(({ cells, position }) => {
    if (index >= cells.length) throw new InputError(`this row has no column ${index + 1}`, position);
    const columns = cells
      .map((cell, i) => [titles[i]?.trim() || `column ${i + 1}`, cell] as const)
      .filter((_, i) => i !== index);
    return { text: cells[index], position, name: columns.find(([title]) => NAME_TITLE.test(title))?.[1], columns };
  });
}
