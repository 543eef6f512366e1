import Papa from "papaparse";
import { minBy } from "../base/collections.js";
import { InputError, LimitError } from "../base/errors.js";
import type { Cell, Columns } from "./log-propositions.js";

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_ROW_LENGTH = 1 << 22;

/** Turns the text of a log, CSV with a header or JSON lines, into rows as it arrives. Blank lines are no rows. */
export class LogReader {
  /** Known once the first line has come. The columns of JSON lines are the keys of the first. */
  columns: Columns | undefined;
  /** The rows given out so far. */
  rows = 0;
  private isJson = false;
  private delimiter: string | undefined;
  /** The start of a row whose quote is still open. */
  private pending = "";

  /** `text` ends at the end of a line, unless it is the last. A row that cannot be read ends the rows with an error. */
  *push(piece: string, isLast: boolean): Generator<readonly Cell[]> {
    let text = this.pending + piece;
    if (!this.columns && this.pending === "") {
      text = text.replace(/^(?:[ \t]*\n)+/, "");
      this.isJson = /^\s*\{/.test(text);
      // Excel may name the delimiter in a line of its own.
      const named = /^"?sep=(.)"?\n/.exec(text);
      if (named) [this.delimiter, text] = [named[1], text.slice(named[0].length)];
    }
    if (text !== "") yield* this.isJson ? this.jsonRows(text) : this.csvRows(text, isLast);
  }

  private fail(message: string): never {
    throw new InputError(`${this.columns ? `row ${this.rows + 1}` : this.isJson ? "row 1" : "the header"}: ${message}`);
  }

  private *jsonRows(text: string): Generator<readonly Cell[]> {
    for (const line of text.split("\n")) {
      if (line.trim() === "") continue;
      let row: unknown;
      try {
        row = JSON.parse(line);
      } catch (error) {
        this.fail(`this is not valid JSON: ${(error as Error).message.split("\n")[0]}`);
      }
      if (typeof row !== "object" || row === null || Array.isArray(row)) this.fail("expected an object");
      const { names } = (this.columns ??= { names: Object.keys(row), hasDecimalCommas: false });
      this.rows++;
      yield names.map((name) => (row as Record<string, Cell>)[name]);
    }
  }

  private *csvRows(text: string, isLast: boolean): Generator<readonly Cell[]> {
    const delimiter = (this.delimiter ??= delimiterOf(text));
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
    const isOpen = !isLast && errors.length > 0 && errors.every(({ code }) => code === "MissingQuotes");
    if (isOpen && text.length > MAX_ROW_LENGTH)
      throw new LimitError(
        "size",
        `a quote after row ${this.rows} is open for more than ${MAX_ROW_LENGTH} characters (a fixed limit)`,
      );
    this.pending = isOpen ? text : "";
    const broken = errors.at(0)?.row;
    for (let i = 0; i < data.length && !isOpen; i++) {
      const cells = data[i];
      if (i === broken)
        this.fail(errors[0].code === "MissingQuotes" ? "a quote is never closed" : "text follows a closing quote");
      // Spreadsheets write an unused row as delimiters alone.
      if (cells[0].trim() === "" && cells.every((cell) => cell.trim() === "")) continue;
      if (!this.columns) {
        this.columns = { names: cells.map((name) => name.trim()), hasDecimalCommas: delimiter !== "," };
        continue;
      }
      const width = this.columns.names.length;
      if (cells.length > width && cells.slice(width).some((cell) => cell.trim() !== ""))
        this.fail(`there are ${cells.length} cells, but the header has ${width}`);
      this.rows++;
      yield cells;
    }
  }
}

/** The delimiter that the header has most of, outside quotes. */
function delimiterOf(text: string): string {
  const [header] = text.replace(/"[^"]*"/g, "").split("\n", 1);
  return minBy(DELIMITERS, (delimiter) => -header.split(delimiter).length);
}
